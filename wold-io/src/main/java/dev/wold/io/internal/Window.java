package dev.wold.io.internal;

/** A rectangle of cells. */
public record Window(int top, int left, int height, int width) {
    /** The number of cells. */
    public int size() {
        return height * width;
    }

    /** The first row below the rectangle. */
    public int bottom() {
        return top + height;
    }

    /** The first column to the right of the rectangle. */
    public int right() {
        return left + width;
    }

    /** This rectangle of a whole band that has {@code cols} columns. */
    public double[] cut(double[] band, int cols) {
        double[] part = new double[size()];
        for (int r = 0; r < height; r++) {
            System.arraycopy(band, (top + r) * cols + left, part, r * width, width);
        }
        return part;
    }
}
