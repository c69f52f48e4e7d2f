package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/**
 * A finished tile as bytes: the length of its head; the head, with its window, nodes, warnings and where each row's gaps
 * start; then the gaps in reading order, so that a few rows are read without the rest.
 */
public final class TileFile {
    /** Changes with the layout or the meaning of the bytes, so that older tiles are not resumed. */
    private static final int VERSION = 3;

    private static final int GAP_BYTES = Integer.BYTES + 2 * Double.BYTES + Float.BYTES;
    private static final int WINDOW_BYTES = 4 * Integer.BYTES;

    final Window window;
    final Nodes nodes;
    final List<Warning> warnings = new ArrayList<>();

    private final TileStore store;
    private final int tile;
    private final int firstGap;
    private final int[] rowStarts;

    /** Takes one gap's prediction on the model's scale, with its distance from the data. */
    interface Visitor {
        void visit(int row, int col, double mean, double variance, double clearance);
    }

    /** Reads a tile's head. */
    TileFile(TileStore store, int tile) {
        this.store = store;
        this.tile = tile;
        this.firstGap = store.read(tile, 0, Integer.BYTES).getInt();
        ByteBuffer head = store.read(tile, Integer.BYTES, firstGap - Integer.BYTES);
        this.window = window(head);
        Window area = window(head);
        this.nodes =
                new Nodes(area, doubles(head, area.size()), doubles(head, area.size()), doubles(head, area.size()));
        this.rowStarts = new int[window.height() + 1];
        for (int r = 0; r < rowStarts.length; r++) {
            rowStarts[r] = head.getInt();
        }
        StandardCharsets.UTF_8.decode(head).toString().lines().forEach(line -> {
            int space = line.indexOf(' ');
            warnings.add(new Warning(line.substring(0, space), line.substring(space + 1)));
        });
    }

    /** The bytes of a tile's head, which are all that the coarse pass reads. */
    public static byte[] head(byte[] bytes) {
        return Arrays.copyOf(bytes, ByteBuffer.wrap(bytes).getInt());
    }

    static byte[] encode(Window window, Kriged kriged, double[] clearances, Nodes nodes) {
        StringBuilder lines = new StringBuilder();
        for (Warning warning : kriged.warnings) {
            lines.append(warning.code())
                    .append(' ')
                    .append(Messages.of(warning).replace('\n', ' '))
                    .append('\n');
        }
        byte[] text = lines.toString().getBytes(StandardCharsets.UTF_8);
        int head = 2 * WINDOW_BYTES
                + 3 * Double.BYTES * nodes.area().size()
                + Integer.BYTES * (window.height() + 2)
                + text.length;
        ByteBuffer out =
                ByteBuffer.allocate(head + GAP_BYTES * kriged.cells.length).putInt(head);
        for (Window each : List.of(window, nodes.area())) {
            out.putInt(each.top()).putInt(each.left()).putInt(each.height()).putInt(each.width());
        }
        for (double[] values : List.of(nodes.anomalies(), nodes.variances(), nodes.sources())) {
            for (double value : values) {
                out.putDouble(value);
            }
        }
        for (int r = 0, gap = 0; r <= window.height(); r++) {
            while (gap < kriged.cells.length && kriged.cells[gap] < r * window.width()) {
                gap++;
            }
            out.putInt(gap);
        }
        out.put(text);
        for (int gap = 0; gap < kriged.cells.length; gap++) {
            out.putInt(kriged.cells[gap])
                    .putDouble(kriged.means[gap])
                    .putDouble(kriged.variances[gap])
                    .putFloat((float) clearances[gap]);
        }
        return out.array();
    }

    private static Window window(ByteBuffer in) {
        return new Window(in.getInt(), in.getInt(), in.getInt(), in.getInt());
    }

    private static double[] doubles(ByteBuffer in, int count) {
        double[] values = new double[count];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + Double.BYTES * count);
        return values;
    }

    /** Visits the gaps within a rectangle of the scene that meets this tile's window. */
    void visit(Window area, Visitor visitor) {
        Window part = area.within(window);
        int first = rowStarts[part.top() - window.top()];
        int count = rowStarts[part.bottom() - window.top()] - first;
        ByteBuffer in = store.read(tile, firstGap + GAP_BYTES * first, GAP_BYTES * count);
        for (int gap = 0; gap < count; gap++) {
            int cell = in.getInt();
            double mean = in.getDouble();
            double variance = in.getDouble();
            double clearance = in.getFloat();
            int row = window.top() + cell / window.width();
            int col = window.left() + cell % window.width();
            if (part.contains(row, col)) {
                visitor.visit(row, col, mean, variance, clearance);
            }
        }
    }

    /** A name for all that a tile's bytes depend on. A fit's options show in the model that it found. */
    static String key(List<Object> own, Tiling tiling, List<Survey> surveys, FillOptions options) {
        List<Object> facts = new ArrayList<>(List.of(
                VERSION,
                String.valueOf(TileFile.class.getPackage().getImplementationVersion()),
                tiling,
                own,
                options.settings().seed(),
                options.maxDistance(),
                options.holesOnly(),
                options.maxHole(),
                options.stationary(),
                options.keepOutliers(),
                options.local()));
        if (options.local()) {
            FitOptions fit = options.fit();
            facts.addAll(List.of(
                    options.family(),
                    fit.method(),
                    fit.selection(),
                    fit.minOrder(),
                    fit.maxOrder(),
                    fit.fixed(),
                    fit.taper(),
                    fit.bandwidth()));
        }
        surveys.forEach(survey -> facts.add(survey.digest()));
        return UUID.nameUUIDFromBytes(facts.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
