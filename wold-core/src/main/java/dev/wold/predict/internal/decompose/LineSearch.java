package dev.wold.predict.internal.decompose;

import dev.wold.describe.internal.Periodogram;
import dev.wold.describe.internal.SampleCovariances;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Looks for stripes among the {@link Scanner}'s statistics. Their mean on the line {@code d·λ = ν} is {@code Σ_j
 * R(j·d)·cos(jν)}, where {@code R} holds their Fourier coefficients, so one transform serves every direction. That mean
 * is taken as a scaled chi-squared, with the degrees of freedom that its variance implies.
 */
final class LineSearch {
    /** The chance of a false alarm among lines that stay the same or alternate, and again among all others. */
    private static final double FALSE_ALARM = 0.002;

    /** The chance that the one line which is put to the second test passes it wrongly. */
    private static final double SECOND_ALARM = 1e-4;

    private static final int LONGEST_STEP = 16;
    private static final int LEAST_LENGTH = 6;
    private static final int LEAST_LINES = 6;
    /** Frequencies tried for each Fourier frequency, so that a line between two loses little power. */
    private static final int OVERSAMPLING = 4;

    /** In Fourier frequencies: how far a line's own power spreads, and where the background on either side lies. */
    private static final double OWN = 1.5;

    private static final int FAR_FROM = 3;
    private static final int FAR_TO = 8;

    /** On a large grid slight misfit is significant. Stripes must raise their line by this factor at least. */
    private static final double LEAST_RATIO = 1.5;

    private final int rows;
    private final int cols;
    private final double gapShare;
    private final EvenTable coefficients;
    private final EvenTable variances;

    /**
     * A line that stands out.
     *
     * @param stripes the pattern that would explain it
     * @param mean the mean of the statistics on it
     * @param freedom the degrees of freedom of that mean
     * @param gain about what the stripes add to the log-likelihood
     */
    record Line(Stripes stripes, double mean, double freedom, double gain) {}

    /** Takes the statistics and the weighted data that they came from. */
    LineSearch(Periodogram statistics, double[] weighted, Observations data) {
        this.rows = data.rows;
        this.cols = data.cols;
        this.gapShare = 1 - (double) data.count() / rows / cols;
        this.coefficients = statistics.coefficients(rows - 1, cols - 1);
        // A rough patch or a thinly observed grid leaves fewer independent terms than there are cells.
        double[] squares = Vectors.product(weighted, weighted);
        Vectors.scale(squares, 1 / Vectors.sum(squares));
        double[] even = new double[data.count()];
        Arrays.fill(even, 1.0 / even.length);
        this.variances = SampleCovariances.products(data.spread(even, 0), rows, cols, rows - 1, cols - 1);
        double[] uneven = SampleCovariances.products(squares, rows, cols, rows - 1, cols - 1).values;
        Arrays.setAll(variances.values, h -> Math.max(variances.values[h], h == 0 ? 0 : uneven[h]));
    }

    /** The half-plane lags up to a size whose entries have no common factor. */
    static List<Lag> directions(int longest) {
        return FamilyDefinition.halfPlane(longest, longest).stream()
                .filter(lag -> ArithmeticUtils.gcd(lag.row(), lag.col()) == 1)
                .toList();
    }

    /** The line that stands out most, other than those near the given ones. */
    Optional<Line> best(List<Stripes> excluded, double variance) {
        List<Stripes> directions = directions(LONGEST_STEP).stream()
                .map(direction -> new Stripes(direction, 0, rows, cols, variance))
                .filter(stripes -> stripes.length() >= LEAST_LENGTH)
                .toList();
        List<Line> lines = new ArrayList<>();
        for (Stripes still : directions) {
            int count = OVERSAMPLING * still.length() / 2;
            double[] means = means(still, count);
            for (int i = 0; i <= count; i++) {
                boolean end = i == 0 || i == count;
                boolean peak = end
                        || (Math.min(i, count - i) > OWN * OVERSAMPLING
                                && means[i] >= Math.max(means[i - 1], means[i + 1]));
                Stripes stripes = new Stripes(
                        still.direction(), i == count ? Math.PI : Math.PI * i / count, rows, cols, variance);
                if (peak
                        && means[i] > Math.max(1, coefficients.get(0, 0))
                        && excluded.stream().noneMatch(other -> overlap(other, stripes))) {
                    screen(stripes, means[i], FALSE_ALARM / directions.size() / (end ? 2 : count))
                            .ifPresent(lines::add);
                }
            }
        }
        return lines.stream().max(Comparator.comparingDouble(Line::gain));
    }

    private static boolean overlap(Stripes one, Stripes other) {
        return one.direction().equals(other.direction()) && one.distance(other.frequency()) <= OWN;
    }

