package dev.wold.predict.internal.guides;

import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Vecchia's factor over a whole grid, with the observed cells first and the gaps after them, each coarse to fine. A
 * cell's innovation is its value less its prediction from a few earlier cells, over that prediction's error. Any field
 * can be taken to its innovations and built up from them again, and building up the gaps from innovations of 0 kriges
 * them. Every array is by cell.
 */
final class Ladder {
    /** Enough to weigh guides and to draft a fill; the cost grows with the square. */
    static final int WIDTH = 12;
    /** The share of the variance added as noise, which covers the rounding of single precision. */
    private static final double JITTER = 1e-9;
    /** How far the errors of a gap's neighbours go together. */
    private static final double SHARED_ERROR = 0.6;

    final int[] observed;
    /** Coarse to fine. */
    final int[] gaps;
    /** The error of each cell's prediction from its neighbours. */
    final float[] errors;
    /** Each cell's level: its neighbours are about {@code 2^level} cells away. */
    final byte[] levels;

    private final Pyramid seenOrder;
    private final int[] neighbours;
    private final float[] weights;

    Ladder(Sheet sheet, EvenTable shape, long seed) {
        int size = sheet.size();
        this.observed = sheet.observed();
        this.errors = new float[size];
        this.levels = new byte[size];
        this.neighbours = new int[size * WIDTH];
        this.weights = new float[size * WIDTH];
        int[] positions = shape.positions(IntStream.range(0, size).toArray(), sheet.cols);
        this.seenOrder = new Pyramid(sheet.rows, sheet.cols, observed, seed);
        link(observed, shape, positions, (i, found) -> {
            levels[observed[i]] = (byte) seenOrder.level(i);
            return asCells(found, seenOrder.earlier(i, found), observed);
        });
        int[] unseen = sheet.gaps().stream().toArray();
        Pyramid gapOrder = new Pyramid(sheet.rows, sheet.cols, unseen, seed);
        double[] distances = sheet.depths();
        int[][] scratch = IntStream.rangeClosed(0, WIDTH).mapToObj(int[]::new).toArray(int[][]::new);
        link(unseen, shape, positions, (i, found) -> {
            int cell = unseen[i];
            levels[cell] = (byte) Math.min(gapOrder.level(i), Math.getExponent(distances[cell]));
            int count = onTheRim(cell, distances[cell], gapOrder.level(i), found);
            int[] inner = scratch[WIDTH - count];
            int more = asCells(inner, gapOrder.earlier(i, inner), unseen);
            System.arraycopy(inner, 0, found, count, more);
            return count + more;
        });
        this.gaps = inOrder(unseen, gapOrder);
    }

    private interface Search {
        int find(int target, int[] found);
    }

    /** A gap's observed neighbours: the fewer the deeper it lies, and spread as widely as they are far. */
    private int onTheRim(int cell, double distance, int level, int[] found) {
        double depth = distance / (1L << level);
        int wanted = depth <= 1.5 ? 2 * WIDTH / 3 : depth <= 3 ? WIDTH / 3 : 0;
        int spread = Math.getExponent(distance);
        int count = seenOrder.nearest(cell, Math.max(0, spread - 1), distance - 1e-6, found, 0, wanted / 2);
        count = seenOrder.nearest(cell, spread, distance - 1e-6, found, count, wanted);
        return asCells(found, count, observed);
    }

