package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.analyse.internal.trial.compare.Dunnett;
import dev.wold.estimate.FTest;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The usual designs, against their closed forms. */
class TrialDesignsTest {
    private static final TrialOptions BY_ENTRY = TrialOptions.of("yield", "entry");
    private static final Family INDEPENDENT = Family.exp(0, 0);

    /** A table whose columns are functions of the plot's number. */
    private static final class Table {
        final Map<String, List<?>> columns = new LinkedHashMap<>();
        final double[] values;

        Table(int plots, IntToDoubleFunction mean, IntToDoubleFunction noise) {
            Random random = new Random(3);
            values = IntStream.range(0, plots)
                    .mapToDouble(i -> mean.applyAsDouble(i) + noise.applyAsDouble(i) * random.nextGaussian())
                    .toArray();
        }

        Table with(String name, IntFunction<Object> cell) {
            columns.put(name, IntStream.range(0, values.length).mapToObj(cell).toList());
            return this;
        }

        Table placed(int rows, int cols) {
            return with("row", i -> i / cols % rows).with("col", i -> i % cols);
        }

        Trial trial(TrialOptions options) {
            return Trial.of(Plots.of(with("yield", i -> values[i]).columns), options);
        }

        double mean(IntPredicate chosen) {
            return IntStream.range(0, values.length)
                    .filter(i -> chosen.test(i) && !Double.isNaN(values[i]))
                    .mapToDouble(i -> values[i])
                    .average()
                    .orElseThrow();
        }

