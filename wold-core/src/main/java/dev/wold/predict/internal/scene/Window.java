package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import java.io.Serializable;

/** A rectangle of cells. */
public record Window(int top, int left, int height, int width) implements Serializable {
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

    /** Whether a cell lies inside. */
    public boolean contains(int row, int col) {
        return row >= top && row < bottom() && col >= left && col < right();
    }

    /** This rectangle with a margin on every side. */
    public Window grown(int margin) {
        return new Window(top - margin, left - margin, height + 2 * margin, width + 2 * margin);
    }

    /** The part inside another rectangle, which has no cells if they do not meet. */
    public Window within(Window other) {
        int row = Math.max(top, other.top);
        int col = Math.max(left, other.left);
        return new Window(
                row,
                col,
                Math.max(0, Math.min(bottom(), other.bottom()) - row),
                Math.max(0, Math.min(right(), other.right()) - col));
    }

    /** The number of a cell among those of this rectangle, row after row. */
    public int index(int row, int col) {
        return (row - top) * width + col - left;
    }

    /** This rectangle of a whole band that has {@code cols} columns. */
    public double[] cut(double[] band, int cols) {
        double[] part = new double[size()];
        for (int r = 0; r < height; r++) {
            System.arraycopy(band, (top + r) * cols + left, part, r * width, width);
        }
        return part;
    }

    /** This rectangle of a grid. */
    public Grid cut(Grid grid) {
        return grid.window(top, left, height, width);
    }

    /** Another rectangle, counted from the corner of this one. */
    public Window inside(Window part) {
        return new Window(part.top - top, part.left - left, part.height, part.width);
    }

    /** The smallest rectangle that holds this and another. */
    public Window around(Window other) {
        int row = Math.min(top, other.top);
        int col = Math.min(left, other.left);
        return new Window(row, col, Math.max(bottom(), other.bottom()) - row, Math.max(right(), other.right()) - col);
    }
}