    private static int[] inOrder(int[] cells, Pyramid pyramid) {
        long[] keys = new long[cells.length];
        Arrays.setAll(keys, i -> (long) pyramid.rank(i) << Integer.SIZE | cells[i]);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    private static int asCells(int[] found, int count, int[] cells) {
        for (int k = 0; k < count; k++) {
            found[k] = cells[found[k]];
        }
        return count;
    }

    private void link(int[] cells, EvenTable shape, int[] positions, Search search) {
        BlockBatch batch = new BlockBatch(WIDTH);
        int[] found = new int[WIDTH];
        double jitter = JITTER * shape.values[0];
        for (int first = 0; first < cells.length; first += BlockBatch.LANES) {
            int lanes = Math.min(BlockBatch.LANES, cells.length - first);
            for (int lane = 0; lane < lanes; lane++) {
                int count = search.find(first + lane, found);
                System.arraycopy(found, 0, neighbours, cells[first + lane] * WIDTH, count);
                batch.set(lane, positions[cells[first + lane]], found, 0, count, positions);
            }
            batch.clearFrom(lanes);
            if (!batch.factor(shape, shape, jitter) && !batch.factor(shape, shape, jitter / Math.sqrt(JITTER))) {
                throw new ComputationException("The layers' covariance is singular. Fill them with {@separately}.");
            }
            keep(batch, cells, first, lanes, jitter);
        }
    }

    private void keep(BlockBatch batch, int[] cells, int first, int lanes, double jitter) {
        double[][] solved = batch.weights();
        for (int lane = 0; lane < lanes; lane++) {
            int cell = cells[first + lane];
            errors[cell] = (float) Math.sqrt(Math.max(0, batch.variances()[lane]) + jitter);
            for (int k = 0; k < WIDTH; k++) {
                weights[cell * WIDTH + k] = (float) solved[k][lane];
            }
        }
    }

    private double predict(float[] field, int cell) {
        double even = 0;
        double odd = 0;
        for (int k = cell * WIDTH; k < (cell + 1) * WIDTH; k += 2) {
            even += (double) weights[k] * field[neighbours[k]];
            odd += (double) weights[k + 1] * field[neighbours[k + 1]];
        }
        return even + odd;
    }

    /** The innovations of a field at some cells, with 0 at the others. */
    float[] innovations(float[] field, int[] cells) {
        float[] innovations = new float[field.length];
        for (int cell : cells) {
            innovations[cell] = (float) (field[cell] - predict(field, cell)) / errors[cell];
        }
        return innovations;
    }

    /** Builds up a field's gaps from its observed cells and the gaps' innovations. */
    void fillGaps(float[] field, float[] innovations) {
        build(field, innovations, gaps);
    }

    /** The field that has these innovations. */
    float[] field(float[] innovations) {
        float[] field = new float[innovations.length];
        build(field, innovations, inOrder(observed, seenOrder));
        build(field, innovations, gaps);
        return field;
    }

    private void build(float[] field, float[] innovations, int[] order) {
        for (int cell : order) {
            field[cell] = (float) (predict(field, cell) + innovations[cell] * errors[cell]);
        }
    }

    /** Roughly the error variances of {@link #fillGaps}, given those of the gaps' innovations. */
    float[] variances(IntToDoubleFunction ofInnovation) {
        float[] deviations = new float[errors.length];
        float[] variances = new float[errors.length];
        for (int cell : gaps) {
            double together = predict(deviations, cell);
            double apart = 0;
            double most = 0;
            for (int k = cell * WIDTH; k < (cell + 1) * WIDTH; k++) {
                apart += weights[k] * weights[k] * variances[neighbours[k]];
                most = Math.max(most, variances[neighbours[k]]);
            }
            double inherited = Math.min(most, SHARED_ERROR * together * together + (1 - SHARED_ERROR) * apart);
            variances[cell] = (float) (inherited + ofInnovation.applyAsDouble(cell) * errors[cell] * errors[cell]);
            deviations[cell] = (float) Math.sqrt(variances[cell]);
        }
        return variances;
    }

    /** So many of some cells: all of the coarse levels, which wide gaps depend on, and a share of the fine ones. */
    int[] sample(int[] cells, int most) {
        if (cells.length <= most) {
            return cells;
        }
        int[] counts = new int[Byte.MAX_VALUE];
        for (int cell : cells) {
            counts[levels[cell]]++;
        }
        double[] rates = new double[counts.length];
        double left = most;
        for (int level = Integer.SIZE; level >= 0; level--) {
            rates[level] = Math.min(1, left / (level + 1) / Math.max(1, counts[level]));
            left -= rates[level] * counts[level];
        }
        return Arrays.stream(cells)
                .filter(cell -> Seeds.uniform(0, cell) < rates[levels[cell]])
                .toArray();
    }
}
