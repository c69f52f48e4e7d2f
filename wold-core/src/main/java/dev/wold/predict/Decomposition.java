package dev.wold.predict;

import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.decompose.Decomposer;
import dev.wold.predict.internal.decompose.Part;
import dev.wold.predict.internal.decompose.Stripes;
import dev.wold.predict.internal.decompose.Wave;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.TileChoice;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Wold's decomposition of a grid: a harmonic part of periodic patterns, an evanescent part of stripes, and a purely
 * non-deterministic rest. The three add up to the grid. Under a transform they add up on its scale, on which the first
 * two are given. Immutable.
 */
public final class Decomposition {
    private final Grid scaled;
    private final int[] observed;
    private final List<Part> waves;
    private final List<Part> stripes;
    private final Grid rest;
    private final double[] variances;
    private final Model model;
    private final Optional<Fit> fit;
    private final List<Warning> warnings;

    /** A wave {@code amplitude·cos(λ1·row + λ2·col + phase)}, with rows and columns from 0. Immutable. */
    public static final class Harmonic {
        private final double rowFrequency;
        private final double colFrequency;
        private final double amplitude;
        private final double phase;
        private final double varianceShare;

        private Harmonic(Part part, double varianceShare) {
            Wave wave = (Wave) part.pattern;
            double down = Math.IEEEremainder(wave.down(), 2 * Math.PI);
            double across = Math.IEEEremainder(wave.across(), 2 * Math.PI);
            // A wave that runs nearly along the rows is named by its larger frequency, so that noise cannot flip it.
            double sign = Math.signum(Math.abs(down) < 0.01 * Math.abs(across) ? across : down);
            double sine = part.coefficients.length == 1 ? 0 : sign * part.coefficients[1];
            this.rowFrequency = sign * down;
            this.colFrequency = sign * across;
            this.amplitude = Math.hypot(part.coefficients[0], sine);
            this.phase = Math.atan2(-sine, part.coefficients[0]);
            this.varianceShare = varianceShare;
        }

        /** {@code λ1}, in radians per row. Of the two opposite frequencies, that with {@code λ1 ≥ 0} is given, or with {@code λ2 > 0} if {@code λ1} is next to 0. */
        public double rowFrequency() {
            return rowFrequency;
        }

        /** {@code λ2}, in radians per column. */
        public double colFrequency() {
            return colFrequency;
        }

        /** The distance in cells from crest to crest. */
        public double wavelength() {
            return 2 * Math.PI / Math.hypot(rowFrequency, colFrequency);
        }

        /** The height of a crest. */
        public double amplitude() {
            return amplitude;
        }

        /** The phase at the top-left cell, in radians. */
        public double phase() {
            return phase;
        }

        /** Its share of the variance. */
        public double varianceShare() {
            return varianceShare;
        }
    }

    /** Stripes: each line of cells in one direction has an offset of its own, or a wave of its own. Immutable. */
    public static final class Evanescent {
        private final Stripes pattern;
        private final double varianceShare;

        private Evanescent(Part part, double varianceShare) {
            this.pattern = (Stripes) part.pattern;
            this.varianceShare = varianceShare;
        }

        /** The lag along which it stays the same, or is a pure wave: {@code 0,1} for row stripes. */
        public Lag direction() {
            return pattern.direction();
        }

        /** That wave's frequency, in radians per such lag; 0 where it stays the same. */
        public double frequency() {
            return pattern.frequency();
        }

        /** The standard deviation of the offsets. */
        public double standardDeviation() {
            return Math.sqrt(pattern.variance());
        }

        /** Its share of the variance. */
        public double varianceShare() {
            return varianceShare;
        }
    }

