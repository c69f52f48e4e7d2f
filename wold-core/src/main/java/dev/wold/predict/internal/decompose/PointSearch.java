package dev.wold.predict.internal.decompose;

import dev.wold.describe.internal.Periodogram;
import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for a wave among the {@link Scanner}'s statistics. A peak must stand out from the model's spectrum, from the
 * frequencies around it, and from every ridge that it lies on, so that a model's misfit is not taken for a wave.
 */
final class PointSearch {
    /** The chance of reporting a wave in a field without one; a lower one misses weak waves. */
    private static final double FALSE_ALARM = 0.003;

    private static final int MOST_PEAKS = 40;

    /** In Fourier frequencies: how far a peak's own power spreads, and how far its surroundings and ridges reach. */
    private static final int OWN = 2;

    private static final int AROUND = 5;
    private static final int SHORT_RIDGE = 10;
    private static final int LONG_RIDGE = 64;
    private static final int STEEPEST_RIDGE = 4;

    /** The standard errors by which a level must exceed 1 before it counts as misfit. */
    private static final double EVIDENT = 3;

    /** Values are held down to this multiple of their level, so that another wave does not raise it. */
    private static final double CLIP = 5;

    /** Aliases are equal to within this, and the slowest of them is taken. */
    private static final double TIE = 1e-4;

    private final Periodogram statistics;
    private final Mesh mesh;
    private final int rows;
    private final int cols;

    /**
     * A peak that passed.
     *
     * @param down its first frequency
     * @param across its second
     * @param gain about what the wave adds to the log-likelihood
     */
    record Peak(double down, double across, double gain) {}

    PointSearch(Periodogram statistics, int rows, int cols) {
        this.statistics = statistics;
        this.mesh = statistics.mesh();
        this.rows = rows;
        this.cols = cols;
    }

    /** The highest peak that passes and is not part of a known pattern. */
    Optional<Peak> best(List<Pattern> known) {
        double threshold = threshold();
        double[] power = statistics.power;
        return IntStream.range(0, power.length)
                .filter(at -> power[at] > threshold && isPeak(at / statistics.cols, at % statistics.cols))
                .boxed()
                .filter(at -> known.stream().noneMatch(pattern -> covers(pattern, peak(at))))
                .sorted(Comparator.comparingDouble(
                        at -> power[at] * (TIE * Math.hypot(peak(at).down, peak(at).across) - 1)))
                .limit(MOST_PEAKS)
                .filter(at -> power[at] > threshold * background(at / statistics.cols, at % statistics.cols))
                .findFirst()
                .map(this::peak);
    }

    private Peak peak(int at) {
        return new Peak(
                mesh.rowFrequency(at / statistics.cols), mesh.colFrequency(at % statistics.cols), statistics.power[at]);
    }

    /** Rice's formula: about {@code π·n/12·(2z − 1)·exp(−z)} peaks exceed {@code z}, and fewer in one dimension. */
    private double threshold() {
        double level = 10;
        for (int step = 0; step < 10; step++) {
            level = Math.log(Math.PI * rows * cols / 12 * (2 * level - 1) / FALSE_ALARM);
        }
        return level;
    }

    private boolean isPeak(int j, int k) {
        for (int near = 0; near < 9; near++) {
            if (statistics.at(j + near / 3 - 1, k + near % 3 - 1) > statistics.at(j, k) * (1 + 1e-9)) {
                return false;
            }
        }
        return true;
    }

    private boolean covers(Pattern pattern, Peak peak) {
        if (pattern instanceof Stripes stripes) {
            return stripes.distance(stripes.direction().row() * peak.down
                            + stripes.direction().col() * peak.across)
                    < 1;
        }
        Wave wave = (Wave) pattern;
        return IntStream.of(-1, 1)
                .anyMatch(sign -> Math.hypot(
                                rows * Math.IEEEremainder(sign * peak.down - wave.down(), 2 * Math.PI),
                                cols * Math.IEEEremainder(sign * peak.across - wave.across(), 2 * Math.PI))
                        < 2 * Math.PI);
    }

    private double background(int j, int k) {
        List<Double> around = new ArrayList<>();
        for (int down = -Math.min(AROUND, rows / 2); down <= Math.min(AROUND, rows / 2); down++) {
            for (int across = -Math.min(AROUND, cols / 2); across <= Math.min(AROUND, cols / 2); across++) {
                if (Math.max(Math.abs(down), Math.abs(across)) >= OWN) {
                    around.add(near(j, k, down, across));
                }
            }
        }
        double background = Math.max(1, level(around));
        for (Lag direction : LineSearch.directions(STEEPEST_RIDGE)) {
            for (int reach : new int[] {SHORT_RIDGE, LONG_RIDGE}) {
                List<Double> ridge = ridge(j, k, direction, reach);
                double level = level(ridge);
                double error = 1 / Math.sqrt(ridge.size());
                background = level > 1 + EVIDENT * error ? Math.max(background, level * (1 + error)) : background;
            }
        }
        return background;
    }

    /** The statistics along the line through a peak on which {@code direction·λ} stays the same. */
    private List<Double> ridge(int j, int k, Lag direction, int reach) {
        double down = (double) direction.col() * rows;
        double across = -(double) direction.row() * cols;
        double count = Math.max(Math.abs(down), Math.abs(across));
        List<Double> values = new ArrayList<>();
        for (int step = OWN; step <= Math.min(reach, count / 2); step++) {
            values.add(near(j, k, step * down / count, step * across / count));
            values.add(near(j, k, -step * down / count, -step * across / count));
        }
        return values;
    }

    /** The statistic so many Fourier frequencies from a peak. */
    private double near(int j, int k, double down, double across) {
        return statistics.at(
                j + (int) Math.round(down * statistics.rows / rows),
                k + (int) Math.round(across * statistics.cols / cols));
    }

    private static double level(List<Double> values) {
        double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
        if (sorted.length == 0) {
            return 0;
        }
        double limit = CLIP * sorted[sorted.length / 2] / Math.log(2);
        return Arrays.stream(sorted).map(value -> Math.min(value, limit)).sum() / sorted.length;
    }
}
