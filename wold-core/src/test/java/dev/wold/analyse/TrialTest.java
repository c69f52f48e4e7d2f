package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.estimate.FTest;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialTest {
    private static final TrialOptions BY_ENTRY = TrialOptions.of("yield", "entry");
    private static final TrialOptions INDEPENDENT = BY_ENTRY.withFamily(Family.exp(0, 0));

    private record Plot(int site, int row, int col, int entry, double yield) {}

    /** Fields of unlike shapes with a ragged edge, an empty row and a missing plot, on soil that waves. */
    private static List<Plot> ragged(int sites, int entries, long seed) {
        Random random = new Random(seed);
        List<Plot> plots = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            for (int row = 1; row <= 10 - 4 * site; row++) {
                for (int col = 1 + row % 3; col <= 8 + site && row != 4; col++) {
                    int entry = plots.size() < entries ? plots.size() : random.nextInt(entries);
                    double soil = 2 * Math.sin(0.5 * row + site) * Math.cos(0.6 * col) + 3 * site;
                    double value = soil + entry % 3 + 0.7 * random.nextGaussian();
                    plots.add(new Plot(site, row, col, entry, plots.size() == 30 ? Double.NaN : value));
                }
            }
        }
        return plots;
    }

    private static Map<String, List<?>> columns(List<Plot> plots) {
        Map<String, Function<Plot, Object>> parts = Map.of(
                "site", Plot::site, "row", Plot::row, "col", Plot::col, "entry", Plot::entry, "yield", Plot::yield);
        Map<String, List<?>> columns = new LinkedHashMap<>();
        parts.forEach((name, part) -> columns.put(name, plots.stream().map(part).toList()));
        return columns;
    }

    private static Trial trial(List<Plot> plots, TrialOptions options) {
        return Trial.of(Plots.of(columns(plots)), options);
    }

    /** Generalised least squares on a site and the entries, from the covariance of every pair of plots. */
    private static final class Dense {
        final double logLikelihood;
        final double[] coefficients;
        final double[][] covariance;
        final double[] weights;
        final Cholesky factor;
        final double[][] white;

        Dense(List<Plot> plots, int entries, double[] at) {
            double[][] matrix = plots.stream()
                    .map(one -> plots.stream()
                            .mapToDouble(other -> smooth(one, other, at)
                                    + (one.equals(other) ? at[1] : 0)
                                    + (one.site == other.site && one.col == other.col ? at[4] : 0))
                            .toArray())
                    .toArray(double[][]::new);
            factor = Cholesky.of(matrix).orElseThrow();
            white = IntStream.rangeClosed(0, entries)
                    .mapToObj(c -> factor.whiten(plots.stream()
                            .mapToDouble(plot -> c == entries ? plot.site - 0.5 : plot.entry == c ? 1 : 0)
                            .toArray()))
                    .toArray(double[][]::new);
            double[] left =
                    factor.whiten(plots.stream().mapToDouble(Plot::yield).toArray());
            Cholesky information = Cholesky.of(Matrices.gram(white)).orElseThrow();
            coefficients = information.solve(Matrices.multiply(white, left));
            covariance = information.inverse();
            Vectors.addCombination(left, Vectors.scaled(coefficients, -1), white, 0, white.length, 0, left.length);
            weights = factor.backSolve(left);
            logLikelihood = -((plots.size() - white.length) * Math.log(2 * Math.PI)
                            + factor.logDeterminant()
                            + information.logDeterminant()
                            + Vectors.dot(left, left))
                    / 2;
        }

        static double smooth(Plot one, Plot other, double[] at) {
            return one.site != other.site
                    ? 0
                    : at[0]
                            * Math.pow(at[2], Math.abs(one.row - other.row))
                            * Math.pow(at[3], Math.abs(one.col - other.col));
        }
    }

    @Test
    void raggedFieldsMatchADenseSolveAtTheMaximumOfItsLikelihood() {
        List<Plot> all = new ArrayList<>(ragged(2, 12, 1));
        all.replaceAll(plot -> new Plot(
                plot.site,
                plot.row,
                plot.col,
                plot.entry,
                plot.yield + 3 * Math.sin(7.0 * plot.col * plot.col + plot.site)));
        Trial trial = trial(all, BY_ENTRY.withRandom(List.of("col")));
        assertThat(trial.warnings()).extracting(Warning::code).containsExactly("fields-assumed");
        Trial.Spatial field = trial.spatial();
        double[] at = {
            field.variance(),
            field.nugget(),
            field.rowCorrelation(),
            field.colCorrelation(),
            trial.variances().get("site:col")
        };
        List<Plot> seen = all.stream().filter(plot -> !Double.isNaN(plot.yield)).toList();
        Dense dense = new Dense(seen, 12, at);
        assertThat(trial.logLikelihood()).isCloseTo(dense.logLikelihood, within(1e-8));
        for (int step = 0; step < 2 * at.length; step++) {
            double[] moved = at.clone();
            moved[step / 2] *= step % 2 == 0 ? 0.98 : 1.02;
            assertThat(new Dense(seen, 12, moved).logLikelihood).isLessThan(dense.logLikelihood);
        }
        for (Trial.Treatment one : trial.means()) {
            int entry = Integer.parseInt(one.level());
            assertThat(one.mean().value()).isCloseTo(dense.coefficients[entry], within(1e-8));
            assertThat(one.mean().unadjustedError()).isCloseTo(Math.sqrt(dense.covariance[entry][entry]), within(1e-8));
            assertThat(one.mean().standardError()).isGreaterThan(one.mean().unadjustedError());
        }
        double[] trend = all.stream()
                .mapToDouble(plot -> Vectors.dot(
                        seen.stream()
                                .mapToDouble(other -> Dense.smooth(plot, other, at))
                                .toArray(),
                        dense.weights))
                .toArray();
        assertThat(trial.trend()).containsExactly(trend, within(1e-8));
        assertThat(trial.residuals()[30]).isNaN();
    }

    @Test
    void aFieldMeanIsTheBestPredictionOfAnEntryOnTheAverageSoil() {
        List<Plot> seen = ragged(2, 12, 4).stream()
                .filter(plot -> !Double.isNaN(plot.yield))
                .toList();
        Trial trial = trial(seen, BY_ENTRY);
        Trial.Spatial field = trial.spatial();
        double[] at = {field.variance(), field.nugget(), field.rowCorrelation(), field.colCorrelation(), 0};
        Dense dense = new Dense(seen, 12, at);
        double[] shares = seen.stream()
                .mapToDouble(one -> 0.5
                        / seen.stream().filter(other -> other.site == one.site).count())
                .toArray();
        double[] withAverage = seen.stream()
                .mapToDouble(one -> Vectors.dot(
                        shares,
                        seen.stream()
                                .mapToDouble(other -> Dense.smooth(one, other, at))
                                .toArray()))
                .toArray();
        double[] white = dense.factor.whiten(withAverage);
        double[] left = Matrices.multiply(dense.white, white);
        left[5] -= 1;
        Trial.Estimate found = trial.treatments().fieldMean("5");
        assertThat(found.value())
                .isCloseTo(dense.coefficients[5] + Vectors.dot(withAverage, dense.weights), within(1e-8));
        assertThat(Math.pow(found.unadjustedError(), 2))
                .isCloseTo(
                        Vectors.dot(shares, withAverage)
                                - Vectors.dot(white, white)
                                + Vectors.dot(left, Matrices.multiply(dense.covariance, left)),
                        within(1e-8));
    }

    /** Blocks are rows, and each entry has two neighbouring plots in each, which share an error. */
    private static List<Plot> subsampled(int blocks, int entries) {
        Random random = new Random(5);
        List<Plot> plots = new ArrayList<>();
        for (int unit = 0; unit < blocks * entries; unit++) {
            double shared = unit / entries + unit % entries + random.nextGaussian();
            for (int half = 0; half < 2; half++) {
                plots.add(new Plot(
                        0,
                        unit / entries,
                        2 * (unit % entries) + half,
                        unit % entries,
                        shared + 0.5 * random.nextGaussian()));
            }
        }
        return plots;
    }

    private static double squaresBetween(List<Plot> plots, Function<Plot, Object> level) {
        double all = plots.stream().mapToDouble(Plot::yield).average().orElseThrow();
        return plots.stream()
                .mapToDouble(plot -> Math.pow(
                        plots.stream()
                                        .filter(other -> level.apply(other).equals(level.apply(plot)))
                                        .mapToDouble(Plot::yield)
                                        .average()
                                        .orElseThrow()
                                - all,
                        2))
                .sum();
    }

    @Test
    void aDesignWithTwoStrataGivesItsAnalysisOfVariance() {
        List<Plot> plots = subsampled(4, 5);
        double entries = squaresBetween(plots, Plot::entry);
        double error = (squaresBetween(plots, plot -> List.of(plot.row, plot.entry))
                        - entries
                        - squaresBetween(plots, Plot::row))
                / 12;
        Trial fixed = trial(plots, INDEPENDENT.withFixed(List.of("row")).withRandom(List.of("row:entry")));
        FTest test = fixed.test().orElseThrow();
        assertThat(test.f()).isCloseTo(entries / 4 / error, within(1e-2));
        assertThat(test.df1()).isEqualTo(4);
        assertThat(test.df2()).isCloseTo(12, within(0.02));
        assertThat(fixed.averageSed()).isCloseTo(Math.sqrt(2 * error / 8), within(1e-3));
        assertThat(fixed.contrast("0", "3").df()).isCloseTo(12, within(0.02));
        assertThat(fixed.means().get(0).effect().standardError()).isCloseTo(Math.sqrt(0.8 * error / 8), within(1e-3));
        Trial random = trial(plots, INDEPENDENT.withFixed(List.of("row")).withRandom(List.of("row:entry", "entry")));
        double heritability = 1 - error / (entries / 4);
        assertThat(random.heritability().orElseThrow()).isCloseTo(heritability, within(1e-3));
        assertThat(random.means().get(0).effect().value())
                .isCloseTo(heritability * fixed.means().get(0).effect().value(), within(1e-3));
    }

    @Test
    void nestedFixedTermsLeaveTheMeansOfABalancedTrial() {
        List<Plot> plots = subsampled(4, 5);
        Map<String, List<?>> columns = columns(plots);
        columns.put("rep", plots.stream().map(plot -> Math.min(1, plot.row)).toList());
        Trial trial = Trial.of(Plots.of(columns), INDEPENDENT.withFixed(List.of("rep", "row")));
        assertThat(trial.contrast(Map.of("2", 1.0)).value())
                .isCloseTo(
                        plots.stream()
                                .filter(plot -> plot.entry == 2)
                                .mapToDouble(Plot::yield)
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void unitsTheOrderOfLinesAndThreadsAreOfNoAccount() {
        List<Plot> plots = ragged(1, 10, 2);
        Trial plain = trial(plots, BY_ENTRY);
        assertThat(trial(plots, BY_ENTRY.withSettings(Settings.defaults().withThreads(1)))
                        .means())
                .isEqualTo(plain.means());
        List<Plot> turned = new ArrayList<>(plots);
        turned.replaceAll(plot -> new Plot(0, 3 * plot.col, 100 - plot.row, plot.entry, 1e9 + 1e4 * plot.yield));
        Collections.shuffle(turned, new Random(1));
        Trial other = trial(turned, BY_ENTRY);
        assertThat(other.contrast("1", "2").p())
                .isCloseTo(plain.contrast("1", "2").p(), within(1e-3));
        assertThat(other.spatial().colCorrelation()).isCloseTo(plain.spatial().rowCorrelation(), within(1e-3));
    }

    @Test
    void aWrongValueIsNamedAndAnotherFamilyAgreesOnTheMeans() {
        List<Plot> plots = ragged(1, 10, 3);
        Trial clean = trial(plots, BY_ENTRY);
        assertThat(clean.outliers()).isEmpty();
        Trial matern = trial(plots, BY_ENTRY.withFamily(Family.named("matern").withNugget()));
        assertThat(matern.gain().logLikelihood()).isGreaterThan(10);
        assertThat(matern.contrast("2", "3").value())
                .isCloseTo(clean.contrast("2", "3").value(), within(0.3));
        Plot right = plots.get(40);
        plots.set(40, new Plot(0, right.row, right.col, right.entry, right.yield + 8));
        assertThat(trial(plots, BY_ENTRY).outliers()).containsExactly(40);
    }

    @Test
    void aSlopeIsFoundAndTreatmentsThatDoNotDifferHaveNoVariance() {
        List<Plot> plots = subsampled(4, 5);
        double[] moisture = new Random(1).doubles(plots.size()).toArray();
        Map<String, List<?>> columns = columns(plots);
        columns.put("moisture", Arrays.stream(moisture).boxed().toList());
        columns.put(
                "yield",
                IntStream.range(0, plots.size())
                        .mapToObj(i -> 500 * moisture[i] + i % 2)
                        .toList());
        Trial trial = Trial.of(
                Plots.of(columns), INDEPENDENT.withFixed(List.of("moisture")).withRandom(List.of("entry")));
        assertThat(trial.slopes().get("moisture")).isCloseTo(500, within(1.0));
        assertThat(trial.heritability()).hasValue(0);
        assertThat(trial.contrast("0", "1").p()).isEqualTo(1);
        assertThat(trial.warnings()).extracting(Warning::code).containsExactly("no-treatment-variance");
    }

    @Test
    void whatCannotBeAnalysedIsRefusedWithItsCause() {
        List<Plot> plots = subsampled(4, 5);
        refused(plots, BY_ENTRY.withFixed(List.of("col")), "confounded");
        refused(plots, TrialOptions.of("yield", "row:col"), "nothing is left");
        refused(plots, BY_ENTRY.withRandom(List.of("row:col")), "more than one plot");
        refused(plots, TrialOptions.of("yield", "site"), "one level");
        refused(plots, TrialOptions.of("site", "entry"), "constant");
        refused(plots, TrialOptions.of("yeild", "entry"), "no column \"yeild\"");
        plots.add(new Plot(1, 0, 0, 1, 2));
        refused(plots, BY_ENTRY, "Plots 1 and 41 of the table both lie at row 0, col 0");
        plots.set(40, new Plot(0, 1_000_000, 0, 1, 2));
        refused(plots, BY_ENTRY, "span 1000001 × 10");
    }

    private static void refused(List<Plot> plots, TrialOptions options, String words) {
        assertThatThrownBy(() -> trial(plots, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
