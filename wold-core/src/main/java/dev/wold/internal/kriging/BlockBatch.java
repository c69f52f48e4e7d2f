package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;

/**
 * Many small kriging systems at once, each a target with its neighbours. Every matrix entry is an array with one lane
 * per system, so each step of the Cholesky factorisation is a loop across systems, which the JIT vectorises.
 */
public final class BlockBatch {
    /**
     * Systems per batch: enough to fill the vector loops, few enough to stay in cache. With its 16-byte header an array
     * of this length fills whole cache lines, so neighbouring arrays are aligned alike.
     */
    public static final int LANES = 126;

    private static final double[] NO_NOISE = {};

    private final int neighbours;
    private final int[] counts = new int[LANES];
    /** Table positions, the target's last. */
    private final int[][] positions;

    private final int[][] members;
    private final double[][][] lower;
    private final double[][] inversePivots;
    private final double[][] weights;

    /** A batch for systems of at most so many neighbours. */
    public BlockBatch(int neighbours) {
        this.neighbours = neighbours;
        this.positions = new int[neighbours + 1][LANES];
        this.members = new int[neighbours][LANES];
        this.lower = new double[neighbours + 1][][];
        for (int i = 0; i <= neighbours; i++) {
            lower[i] = new double[i + 1][LANES];
        }
        this.inversePivots = new double[neighbours][LANES];
        this.weights = new double[neighbours][LANES];
    }

    /** The number of batches for so many systems. */
    public static int batches(int systems) {
        return (systems + LANES - 1) / LANES;
    }

    /** Sets a lane's system: the target's position, and {@code count} neighbours read from {@code found[from]} on. */
    public void set(int lane, int target, int[] found, int from, int count, int[] observedPositions) {
        counts[lane] = count;
        for (int i = 0; i < count; i++) {
            members[i][lane] = found[from + i];
            positions[i][lane] = observedPositions[found[from + i]];
        }
        for (int i = count; i <= neighbours; i++) {
            positions[i][lane] = target;
        }
    }

    /** Empties the lanes from {@code used} on. */
    public void clearFrom(int used) {
        for (int lane = used; lane < LANES; lane++) {
            set(lane, 0, counts, 0, 0, counts);
        }
    }

    /**
     * Factors every system.
     *
     * @param data the covariance among the neighbours
     * @param target the covariance of the target with them and itself, in a table of the same shape
     * @param jitter added to every neighbour's variance
     * @return false if some system is not positive definite
     */
    public boolean factor(EvenTable data, EvenTable target, double jitter) {
        return factor(data, target, jitter, NO_NOISE);
    }

