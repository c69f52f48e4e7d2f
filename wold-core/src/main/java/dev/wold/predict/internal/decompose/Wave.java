package dev.wold.predict.internal.decompose;

/**
 * A point of the spectrum.
 *
 * @param down its frequency from row to row
 * @param across its frequency from column to column
 * @param freeDown whether the first is estimated, and not held at 0 or π
 * @param freeAcross the same for the second
 * @param variance so large that it only keeps aliases apart
 */
public record Wave(double down, double across, boolean freeDown, boolean freeAcross, double variance)
        implements Pattern {
    /** The wave at a frequency. One that is its own mirror image, such as a checkerboard's, is held there. */
    static Wave at(double down, double across, int rows, int cols, double variance) {
        boolean mirrored = Math.abs(Math.sin(down)) + Math.abs(Math.sin(across)) < 1e-9;
        return new Wave(down, across, !mirrored && rows > 1, !mirrored && cols > 1, variance);
    }

    @Override
    public int lines() {
        return 1;
    }

    @Override
    public int line(int row, int col) {
        return 0;
    }

    @Override
    public double phase(int row, int col) {
        return down * row + across * col;
    }

    @Override
    public int width() {
        return frequencies() == 0 ? 1 : 2;
    }

    @Override
    public int frequencies() {
        return (freeDown ? 1 : 0) + (freeAcross ? 1 : 0);
    }

    @Override
    public double slope(int frequency, int row, int col) {
        return freeDown && frequency == 0 ? row : col;
    }

    @Override
    public Wave moved(double[] steps) {
        return new Wave(
                down + (freeDown ? steps[0] : 0),
                across + (freeAcross ? steps[steps.length - 1] : 0),
                freeDown,
                freeAcross,
                variance);
    }
}