    /** A line passes if it exceeds the model's level, or else its own surroundings where the model has bent to it. */
    private Optional<Line> screen(Stripes stripes, double mean, double alarm) {
        double freedom = freedom(stripes);
        if (freedom < LEAST_LINES) {
            return Optional.empty();
        }
        // Strong patterns under a model that has not bent to them raise every line, so the overall level is the unit.
        double level = Math.max(1, coefficients.get(0, 0));
        double ratio = mean / level;
        double far = far(stripes);
        double farFreedom = 2.0 * freedom / stripes.width() * farSteps(stripes).length;
        boolean passes = mean > LEAST_RATIO * Math.min(1, far)
                && (ChiSquaredDistribution.of(freedom).survivalProbability(freedom * ratio) < alarm / 2
                        || (far > 0
                                && FDistribution.of(freedom, farFreedom / 2).survivalProbability(mean / far)
                                        < alarm / 2));
        double gain = level * freedom / 2 * (ratio - 1 - Math.log(ratio)) + Math.log(alarm / FALSE_ALARM);
        // Where every other cell is missing, stripes that alternate are the same as those that do not.
        return passes
                ? Optional.of(new Line(
                        stripes, mean, freedom, gain - (stripes.frequency() == 0 ? 0 : 1 + 0.01 * Math.abs(gain))))
                : Optional.empty();
    }

    private double freedom(Stripes stripes) {
        return 2
                / (2 * variances.get(0, 0)
                        + 2 * sum(variances, stripes, 0)
                        + 2 * sum(variances, stripes, 2 * stripes.frequency()));
    }

    /** A line as it stands here, whether or not it stands out. */
    Line measure(Stripes stripes) {
        return new Line(stripes, beside(coefficients, stripes, 0), freedom(stripes), 0);
    }

    /**
     * The second test, made here on what is left once a line has been taken out: was it a line, or the crest of a ridge?
     * Only then are its shoulders free of what gaps leak into them.
     *
     * @param precision the Fourier coefficients of the statistics' divisor, which is about one over the spectrum
     */
    boolean confirms(Line line, EvenTable precision) {
        Stripes stripes = line.stripes();
        // The model may have bent to the ridge, so its own profile across the line is put back.
        double crest = beside(precision, stripes, 0)
                * Ridge.crest(
                        stripes.length(),
                        gapShare,
                        step -> beside(coefficients, stripes, step) / beside(precision, stripes, step));
        double chance =
                ChiSquaredDistribution.of(line.freedom()).inverseSurvivalProbability(SECOND_ALARM) / line.freedom();
        return line.mean() > crest * Math.max(LEAST_RATIO, chance);
    }

    private static int[] farSteps(Stripes stripes) {
        int last = Math.min(FAR_TO, stripes.length() / 2);
        return IntStream.rangeClosed(Math.min(FAR_FROM, last - 1), last).toArray();
    }

    private double far(Stripes stripes) {
        double[] levels = Arrays.stream(farSteps(stripes))
                .mapToDouble(step -> beside(coefficients, stripes, step))
                .sorted()
                .toArray();
        return Math.max(Double.MIN_NORMAL, (levels[(levels.length - 1) / 2] + levels[levels.length / 2]) / 2);
    }

    /** The mean of a table's transform on the two parallel lines so many Fourier frequencies away. */
    private double beside(EvenTable table, Stripes stripes, int steps) {
        double offset = 2 * Math.PI * steps / stripes.length();
        return table.get(0, 0)
                + sum(table, stripes, stripes.frequency() - offset)
                + sum(table, stripes, stripes.frequency() + offset);
    }

    /** The means on the lines of the frequencies {@code π·i/count}, from 0 to π. */
    private double[] means(Stripes stripes, int count) {
        double[] cosines = new double[2 * count];
        Arrays.setAll(cosines, i -> Math.cos(Math.PI * i / count));
        double[] along = along(coefficients, stripes);
        double[] means = new double[count + 1];
        Arrays.fill(means, coefficients.get(0, 0));
        for (int j = 1; j < along.length; j++) {
            for (int i = 0, turn = 0; i <= count; i++, turn = (turn + j) % cosines.length) {
                means[i] += 2 * along[j] * cosines[turn];
            }
        }
        return means;
    }

    /** {@code Σ table(j·d)·cos(j·frequency)} over {@code j ≥ 1}. */
    private double sum(EvenTable table, Stripes stripes, double frequency) {
        double[] along = along(table, stripes);
        double twice = 2 * Math.cos(frequency);
        double next = 0;
        double afterNext = 0;
        for (int j = along.length - 1; j > 0; j--) {
            double current = along[j] + twice * next - afterNext;
            afterNext = next;
            next = current;
        }
        return next * twice / 2 - afterNext;
    }

    private double[] along(EvenTable table, Stripes stripes) {
        Lag step = stripes.direction();
        return IntStream.iterate(0, j -> j * step.row() < rows && j * Math.abs(step.col()) < cols, j -> j + 1)
                .mapToDouble(j -> table.get(j * step.row(), j * step.col()))
                .toArray();
    }
}
