package dev.wold.predict.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Cells that touch at a side or a corner. */
public final class Clumps {
    private Clumps() {}

    /** The clumps of some cells of a grid with so many columns. */
    public static List<int[]> of(BitSet cells, int cols) {
        BitSet left = (BitSet) cells.clone();
        int rows = (cells.length() + cols - 1) / cols;
        int[] queue = new int[cells.cardinality()];
        List<int[]> clumps = new ArrayList<>();
        for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
            left.clear(first);
            queue[0] = first;
            int size = 1;
            for (int done = 0; done < size; done++) {
                for (int box = 0; box < 9; box++) {
                    int row = queue[done] / cols + box / 3 - 1;
                    int col = queue[done] % cols + box % 3 - 1;
                    if (row >= 0 && row < rows && col >= 0 && col < cols && left.get(row * cols + col)) {
                        left.clear(row * cols + col);
                        queue[size++] = row * cols + col;
                    }
                }
            }
            clumps.add(Arrays.copyOf(queue, size));
        }
        return clumps;
    }

    /** The cells of the square that reaches so far from a cell. */
    public static IntStream around(int cell, int reach, int rows, int cols) {
        int top = Math.max(0, cell / cols - reach);
        int left = Math.max(0, cell % cols - reach);
        int width = Math.min(cols - 1, cell % cols + reach) - left + 1;
        int height = Math.min(rows - 1, cell / cols + reach) - top + 1;
        return IntStream.range(0, height * width).map(i -> (top + i / width) * cols + left + i % width);
    }
}