    private Decomposition(Decomposer decomposer) {
        this.scaled = decomposer.scaled();
        double[] values = scaled.toArray();
        this.observed = IntStream.range(0, values.length)
                .filter(cell -> !Double.isNaN(values[cell]))
                .toArray();
        this.waves = ofKind(decomposer.parts(), Wave.class);
        this.stripes = ofKind(decomposer.parts(), Stripes.class);
        double[] left = Vectors.plus(values, -1, everywhere(decomposer.parts()).toArray());
        this.variances = new double[] {variance(waves), variance(stripes), variance(Vectors.pick(left, observed))};
        this.model = decomposer.model();
        this.rest = scaled.withValues(left).map(Scale.of(model)::back);
        this.fit = decomposer.fit();
        List<Warning> all = new ArrayList<>(fit.map(Fit::warnings).orElse(List.of()));
        all.addAll(decomposer.warnings());
        this.warnings = List.copyOf(all);
    }

    /** Decomposes a grid, which may have gaps. The options give the model of the rest, or how to fit it, and the mask. */
    public static Decomposition of(Grid grid, FillOptions options) {
        return Parallel.within(options.settings(), () -> new Decomposition(decomposer(grid, options)));
    }

    /**
     * For the fill, which takes the grid apart itself.
     *
     * @hidden
     */
    @Internal
    public static Decomposition of(Decomposer decomposer) {
        return new Decomposition(decomposer);
    }

    private static Decomposer decomposer(Grid grid, FillOptions options) {
        // A grid that would be tiled is refused here.
        FillOptions inParts = options.withDecompose(true);
        TileChoice.of(grid.rows(), grid.cols(), inParts, Heap.available());
        return new Decomposer(grid, inParts);
    }

    private List<Part> ofKind(List<Part> parts, Class<?> kind) {
        return parts.stream()
                .filter(part -> kind.isInstance(part.pattern))
                .sorted(Comparator.comparingDouble(part -> -variance(List.of(part))))
                .toList();
    }

    private Grid everywhere(List<Part> parts) {
        return scaled.withValues(
                Part.sum(parts, IntStream.range(0, scaled.size()).toArray(), scaled.cols()));
    }

    private double variance(List<Part> parts) {
        return variance(Part.sum(parts, observed, scaled.cols()));
    }

    private static double variance(double[] values) {
        double mean = Vectors.sum(values) / values.length;
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / values.length;
    }

    private double share(double variance) {
        return variance == 0 ? 0 : variance / Vectors.sum(variances);
    }

    /** The waves, the strongest first. */
    public List<Harmonic> harmonic() {
        return waves.stream()
                .map(part -> new Harmonic(part, share(variance(List.of(part)))))
                .toList();
    }

    /** The sets of stripes, the strongest first. */
    public List<Evanescent> evanescent() {
        return stripes.stream()
                .map(part -> new Evanescent(part, share(variance(List.of(part)))))
                .toList();
    }

    /** The sum of the waves at every cell, gaps included. */
    public Grid harmonicPart() {
        return everywhere(waves);
    }

    /** The sum of the stripes at every cell, gaps included. It is 0 on a line without data. */
    public Grid evanescentPart() {
        return everywhere(stripes);
    }

    /** The grid without its waves and stripes, in the user's units. It keeps the trend and the gaps. */
    public Grid nonDeterministicPart() {
        return rest;
    }

    /** The waves' variance over the observed cells, as a share of the sum of the three parts' variances. */
    public double harmonicShare() {
        return share(variances[0]);
    }

    /** The same for the stripes. */
    public double evanescentShare() {
        return share(variances[1]);
    }

    /** The same for the rest. */
    public double nonDeterministicShare() {
        return 1 - harmonicShare() - evanescentShare();
    }

    /** The model of the rest. */
    public Model model() {
        return model;
    }

    /** How that model was fitted, unless it was given. Under a transform the fit speaks of the transformed values. */
    public Optional<Fit> fit() {
        return fit;
    }

    /** What limits the trust in it. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d harmonic and %d evanescent parts, which leave %.1f%% of the variance",
                harmonic().size(),
                evanescent().size(),
                100 * nonDeterministicShare());
    }
}
