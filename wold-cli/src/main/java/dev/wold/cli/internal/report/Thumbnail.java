package dev.wold.cli.internal.report;

import dev.wold.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.util.Base64;

/**
 * The cells of a map that a page has room for, as a picture and as numbers for the pointer. They are picked, never
 * averaged, so that the pointer shows the value of a real cell.
 */
final class Thumbnail {
    private static final int LONGEST_SIDE = 2_000;
    /** The numbers resolve at least so many steps along the colour scale. */
    private static final double STEPS = 10_000;
    /** JavaScript's numbers hold twice the difference of two such counts exactly. */
    private static final double LARGEST_COUNT = 1e15;

    private final String id;
    private final MapFigure map;
    private final int rowStep;
    private final int colStep;
    private final int rows;
    private final int cols;
    private final double[] positions;
    private final String picture;

    Thumbnail(String id, MapFigure map, int mostCells) {
        Grid grid = map.grid;
        int down = count(grid.rows(), LONGEST_SIDE);
        int across = count(grid.cols(), LONGEST_SIDE);
        for (int step = 2; (long) count(grid.rows(), down) * count(grid.cols(), across) > mostCells; step++) {
            down = Math.max(down, step);
            across = Math.max(across, step);
        }
        this.id = id;
        this.map = map;
        this.rowStep = down;
        this.colStep = across;
        this.rows = count(grid.rows(), down);
        this.cols = count(grid.cols(), across);
        this.positions = new double[rows * cols];
        byte[] levels = new byte[positions.length];
        for (int row = 0; row < rows; row++) {
            pick(row, levels);
        }
        this.picture = Base64.getEncoder().encodeToString(Png.of(rows, cols, levels, map.scale));
    }

    private static int count(int length, int step) {
        return (length - 1) / step + 1;
    }

    private void pick(int row, byte[] levels) {
        for (int col = 0; col < cols; col++) {
            double position = map.scale.position(map.grid.get(row * rowStep, col * colStep));
            positions[row * cols + col] = position;
            levels[row * cols + col] = (byte) (Double.isNaN(position) ? 0 : 1 + map.scale.level(position));
        }
    }

    /** A sentence that says which cells are shown, unless all are. */
    String thinning() {
        long down = Math.round(rowStep * map.down.step());
        long across = Math.round(colStep * map.across.step());
        return down * across == 1 ? "" : "One row in " + down + " and one column in " + across + " are shown.";
    }

    void writeImage(Html html) {
        html.raw("<img data-values=\"" + id + "\" alt=\"").text(map.title);
        html.raw("\" src=\"data:image/png;base64,").raw(picture).raw("\">");
    }

    /**
     * Writes each value as a count of a power of ten. A cell is 0 for a gap, or else 1 plus the zigzag code of the change
     * in that count, seven bits to a byte with the lowest first; report.js reads them back.
     */
    void writeValues(Html html) {
        int exponent = (int) Math.floor(Math.log10(map.scale.span() / STEPS));
        double unit = Math.pow(10, exponent);
        ByteArrayOutputStream codes = new ByteArrayOutputStream();
        byte[] line = new byte[10 * cols];
        for (int row = 0; row < rows; row++) {
            codes.write(line, 0, encode(row, unit, line));
        }
        html.raw("<data id=\"" + id + "\" data-exponent=\"" + exponent + "\" data-logarithmic=\""
                + map.scale.logarithmic() + "\"");
        writeAxis(html, "down", map.down, rows, rowStep);
        writeAxis(html, "across", map.across, cols, colStep);
        html.raw(" value=\"")
                .raw(Base64.getEncoder().encodeToString(Png.deflate(codes.toByteArray())))
                .raw("\"></data>");
    }

    private int encode(int row, double unit, byte[] line) {
        int length = 0;
        long previous = 0;
        for (int at = row * cols; at < (row + 1) * cols; at++) {
            long code = 0;
            if (!Double.isNaN(positions[at])) {
                long count = Math.round(Math.max(-LARGEST_COUNT, Math.min(LARGEST_COUNT, positions[at] / unit)));
                long change = count - previous;
                code = 1 + (change < 0 ? -2 * change - 1 : 2 * change);
                previous = count;
            }
            for (; code > 0x7f; code >>= 7) {
                line[length++] = (byte) (code | 0x80);
            }
            line[length++] = (byte) code;
        }
        return length;
    }

    private static void writeAxis(Html html, String side, MapFigure.Axis axis, int count, int step) {
        html.raw(" data-" + side + "=\"" + count + ";" + axis.first() + ";" + axis.step() * step + ";");
        html.text(axis.name()).raw("\"");
    }
}