    /**
     * The same for neighbours that are observed with noise. The target's own is not added to its variance.
     *
     * @param noise the variance of each member's noise; empty if there is none
     */
    public boolean factor(EvenTable data, EvenTable target, double jitter, double[] noise) {
        for (int i = 0; i <= neighbours; i++) {
            double[] table = i < neighbours ? data.values : target.values;
            for (int j = 0; j < i; j++) {
                gather(lower[i][j], table, positions[i], positions[j]);
            }
            if (i < neighbours && noise.length > 0) {
                readSlot(i, noise, lower[i][i]);
                addConstant(lower[i][i], table[0] + jitter);
            } else {
                Arrays.fill(lower[i][i], table[0] + (i < neighbours ? jitter : 0));
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            if (counts[lane] < neighbours) {
                detachUnused(lane);
            }
        }
        for (int i = 0; i <= neighbours; i++) {
            for (int j = 0; j <= i; j++) {
                subtractProducts(lower[i][j], lower[i], lower[j], j);
                if (j < i) {
                    Vectors.multiply(lower[i][j], inversePivots[j]);
                }
            }
            if (i < neighbours) {
                invertRoot(lower[i][i], inversePivots[i]);
            }
        }
        return Double.isFinite(Vectors.sum(variances()));
    }

    private static void addConstant(double[] entry, double constant) {
        for (int lane = 0; lane < entry.length; lane++) {
            entry[lane] += constant;
        }
    }

    private static void gather(double[] entry, double[] table, int[] a, int[] b) {
        for (int lane = 0; lane < entry.length; lane++) {
            entry[lane] = table[Math.abs(a[lane] - b[lane])];
        }
    }

    /** An unused slot becomes a neighbour that is independent of everything. */
    private void detachUnused(int lane) {
        for (int i = counts[lane]; i < neighbours; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j][lane] = 0;
            }
            lower[neighbours][i][lane] = 0;
        }
    }

    private static void invertRoot(double[] pivot, double[] inverse) {
        for (int lane = 0; lane < pivot.length; lane++) {
            inverse[lane] = 1 / Math.sqrt(pivot[lane]);
        }
    }

    /** {@code sum −= Σ a[k]·b[k]} over {@code k < count}. */
    private static void subtractProducts(double[] sum, double[][] a, double[][] b, int count) {
        int k = 0;
        for (; k + 2 < count; k += 3) {
            subtractThree(sum, a, b, k);
        }
        for (; k < count; k++) {
            subtractOne(sum, a[k], b[k]);
        }
    }

    /** The longest such loop that the JIT still vectorises: with a fourth product it runs at a third of the speed. */
    private static void subtractThree(double[] sum, double[][] a, double[][] b, int k) {
        double[] a0 = a[k];
        double[] a1 = a[k + 1];
        double[] a2 = a[k + 2];
        double[] b0 = b[k];
        double[] b1 = b[k + 1];
        double[] b2 = b[k + 2];
        for (int s = 0; s < sum.length; s++) {
            sum[s] -= (a0[s] * b0[s] + a1[s] * b1[s]) + a2[s] * b2[s];
        }
    }

    private static void subtractOne(double[] sum, double[] a, double[] b) {
        for (int s = 0; s < sum.length; s++) {
            sum[s] -= a[s] * b[s];
        }
    }

    /** Each target's variance given its neighbours. */
    public double[] variances() {
        return lower[neighbours][neighbours];
    }

    /** The kriging weights, by neighbour and lane. They are 0 in unused slots. */
    public double[][] weights() {
        for (int i = 0; i < neighbours; i++) {
            System.arraycopy(lower[neighbours][i], 0, weights[i], 0, LANES);
        }
        backSubstitute(weights);
        return weights;
    }

    /** Multiplies by the inverse of the neighbours' covariance, in place. */
    public void solve(double[][] values) {
        whiten(values);
        backSubstitute(values);
    }

    /** The same, and writes each lane's sum of squared whitened values. */
    public void solve(double[][] values, double[] squares) {
        whiten(values);
        Arrays.fill(squares, 0);
        subtractProducts(squares, values, values, neighbours);
        Vectors.scale(squares, -1);
        backSubstitute(values);
    }

    private void whiten(double[][] values) {
        for (int i = 0; i < neighbours; i++) {
            subtractProducts(values[i], lower[i], values, i);
            Vectors.multiply(values[i], inversePivots[i]);
        }
    }

    private void backSubstitute(double[][] values) {
        for (int i = neighbours - 1; i >= 0; i--) {
            Vectors.multiply(values[i], inversePivots[i]);
            for (int j = 0; j < i; j++) {
                subtractOne(values[j], lower[i][j], values[i]);
            }
        }
    }

    /** Copies the neighbours' entries of a vector over the observed cells, with 0 in unused slots. */
    public void read(double[] perObserved, double[][] values) {
        for (int i = 0; i < neighbours; i++) {
            readSlot(i, perObserved, values[i]);
        }
    }

    private void readSlot(int slot, double[] perObserved, double[] values) {
        int[] member = members[slot];
        for (int lane = 0; lane < LANES; lane++) {
            values[lane] = slot < counts[lane] ? perObserved[member[lane]] : 0;
        }
    }

    /** {@code atTargets −= Σ weight·value}, which leaves the prediction errors. Call {@link #weights} first. */
    public void subtractPredictions(double[] atTargets, double[][] values) {
        subtractProducts(atTargets, weights, values, neighbours);
    }

    /** Adds {@code ∂(leftᵀ·Σ·right)/∂γ(h)} to each lag's entry, for vectors over the neighbours and then the target. */
    public void addBilinear(double[][] left, double[][] right, double[] byLag) {
        for (int i = 0; i <= neighbours; i++) {
            byLag[0] += Vectors.dot(left[i], right[i]);
            for (int j = 0; j < i; j++) {
                scatter(byLag, positions[i], positions[j], left[i], right[j], left[j], right[i]);
            }
        }
    }

    private static void scatter(double[] byLag, int[] p, int[] q, double[] a, double[] b, double[] c, double[] d) {
        for (int s = 0; s < p.length; s++) {
            byLag[Math.abs(p[s] - q[s])] += a[s] * b[s] + c[s] * d[s];
        }
    }

    /**
     * The derivatives of the predictions by some parameters: {@code uᵀ·(∂c − ∂Σ·weights)}. Call {@link #weights} first.
     *
     * @param solved {@code u}: the neighbours' values after {@link #solve}
     * @param slopes for each lag, the covariance's derivative by each parameter
     * @param changes receives the derivatives, by parameter and lane
     */
    public void predictionSlopes(double[][] solved, double[] slopes, double[][] changes) {
        double[] factor = new double[LANES];
        for (double[] change : changes) {
            Arrays.fill(change, 0);
        }
        for (int i = 0; i < neighbours; i++) {
            addSlopes(changes, slopes, positions[i], positions[neighbours], solved[i]);
            for (int j = 0; j <= i; j++) {
                Arrays.fill(factor, 0);
                subtractOne(factor, solved[i], weights[j]);
                if (j < i) {
                    subtractOne(factor, solved[j], weights[i]);
                }
                addSlopes(changes, slopes, positions[i], positions[j], factor);
            }
        }
    }

    private static void addSlopes(double[][] changes, double[] slopes, int[] p, int[] q, double[] factor) {
        int count = changes.length;
        for (int c = 0; c < count; c++) {
            addSlope(changes[c], slopes, count, c, p, q, factor);
        }
    }

    private static void addSlope(
            double[] change, double[] slopes, int count, int which, int[] p, int[] q, double[] factor) {
        for (int s = 0; s < factor.length; s++) {
            change[s] += factor[s] * slopes[count * Math.abs(p[s] - q[s]) + which];
        }
    }
}
