package dev.wold.io.internal.format;

import dev.wold.run.InputException;
import java.util.Locale;

/** The sizes past which a file is refused, before anything is allocated for it. */
public final class Limits {
    /** Rows, and columns, of a grid. */
    public static final long SIDE = 100_000_000;
    /** Cells of a band that is read by windows. */
    public static final long CELLS = 100_000_000_000L;
    /** Cells that are held at once. */
    public static final long CELLS_IN_MEMORY = 1L << 30;
    /** Bands of a file. */
    public static final long BANDS = 65_535;
    /** Bytes in a line of text. */
    public static final int LINE_BYTES = 64 << 20;
    /** Bytes of a text file, an unpacked workbook, or one unpacked block of a raster. */
    public static final long UNPACKED_BYTES = 1L << 30;

    private static final double USABLE_HEAP = 0.8;
    private static final long MEGABYTE = 1 << 20;

    private Limits() {}

    /** Refuses a shape that is empty or too large. */
    public static void requireShape(long rows, long cols, long bands) {
        if (rows < 1 || cols < 1 || bands < 1) {
            throw new InputException(
                    "It claims " + rows + " × " + cols + " cells in " + bands + " bands, so it holds no grid.");
        }
        if (rows > SIDE || cols > SIDE || rows * cols > CELLS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "It claims %,d × %,d cells, but the limit is %,d rows or columns and %,d cells. Crop it, or check it for damage.",
                    rows,
                    cols,
                    SIDE,
                    CELLS));
        }
        if (bands > BANDS) {
            throw new InputException("It claims " + bands + " bands, but the limit is " + BANDS + ". Split it.");
        }
    }

    /** Refuses an output that could not be read back. */
    public static void requireBandsWritten(int bands) {
        if (bands > BANDS) {
            throw new InputException("One output would have " + bands + " bands, but the limit is " + BANDS
                    + ". Give values, errors and intervals a file each.");
        }
    }

    /** Refuses cells that do not fit in memory, where they are briefly held twice. */
    public static void requireCells(long rows, long cols) {
        requireShape(rows, cols, 1);
        if (rows * cols > CELLS_IN_MEMORY) {
            throw new InputException("Its " + rows + " × " + cols + " cells are past the limit of " + CELLS_IN_MEMORY
                    + " held at once. Crop it, or read it by windows from GeoTIFF, NetCDF or .npy.");
        }
        requireMemory(2 * Double.BYTES * rows * cols);
    }

    /** Refuses a thing that is too large to unpack, by the limit or for the heap. */
    public static void requireUnpacked(double bytes, String what) {
        if (bytes > UNPACKED_BYTES) {
            throw new InputException(what + " takes " + (long) (bytes / MEGABYTE) + " MB, but the limit is "
                    + UNPACKED_BYTES / MEGABYTE + " MB. Save it as a tiled GeoTIFF or as .npy.");
        }
        requireMemory((long) bytes);
    }

    /** Refuses work that needs more than the heap can give. */
    public static void requireMemory(long bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > USABLE_HEAP * (double) heap) {
            throw new InputException("Reading it needs at least "
                    + (long) Math.ceil((double) bytes / USABLE_HEAP / MEGABYTE) + " MB of memory, but Java has "
                    + heap / MEGABYTE + " MB. Give it more with -Xmx, or crop the grid.");
        }
    }
}
