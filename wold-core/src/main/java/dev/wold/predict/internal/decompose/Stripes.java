package dev.wold.predict.internal.decompose;

import dev.wold.grid.Lag;

/**
 * A line of the spectrum, {@code direction·λ = frequency}: independent offsets of the grid's lines in that direction.
 *
 * @param direction a half-plane lag whose entries have no common factor
 * @param frequency the phase gained in one such step: 0 where each line stays the same
 * @param rows the grid's rows
 * @param cols its columns
 * @param variance that of the offsets
 */
public record Stripes(Lag direction, double frequency, int rows, int cols, double variance) implements Pattern {
    @Override
    public int lines() {
        return Math.abs(direction.col()) * (rows - 1) + direction.row() * (cols - 1) + 1;
    }

    @Override
    public int line(int row, int col) {
        return direction.col() * (direction.col() < 0 ? row - (rows - 1) : row) + direction.row() * (cols - 1 - col);
    }

    /** The steps along its line from the middle of the grid to a cell. */
    private int place(int row, int col) {
        return Math.floorDiv(
                direction.row() * (row - rows / 2) + direction.col() * (col - cols / 2),
                direction.row() * direction.row() + direction.col() * direction.col());
    }

    @Override
    public double phase(int row, int col) {
        return frequency * place(row, col);
    }

    @Override
    public int width() {
        return 1 + frequencies();
    }

    @Override
    public int frequencies() {
        return frequency == 0 || frequency == Math.PI ? 0 : 1;
    }

    @Override
    public double slope(int index, int row, int col) {
        return place(row, col);
    }

    @Override
    public Stripes moved(double[] steps) {
        return steps.length == 0 ? this : new Stripes(direction, frequency + steps[0], rows, cols, variance);
    }

    Stripes withVariance(double other) {
        return new Stripes(direction, frequency, rows, cols, other);
    }

    /** The steps in the longest line. */
    int length() {
        return Math.min(
                direction.row() == 0 ? Integer.MAX_VALUE : rows / direction.row(),
                direction.col() == 0 ? Integer.MAX_VALUE : cols / Math.abs(direction.col()));
    }

    /** How far a frequency along the direction lies from this one or its negative, in Fourier frequencies. */
    double distance(double other) {
        return Math.abs(Math.abs(Math.IEEEremainder(other, 2 * Math.PI)) - frequency) * length() / (2 * Math.PI);
    }
}