        /** The sum of squares between the levels of a term. */
        double squares(IntFunction<Object> level) {
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> Math.pow(mean(j -> level.apply(j).equals(level.apply(i))) - mean(j -> true), 2))
                    .sum();
        }
    }

    private static List<String> codes(Trial trial) {
        return trial.warnings().stream().map(Warning::code).toList();
    }

    private static double mean(Trial trial, String level) {
        return trial.contrast(Map.of(level, 1.0)).value();
    }

    private static void assertTest(FTest test, double f, int df1, double df2) {
        assertThat(test.f()).isCloseTo(f, within(2e-3 * f));
        assertThat(test.df1()).isEqualTo(df1);
        assertThat(test.df2()).isCloseTo(df2, within(1e-3));
    }

    @Test
    void fixedChecksKeepTheirOwnMeansAmongRandomEntries() {
        IntFunction<Object> check = i -> i % 3 == 0 ? "C" + i % 2 : "new";
        Table table = new Table(60, i -> i % 3 == 0 ? 20 * (i % 2) : 10 + 3 * Math.sin(i * i), i -> 1)
                .with("entry", i -> i % 3 == 0 ? check.apply(i) : "E" + i)
                .with("check", check);
        Trial trial = table.trial(BY_ENTRY.withFixed(List.of("check")).withRandom(List.of("entry")));
        assertThat(mean(trial, "C1")).isCloseTo(table.mean(i -> i % 6 == 3), within(1e-8));
        double genetic = trial.variances().get("entry");
        double entries = table.mean(i -> i % 3 > 0);
        assertThat(mean(trial, "E7"))
                .isCloseTo(
                        entries
                                + (table.values[7] - entries)
                                        * genetic
                                        / (genetic + trial.spatial().nugget()),
                        within(1e-8));
        assertThat(codes(trial)).containsExactly("no-positions");
        Trial fixed = table.trial(BY_ENTRY.withFixed(List.of("check")).withFamily(INDEPENDENT));
        assertThat(mean(fixed, "E7")).isCloseTo(table.values[7], within(1e-8));
        assertThat(codes(fixed)).containsExactly("term-confounded");
        // A block is constant within each new entry too, but not within the checks.
        Trial blocked = table.with("block", i -> i / 30).trial(BY_ENTRY.withFixed(List.of("block")));
        assertThat(mean(blocked, "E7"))
                .isCloseTo(
                        table.values[7] - table.mean(i -> i < 30 && i % 3 == 0) + table.mean(i -> i % 3 == 0),
                        within(1e-8));
    }

    /** Five blocks of three varieties, each split among four doses. */
    private static Table splitPlot(double wholePlots) {
        return new Table(60, i -> 3 * (i / 12) + i / 4 % 3 + i % 4 + wholePlots * Math.sin(i / 4 * (i / 4)), i -> 1)
                .with("block", i -> i / 12)
                .with("entry", i -> "V" + i / 4 % 3)
                .with("dose", i -> 0.5 * (i % 4));
    }

    @Test
    void aSplitPlotGivesItsAnalysisOfVarianceHoweverItIsWritten() {
        Table table = splitPlot(3);
        double entries = table.squares(i -> i / 4 % 3);
        double doses = table.squares(i -> i % 4);
        double both = table.squares(i -> i % 12) - entries - doses;
        double whole = (table.squares(i -> i / 4) - table.squares(i -> i / 12) - entries) / 8;
        double split = (table.squares(i -> i) - table.squares(i -> i / 4) - doses - both) / 36;
        List<String> random = List.of("block", "block:entry");
        for (TrialOptions options :
                List.of(TrialOptions.of("yield", "entry:dose"), BY_ENTRY.withFixed(List.of("dose", "entry:dose")))) {
            Trial trial = table.trial(options.withRandom(random));
            assertThat(trial.terms()).containsOnlyKeys("entry", "dose", "entry:dose");
            assertTest(trial.terms().get("entry"), entries / 2 / whole, 2, 8);
            assertTest(trial.terms().get("dose"), doses / 3 / split, 3, 36);
            assertTest(trial.terms().get("entry:dose"), both / 6 / split, 6, 36);
            TrialMeans byDose = trial.margins().stream()
                    .filter(one -> one.name().equals("dose"))
                    .findFirst()
                    .orElseThrow();
            assertThat(byDose.fieldMean("0.5").value()).isCloseTo(table.mean(i -> i % 4 == 1), within(1e-8));
            assertThat(byDose.lsd(0.95)).isCloseTo(2.0281 * Math.sqrt(2 * split / 15), within(1e-3));
            assertThat(trial.spatialErrors().nugget()).isCloseTo(split * Math.sqrt(2.0 / 36), within(1e-3));
            assertThat(trial.varianceErrors().get("block:entry"))
                    .isCloseTo(Math.sqrt(2 * whole * whole / 8 + 2 * split * split / 36) / 4, within(5e-3));
            assertThat(trial.aic()).isEqualTo(6 - 2 * trial.logLikelihood());
        }
        assertThat(codes(table.trial(BY_ENTRY.withFixed(List.of("dose"))))).contains("numbers-as-slope");
        assertThat(table.trial(BY_ENTRY.withFactors(List.of("dose")))
                        .terms()
                        .get("dose")
                        .df1())
                .isEqualTo(3);
    }

    @Test
    void wholePlotsWithoutVarianceKeepTheirFewDegreesOfFreedom() {
        Table table = splitPlot(0);
        double[] errors = IntStream.range(0, 60)
                .mapToDouble(i -> table.mean(j -> j / 4 == i / 4) - 3 * (i / 12) - i / 4 % 3)
                .toArray();
        Arrays.setAll(table.values, i -> table.values[i] - errors[i]);
        Trial trial = table.trial(TrialOptions.of("yield", "entry:dose").withRandom(List.of("block", "block:entry")));
        assertThat(trial.variances().get("block:entry")).isZero();
        assertThat(trial.terms().get("entry").df2()).isCloseTo(8, within(1e-3));
    }

    @Test
    void aMissingCellIsPredictedInTheMargins() {
        Table table = new Table(24, i -> 10 * (i % 3) + 100 * (i / 3 % 2), i -> 1e-2)
                .with("a", i -> i % 3)
                .with("b", i -> i / 3 % 2);
        Arrays.setAll(table.values, i -> i % 6 == 5 ? Double.NaN : table.values[i]);
        Trial trial = table.trial(TrialOptions.of("yield", "a:b"));
        assertThat(trial.margins().get(0).fieldMean("2").value()).isCloseTo(70, within(0.05));
        assertThat(trial.terms().get("a:b").df1()).isEqualTo(1);
        assertThat(codes(trial)).contains("cells-missing");
    }

    @Test
    void aFactorialMayGiveItsHighestInteractionToTheBlocks() {
        IntFunction<Object> block = i -> 2 * (i / 8) + Integer.bitCount(i % 8) % 2;
        Table table = new Table(24, i -> 5 * (int) block.apply(i) + i % 2, i -> 1)
                .with("block", block)
                .with("a", i -> i % 2)
                .with("b", i -> i / 2 % 2)
                .with("c", i -> i / 4 % 2);
        Trial trial = table.trial(TrialOptions.of("yield", "a:b:c").withFixed(List.of("block")));
        double treatments = table.squares(i -> i % 8) - table.squares(i -> Integer.bitCount(i % 8) % 2);
        double error = (table.squares(i -> i) - table.squares(block) - treatments) / 12;
        assertTest(trial.test().orElseThrow(), treatments / 6 / error, 6, 12);
        assertTest(trial.terms().get("a"), table.squares(i -> i % 2) / error, 1, 12);
        assertThat(trial.terms()).doesNotContainKey("a:b:c");
        assertThat(codes(trial)).contains("term-confounded");
        assertThatThrownBy(() -> table.trial(TrialOptions.of("yield", "a:b:c").withField("block")))
                .hasMessageContaining("confounded");
    }

    private static int entryAt(int plot) {
        return (plot % 12 * 5 + plot / 12 * 7) % 12;
    }

    /** Three sites of 4 × 12 plots, with a replicate of twelve entries in each row. */
    private static Table sites(double interaction, double noisier) {
        return new Table(
                        144,
                        i -> 20 * (i / 48)
                                + entryAt(i)
                                + interaction * Math.sin(Math.pow(entryAt(i) + 12 * (i / 48), 2)),
                        i -> i < 48 ? noisier : 1)
                .placed(4, 12)
                .with("site", i -> "S" + i / 48)
                .with("entry", TrialDesignsTest::entryAt);
    }

    @Test
    void sitesThatDifferAndEntriesThatChangeRankAreNamed() {
        TrialOptions options = BY_ENTRY.withField("site");
        assertThat(codes(sites(0, 1).trial(options))).doesNotContain("fields-differ", "interaction-needed");
        assertThat(codes(sites(0, 4).trial(options))).contains("fields-differ");
        assertThat(sites(2, 1).trial(options).warnings())
                .anyMatch(warning -> warning.code().equals("interaction-needed")
                        && warning.message().contains("entry:site"));
        assertThat(codes(sites(2, 4).trial(options.withEachField(true).withRandom(List.of("entry:site")))))
                .doesNotContain("fields-differ", "interaction-needed");
    }

    @Test
    void fieldsThatShareNothingAreAnalysedAsIfAlone() {
        Table table = sites(1, 3).with("rep", i -> i / 24 % 2);
        Arrays.setAll(table.values, i -> table.values[i] + 3 * Math.sin(0.6 * (i % 12) + 0.4 * (i / 12)));
        Trial together = table.trial(TrialOptions.of("yield", "entry:site")
                .withField("site")
                .withFixed(List.of("site:rep"))
                .withEachField(true));
        Arrays.fill(table.values, 48, 144, Double.NaN);
        Trial alone = table.trial(BY_ENTRY.withField("site").withFixed(List.of("rep")));
        Trial.Site site = together.sites().get(0);
        assertThat(site.spatial().nugget()).isCloseTo(alone.spatial().nugget(), within(0.02));
        assertThat(mean(together, "4:S0")).isCloseTo(mean(alone, "4"), within(5e-3));
        assertThat(site.means().get("4").value())
                .isCloseTo(alone.treatments().fieldMean("4").value(), within(5e-3));
        assertThat(site.means().get("4").standardError())
                .isCloseTo(alone.treatments().fieldMean("4").standardError(), within(5e-3));
    }

    @Test
    void anEntryIsPredictedAtEachSiteWhetherItGrewThereOrNot() {
        Table table = sites(2, 1);
        TrialOptions options =
                BY_ENTRY.withField("site").withFamily(INDEPENDENT).withRandom(List.of("entry", "entry:site"));
        Trial trial = table.trial(options);
        double within = 4 * trial.variances().get("entry:site");
        double error = within + trial.spatial().nugget();
        double main = 12 * trial.variances().get("entry");
        double effect = table.mean(i -> entryAt(i) == 5) - table.mean(i -> true);
        double site = table.mean(i -> i < 48);
        double local = table.mean(i -> i < 48 && entryAt(i) == 5) - site - effect;
        double right = site + effect * (main + within) / (main + error) + local * within / error;
        assertThat(trial.sites().get(0).means().get("5").value()).isCloseTo(right, within(1e-8));
        Trial byCell = table.trial(TrialOptions.of("yield", "entry:site")
                .withField("site")
                .withFamily(INDEPENDENT)
                .withRandom(options.random()));
        assertThat(mean(byCell, "5:S0")).isCloseTo(right, within(1e-3));
        Arrays.setAll(table.values, i -> i < 48 && entryAt(i) == 5 ? Double.NaN : table.values[i]);
        Trial lacking = table.trial(options);
        assertThat(Math.pow(lacking.sites().get(0).means().get("5").standardError(), 2))
                .isGreaterThan(lacking.variances().get("entry:site"));
    }

    @Test
    void blocksThatStartAgainAreNamedAndThoseThatRunOnAreNot() {
        Table table = new Table(48, i -> 0, i -> 1)
                .placed(4, 12)
                .with("rep", i -> i / 12)
                .with("entry", TrialDesignsTest::entryAt);
        TrialOptions options = BY_ENTRY.withFamily(INDEPENDENT).withFixed(List.of("rep"));
        IntFunction<Object> restarting = i -> (i % 12 / 4 + i / 12) % 3;
        for (String name : List.of("block", "tier")) {
            assertThat(table.with(name, restarting)
                            .trial(options.withRandom(List.of(name)))
                            .warnings())
                    .anyMatch(warning -> warning.code().equals("blocks-pooled")
                            && warning.message().contains("rep:" + name));
            assertThat(codes(table.trial(options.withRandom(List.of("rep:" + name)))))
                    .doesNotContain("blocks-pooled");
            assertThat(codes(table.with(name, i -> i % 12 / 4).trial(options.withRandom(List.of(name)))))
                    .doesNotContain("blocks-pooled");
        }
        Table split = splitPlot(1).placed(5, 12).with("entry", i -> (i / 4 + i / 12) % 3);
        assertThat(codes(split.trial(TrialOptions.of("yield", "dose").withFixed(List.of("block", "entry")))))
                .doesNotContain("blocks-pooled");
    }

    @Test
    void anUnreplicatedTrialIsTestedOnTheSoilThatAllItsPlotsShow() {
        IntFunction<Object> entry = i -> (i / 10 + i % 10) % 3 == 0 ? "C" + i % 2 : "E" + i;
        Table table = new Table(100, i -> 2 * Math.sin(0.5 * (i / 10)) * Math.cos(0.4 * (i % 10)), i -> 0.6)
                .placed(10, 10)
                .with("entry", entry);
        Trial trial = table.trial(BY_ENTRY);
        assertThat(trial.isScoreTest()).isTrue();
        // Random treatments with no variance leave the soil as it is fitted to the values alone.
        Trial without = table.with("half", i -> i % 2)
                .trial(TrialOptions.of("yield", "half").withRandom(List.of("half")));
        assertThat(without.variances().get("half")).isZero();
        Trial.Spatial soil = without.spatial();
        double[][] covariance = new double[100][100];
        for (int i = 0; i < 100; i++) {
            for (int j = 0; j < 100; j++) {
                covariance[i][j] = soil.variance()
                                * Math.pow(soil.rowCorrelation(), Math.abs(i / 10 - j / 10))
                                * Math.pow(soil.colCorrelation(), Math.abs(i % 10 - j % 10))
                        + (i == j ? soil.nugget() : 0);
            }
        }
        Cholesky factor = Cholesky.of(covariance).orElseThrow();
        double left = residualSquares(factor, table.values, entry);
        double explained = residualSquares(factor, table.values, i -> "all") - left;
        FTest test = trial.test().orElseThrow();
        assertThat(test.f()).isCloseTo(explained / 67 / (left / 32), within(0.02));
        assertThat(List.of((double) test.df1(), test.df2())).containsExactly(67.0, 32.0);
        table.with("kind", i -> entry.apply(i).toString().charAt(0));
        assertTest(table.trial(BY_ENTRY.withFixed(List.of("kind"))).test().orElseThrow(), test.f(), 67, 32);
    }

    private static double residualSquares(Cholesky covariance, double[] values, IntFunction<Object> level) {
        double[][] columns = IntStream.range(0, values.length)
                .mapToObj(level)
                .distinct()
                .map(one -> covariance.whiten(IntStream.range(0, values.length)
                        .mapToDouble(i -> level.apply(i).equals(one) ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new);
        double[] white = covariance.whiten(values);
        double[] explained =
                Cholesky.of(Matrices.gram(columns)).orElseThrow().whiten(Matrices.multiply(columns, white));
        return Vectors.dot(white, white) - Vectors.dot(explained, explained);
    }

    @Test
    void aTrendAlongTheFieldIsNamedAndLeavesTheFieldMeansInPlace() {
        Table table = new Table(72, i -> 3 * (i % 12) + 8 * Math.sin(i % 12), i -> 1)
                .placed(6, 12)
                .with("entry", TrialDesignsTest::entryAt);
        Trial trial = table.trial(BY_ENTRY);
        assertThat(codes(trial)).contains("correlation-at-limit");
        assertThat(trial.spatialErrors().rowCorrelation()).isNaN();
        assertThat(trial.means().stream()
                        .mapToDouble(
                                one -> trial.treatments().fieldMean(one.level()).value())
                        .average()
                        .orElseThrow())
                .isCloseTo(table.mean(i -> true), within(1e-6));
        assertThat(trial.treatments().fieldMean("3").standardError()).isLessThan(1);
    }

    @Test
    void twoMeansShareALetterExactlyWhenTheyAreNotToldApart() {
        Table table = new Table(150, i -> 0.15 * (i * i % 47), i -> 1).with("entry", i -> i * i % 47);
        TrialMeans means = table.trial(BY_ENTRY).treatments();
        Map<String, String> groups = means.groups(0.9);
        assertThat(groups).hasSize(24);
        groups.forEach((one, letters) -> groups.forEach((other, others) -> assertThat(
                        letters.chars().anyMatch(letter -> others.indexOf(letter) >= 0))
                .isEqualTo(one.equals(other) || means.contrast(one, other).p() >= 0.1)));
    }

    /** The two-sided points are from Dunnett's (1964) tables. */
    @Test
    void comparisonsWithAControlFollowDunnettsTables() {
        assertThat(Dunnett.p(2.57, 10, 2, 0.5)).isCloseTo(0.05, within(5e-4));
        assertThat(Dunnett.p(2.65, 20, 4, 0.5)).isCloseTo(0.05, within(5e-4));
        assertThat(Dunnett.p(4.98, 5, 3, 0.5)).isCloseTo(0.01, within(2e-4));
        assertThat(Dunnett.p(12.706, 1, 1, 0.5)).isCloseTo(0.05, within(1e-4));
        List<TrialMeans.Comparison> all = new Table(25, i -> i % 5, i -> 1)
                .with("entry", i -> i % 5)
                .trial(BY_ENTRY)
                .treatments()
                .control("2");
        assertThat(all).extracting(TrialMeans.Comparison::level).containsExactlyInAnyOrder("0", "1", "3", "4");
        Trial.Estimate first = all.get(0).difference();
        assertThat(all.get(0).adjustedP())
                .isCloseTo(Dunnett.p(Math.abs(first.value()) / first.standardError(), 20, 4, 0.5), within(1e-6));
    }
}
