package dev.wold.predict.internal.scene;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * How a scene is cut into tiles, which are numbered in reading order. The cores of the tiles cover every cell once.
 *
 * @param rows the scene's rows
 * @param cols its columns
 * @param side the most rows and columns of a core
 */
public record Tiling(int rows, int cols, int side) implements Serializable {
    /** Where gaps are narrow, the data within this many cells screen off those beyond. */
    static final int NARROW_OVERLAP = 48;

    private static final int LEAST_OVERLAP = 64;
    static final int LEAST_STRIDE = 4;
    private static final int STRIDES_PER_OVERLAP = 8;
    private static final int LEAST_WORKING_SIDE = 400;
    /** Windows start at multiples of this, so that their neighbourhoods are those of the whole scene. */
    private static final int ALIGNMENT = 16;

    /** A strip is held with its predictions while it is written. */
    private static final int MOST_STRIP_CELLS = 1 << 20;

    /** The number of tiles. */
    public int count() {
        return down() * across();
    }

    int down() {
        return (rows - 1) / side + 1;
    }

    int across() {
        return (cols - 1) / side + 1;
    }

    /** All cells. */
    public Window scene() {
        return new Window(0, 0, rows, cols);
    }

    /** The cells whose values a tile decides. */
    public Window core(int tile) {
        int top = edge(tile / across(), down(), rows);
        int left = edge(tile % across(), across(), cols);
        return new Window(
                top,
                left,
                edge(tile / across() + 1, down(), rows) - top,
                edge(tile % across() + 1, across(), cols) - left);
    }

    private static int edge(int index, int count, int length) {
        return (int) ((long) index * length / count);
    }

    /** A core with at least so many cells of the scene around it. */
    Window window(int tile, int margin) {
        Window grown = core(tile).grown(margin);
        int unit = Math.max(ALIGNMENT, stride());
        int top = Math.floorDiv(grown.top(), unit) * unit;
        int left = Math.floorDiv(grown.left(), unit) * unit;
        return new Window(top, left, grown.bottom() - top, grown.right() - left).within(scene());
    }

    /** The tiles whose cores meet a rectangle, in order. */
    public List<Integer> meeting(Window area) {
        Window part = area.within(scene());
        List<Integer> tiles = new ArrayList<>();
        for (int r = holding(part.top(), down(), rows); r <= holding(part.bottom() - 1, down(), rows); r++) {
            for (int c = holding(part.left(), across(), cols); c <= holding(part.right() - 1, across(), cols); c++) {
                tiles.add(r * across() + c);
            }
        }
        return tiles;
    }

    /** The tile whose core holds a cell. */
    public int tileAt(int row, int col) {
        return holding(row, down(), rows) * across() + holding(col, across(), cols);
    }

    private static int holding(int position, int count, int length) {
        return (int) (((position + 1L) * count - 1) / length);
    }

    /** The side of the square that the fit and the coarse pass may take up: about that of a tile with its overlap. */
    int workingSide() {
        return Math.max(LEAST_WORKING_SIDE, side + 2 * LEAST_OVERLAP);
    }

    /** The distance in cells between the nodes of the coarse pass, a power of two. */
    int stride() {
        int stride = LEAST_STRIDE;
        while (((rows - 1L) / stride + 1) * ((cols - 1) / stride + 1) > (long) workingSide() * workingSide()) {
            stride *= 2;
        }
        return stride;
    }

    /** The nodes within a rectangle of cells. Node {@code i,j} lies at cell {@code stride·i, stride·j}. */
    Window nodes(Window cells) {
        int stride = stride();
        int top = (cells.top() + stride - 1) / stride;
        int left = (cells.left() + stride - 1) / stride;
        return new Window(top, left, (cells.bottom() - 1) / stride + 1 - top, (cells.right() - 1) / stride + 1 - left);
    }

    /** How far past its core a tile sees the data where gaps are wide. */
    int overlap() {
        return Math.max(Math.max(LEAST_OVERLAP, 2 * stride()), Math.min(STRIDES_PER_OVERLAP * stride(), side / 2));
    }

    /** The most cells that a tile solves for at once. */
    long windowCells() {
        long margins = 2L * overlap() + Math.max(ALIGNMENT, stride());
        return Math.min(rows, (rows - 1) / down() + margins) * Math.min(cols, (cols - 1) / across() + margins);
    }

    /** Strips of full width from the top down, as files are written. Each is no larger than a tile, unless one row is. */
    List<Window> strips() {
        long cells = Math.min(MOST_STRIP_CELLS, (long) workingSide() * workingSide());
        int height = (int) Math.max(1, cells / cols);
        List<Window> strips = new ArrayList<>();
        for (int top = 0; top < rows; top += height) {
            strips.add(new Window(top, 0, Math.min(height, rows - top), cols));
        }
        return strips;
    }
}
