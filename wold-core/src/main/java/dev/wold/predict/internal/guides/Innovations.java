package dev.wold.predict.internal.guides;

import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A layer's innovations under the stack's shape: its Vecchia chain has the observed cells first and the gaps after them,
 * each coarse to fine. Any field can be taken to its innovations and built up from them again. Every array is by cell.
 */
final class Innovations {
    /** Enough to weigh guides and to draft a fill; the cost grows with the square. */
    private static final int WIDTH = 12;
    /** The share of the variance added as noise, which covers the rounding of single precision. */
    private static final double JITTER = 1e-9;

    final int[] observed;
    /** Coarse to fine. */
    final int[] gaps;
    /** The error of each cell's prediction from its neighbours. */
    final float[] errors;
    /** Each cell's level: its neighbours are about {@code 2^level} cells away. */
    final byte[] levels;

    private final Pyramid seenOrder;
    private final VecchiaChain chain;

    Innovations(ScaledLayer layer, EvenTable shape, long seed) {
        int size = layer.size();
        this.observed = layer.observed();
        this.errors = new float[size];
        this.levels = new byte[size];
        this.seenOrder = new Pyramid(layer.rows, layer.cols, observed, seed);
        int[] unseen = layer.gaps().stream().toArray();
        Pyramid gapOrder = new Pyramid(layer.rows, layer.cols, unseen, seed);
        this.gaps = inOrder(unseen, gapOrder);
        double[] distances = layer.depths();
        int[] indices = new int[size];
        for (int i = 0; i < observed.length; i++) {
            indices[observed[i]] = i;
            levels[observed[i]] = (byte) seenOrder.level(i);
        }
        for (int i = 0; i < unseen.length; i++) {
            indices[unseen[i]] = i;
            levels[unseen[i]] = (byte) Math.min(gapOrder.level(i), Math.getExponent(distances[unseen[i]]));
        }
        int[] positions = shape.positions(IntStream.range(0, size).toArray(), layer.cols);
        this.chain = VecchiaChain.of(size, positions, shape, WIDTH, JITTER, (cell, found) -> {
            if (distances[cell] == 0) {
                return asCells(found, seenOrder.earlier(indices[cell], found), observed);
            }
            int count = onTheRim(cell, distances[cell], gapOrder.level(indices[cell]), found);
            int[] inner = new int[WIDTH - count];
            int more = asCells(inner, gapOrder.earlier(indices[cell], inner), unseen);
            System.arraycopy(inner, 0, found, count, more);
            return count + more;
        });
        for (int cell = 0; cell < size; cell++) {
            errors[cell] = (float) chain.error(cell);
        }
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
        return Arrays.stream(pyramid.order()).map(i -> cells[i]).toArray();
    }

    private static int asCells(int[] found, int count, int[] cells) {
        for (int k = 0; k < count; k++) {
            found[k] = cells[found[k]];
        }
        return count;
    }

    /** The innovations of a field at some cells, with 0 at the others. */
    float[] of(float[] field, int[] cells) {
        return of(new float[][] {field}, cells)[0];
    }

    /** The same for several fields. */
    float[][] of(float[][] fields, int[] cells) {
        float[][] innovations = new float[fields.length][errors.length];
        chain.whiten(fields, cells, cells, innovations);
        return innovations;
    }

    /** The same with an entry for each of the cells alone. */
    float[][] at(float[][] fields, int[] cells) {
        float[][] innovations = new float[fields.length][cells.length];
        chain.whiten(fields, cells, IntStream.range(0, cells.length).toArray(), innovations);
        return innovations;
    }

    /** Builds up a field's gaps from its observed cells and the gaps' innovations. */
    void fillGaps(float[] field, float[] innovations) {
        build(field, innovations, gaps);
    }

    /** Kriges a field's gaps in place, around the mean of its observed cells. */
    void krige(float[] field) {
        float[] level = new float[field.length];
        Arrays.fill(level, (float) (Vectors.sum(FloatGrids.pick(field, observed)) / observed.length));
        FloatGrids.addScaled(field, -1, level);
        for (int cell : gaps) {
            field[cell] = 0;
        }
        fillGaps(field, new float[field.length]);
        FloatGrids.addScaled(field, 1, level);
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
            field[cell] = (float) (chain.predict(field, cell) + innovations[cell] * errors[cell]);
        }
    }

    /** Roughly the error variances of {@link #fillGaps}, given those of the gaps' innovations. */
    float[] variances(IntToDoubleFunction ofInnovation) {
        float[] deviations = new float[errors.length];
        float[] variances = new float[errors.length];
        for (int cell : gaps) {
            double inherited = chain.inheritedVariance(variances, deviations, cell);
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
