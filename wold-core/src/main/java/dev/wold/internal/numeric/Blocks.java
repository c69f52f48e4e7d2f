package dev.wold.internal.numeric;

import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Matrices that are worked on a block of columns at a time, so that a tall product is never held whole. */
public final class Blocks {
    /** Wider blocks make longer vector loops, and take more memory. */
    private static final int WIDEST = 64;

    private Blocks() {}

    /** The results of a task for each block of so many columns, which is given its first and its end. */
    public static <T> List<T> map(int columns, BiFunction<Integer, Integer, T> task) {
        int count = (columns + WIDEST - 1) / WIDEST;
        return Parallel.map(count, block -> task.apply(block * columns / count, (block + 1) * columns / count));
    }

    /** Some columns of a matrix. */
    public static double[][] columns(double[][] matrix, int from, int to) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
    }

    /** Some columns of the identity. */
    public static double[][] identity(int size, int from, int to) {
        double[][] columns = new double[size][to - from];
        for (int i = from; i < to; i++) {
            columns[i][i - from] = 1;
        }
        return columns;
    }

    /** Writes a block into a matrix, from a column on. */
    public static void put(double[][] matrix, int from, double[][] block) {
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(block[i], 0, matrix[i], from, block[i].length);
        }
    }

    /** Blocks side by side. */
    public static double[][] joined(List<double[][]> blocks) {
        double[][] all = new double[blocks.get(0).length]
                [blocks.stream().mapToInt(block -> block[0].length).sum()];
        int from = 0;
        for (double[][] block : blocks) {
            put(all, from, block);
            from += block[0].length;
        }
        return all;
    }

    /** A vector as a matrix of one column. */
    public static double[][] column(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    public static double[][] scaled(double[][] matrix, double factor) {
        return Arrays.stream(matrix).map(row -> Vectors.scaled(row, factor)).toArray(double[][]::new);
    }

    /** Adds a multiple of the source to the target, and returns the target. */
    public static double[][] add(double[][] target, double factor, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            Vectors.addScaled(target[i], factor, source[i]);
        }
        return target;
    }

    /** The sum of the products of all entries. */
    public static double dot(double[][] one, double[][] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += Vectors.dot(one[i], other[i]);
        }
        return sum;
    }
}
