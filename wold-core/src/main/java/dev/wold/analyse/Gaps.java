package dev.wold.analyse;

import dev.wold.grid.Grid;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Kinds of gap to cut into a grid. Each ranks the cells at random in its own way, and hides the first. */
public enum Gaps {
    /** Patches with ragged edges, about an eighth of the grid across, over 30% of it. */
    CLOUDS(0.3) {
        @Override
        double[] ranks(int rows, int cols, UniformRandomProvider random) {
            double[] ranks = new double[rows * cols];
            double width = Math.max(2, Math.sqrt(ranks.length) / 8);
            for (double spacing = width; spacing >= 1; spacing /= 2) {
                addBumps(ranks, cols, spacing, random);
            }
            return ranks;
        }
    },

    /** Slanted parallel bands, as left by a scanner that skips lines, over 25% of the grid. */
    STRIPES(0.25) {
        @Override
        double[] ranks(int rows, int cols, UniformRandomProvider random) {
            double period = Math.max(4, Math.min(24, rows / 5.0));
            double slope = random.nextDouble(-0.3, 0.3);
            double phase = random.nextDouble();
            double[] ranks = new double[rows * cols];
            for (int i = 0; i < ranks.length; i++) {
                int row = i / cols;
                double turns = phase + (row + slope * (i % cols)) / period;
                ranks[i] = turns - Math.floor(turns);
            }
            return ranks;
        }
    },

    /** Single cells, chosen independently: 40% of them. */
    SCATTERED(0.4) {
        @Override
        double[] ranks(int rows, int cols, UniformRandomProvider random) {
            return random.doubles((long) rows * cols).toArray();
        }
    };

    private final double hiddenShare;

    Gaps(double hiddenShare) {
        this.hiddenShare = hiddenShare;
    }

    abstract double[] ranks(int rows, int cols, UniformRandomProvider random);

    /** The grid with gaps of this kind. The same seed cuts the same gaps. */
    public Grid cut(Grid grid, long seed) {
        double[] ranks = ranks(grid.rows(), grid.cols(), RandomSource.XO_SHI_RO_256_PP.create(seed));
        double[] sorted = ranks.clone();
        Arrays.sort(sorted);
        double threshold = sorted[(int) (hiddenShare * sorted.length)];
        double[] values = grid.toArray();
        Arrays.setAll(values, i -> ranks[i] < threshold ? Double.NaN : values[i]);
        return grid.withValues(values);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Adds random heights, up to {@code spacing}, at knots that many cells apart, joined bilinearly. */
    private static void addBumps(double[] field, int cols, double spacing, UniformRandomProvider random) {
        int rows = field.length / cols;
        int knotCols = (int) (cols / spacing) + 2;
        long knotRows = (int) (rows / spacing) + 2L;
        double[] knots = random.doubles(knotRows * knotCols).toArray();
        for (int row = 0; row < rows; row++) {
            int knotRow = (int) (row / spacing);
            double down = row / spacing % 1;
            for (int col = 0; col < cols; col++) {
                double across = col / spacing % 1;
                int knot = knotRow * knotCols + (int) (col / spacing);
                double above = (1 - across) * knots[knot] + across * knots[knot + 1];
                double below = (1 - across) * knots[knot + knotCols] + across * knots[knot + knotCols + 1];
                field[row * cols + col] += spacing * ((1 - down) * above + down * below);
            }
        }
    }
}
