package dev.wold.cli.internal.report;

import java.util.Arrays;

/**
 * Grids of one place, such as a layer's input and result, thinned to what a page has room for. Each block of cells is
 * stood for by the one that matters most, never by an average, so that the pointer always shows a real cell.
 */
final class MapSheet {
    private static final int LONGEST_SIDE = 2_000;

    final int rows;
    final int cols;
    final int rowStep;
    final int colStep;
    /** The blocks down and across. */
    final int height;

    final int width;
    /** The values of each grid, block after block. */
    final double[][] fields;
    /** Where each block's cell lies within it, counted row after row. */
    final int[] offsets;

    /** The flags of all each block's cells together. */
    final int[] flags;

    private final Rank rank;
    /** The offsets that earlier sheets have settled, or −1. */
    private final int[] settled;

    /** How much a cell matters. Of equals the first is kept. */
    @FunctionalInterface
    interface Rank {

        Rank GAPS = (fields, cell) -> Double.isNaN(fields[0][cell]) ? 1 : 0;
        Rank LARGEST = (fields, cell) -> Double.isNaN(fields[0][cell]) ? -Double.MAX_VALUE : fields[0][cell];

        double of(double[][] fields, int cell);
    }

    private MapSheet(int rows, int cols, int rowStep, int colStep, int count, Rank rank) {
        this.rows = rows;
        this.cols = cols;
        this.rowStep = rowStep;
        this.colStep = colStep;
        this.height = blocks(rows, rowStep);
        this.width = blocks(cols, colStep);
        this.fields = new double[count][height * width];
        this.offsets = new int[height * width];
        this.rank = rank;
        this.flags = new int[offsets.length];
        Arrays.fill(offsets, -1);
        this.settled = offsets.clone();
        Arrays.stream(fields).forEach(field -> Arrays.fill(field, Double.NaN));
    }

    /** An empty sheet for so many grids, with at most so many blocks. */
    static MapSheet of(int rows, int cols, int count, int mostBlocks, Rank rank) {
        int down = blocks(rows, LONGEST_SIDE);
        int across = blocks(cols, LONGEST_SIDE);
        for (int step = 2; (long) blocks(rows, down) * blocks(cols, across) > mostBlocks; step++) {
            down = Math.max(down, Math.min(rows, step));
            across = Math.max(across, Math.min(cols, step));
        }
        return new MapSheet(rows, cols, down, across, count, rank);
    }

    /** An empty sheet that keeps the same cells as this one, wherever those rank 0 or more. */
    MapSheet next() {
        MapSheet next = new MapSheet(rows, cols, rowStep, colStep, fields.length, rank);
        Arrays.setAll(next.settled, block -> settled[block] >= 0 || rank.of(fields, block) >= 0 ? offsets[block] : -1);
        System.arraycopy(next.settled, 0, next.offsets, 0, offsets.length);
        return next;
    }

    private static int blocks(int length, int step) {
        return (length - 1) / step + 1;
    }

    /** Takes whole rows of each grid, from this one down. */
    MapSheet add(int top, double[]... strips) {
        for (int row = 0; row < strips[0].length / cols; row++) {
            addRow(top + row, strips, row * cols);
        }
        return this;
    }

    /** Takes the flags of whole rows of cells, from this one down. */
    void flag(int top, int[] cells) {
        for (int cell = 0; cell < cells.length; cell++) {
            flags[blockOf(top + cell / cols, cell % cols)] |= cells[cell];
        }
    }

    private int blockOf(int row, int col) {
        return row / rowStep * width + col / colStep;
    }

    private void addRow(int row, double[][] strips, int start) {
        for (int col = 0; col < cols; col++) {
            offer(row, col, strips, start + col);
        }
    }

    private void offer(int row, int col, double[][] source, int cell) {
        int block = blockOf(row, col);
        int offset = row % rowStep * colStep + col % colStep;
        if (settled[block] >= 0
                ? settled[block] == offset
                : offsets[block] < 0 || rank.of(source, cell) > rank.of(fields, block)) {
            offsets[block] = offset;
            for (int field = 0; field < fields.length; field++) {
                fields[field][block] = source[field][cell];
            }
        }
    }

    /** An empty sheet whose blocks are so many times as high and wide. */
    MapSheet coarser(int factor) {
        return new MapSheet(
                rows, cols, Math.min(rows, rowStep * factor), Math.min(cols, colStep * factor), fields.length, rank);
    }

    /** Takes the cells that a finer sheet kept. */
    MapSheet add(MapSheet fine) {
        for (int block = 0; block < fine.offsets.length; block++) {
            int row = block / fine.width * fine.rowStep + fine.offsets[block] / fine.colStep;
            int col = block % fine.width * fine.colStep + fine.offsets[block] % fine.colStep;
            offer(row, col, fine.fields, block);
            flags[blockOf(row, col)] |= fine.flags[block];
        }
        return this;
    }

    boolean thinned() {
        return rowStep * colStep > 1;
    }

    /** The size of a block, as in "3 × 3". */
    String block() {
        return rowStep + " × " + colStep;
    }
}
