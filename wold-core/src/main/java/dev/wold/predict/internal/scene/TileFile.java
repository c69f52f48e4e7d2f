package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A finished tile as bytes: the length of its head; the head, with its window, where each row's gaps start, and its
 * nodes, model, guides and warnings; then the gaps in reading order, so that a few rows are read without the rest.
 */
public final class TileFile {
    /** Changes with the layout or the meaning of the bytes, so that older tiles are not resumed. */
    private static final int VERSION = 5;

    private static final int GAP_BYTES = Integer.BYTES + 2 * Double.BYTES + Float.BYTES + Byte.BYTES;

    final Window window;
    final Optional<CoarseNodes> nodes;
    /** The model that filled it, with rows and columns counted from the window's corner. */
    final Model model;

    /** The model under which its errors go together. */
    final Model errorModel;

    final List<Share> guides = new ArrayList<>();
    final List<Warning> warnings = new ArrayList<>();
    private final TileStore store;
    private final int tile;
    private final int firstGap;
    private final int[] rowStarts;

    /** Takes one gap's prediction on the model's scale, with its distance from the data and a bit for each kind of call. */
    interface Visitor {
        void visit(int row, int col, double mean, double variance, double clearance, int calls);
    }

    /** A guide, by its place in the stack or −1, with its share of the weight times the cells filled. */
    record Share(String name, int layer, double weight) implements Serializable {
        Share plus(Share other) {
            return new Share(name, layer, weight + other.weight);
        }

        GuideShare named() {
            return new GuideShare(name, layer < 0 ? OptionalInt.empty() : OptionalInt.of(layer), weight);
        }
    }

    /** Reads a tile's head. */
    TileFile(TileStore store, int tile) {
        this.store = store;
        this.tile = tile;
        this.firstGap = store.read(tile, 0, Integer.BYTES).getInt();
        ByteBuffer head = store.read(tile, Integer.BYTES, firstGap - Integer.BYTES);
        this.window = window(head);
        this.rowStarts = new int[window.height() + 1];
        Arrays.setAll(rowStarts, r -> head.getInt());
        Window area = window(head);
        this.nodes = Optional.of(new CoarseNodes(
                        area, doubles(head, area.size()), doubles(head, area.size()), doubles(head, area.size())))
                .filter(found -> area.size() > 0);
        this.model = model(head);
        this.errorModel = model(head);
        for (int left = head.getInt(); left > 0; left--) {
            guides.add(new Share(text(head), head.getInt(), head.getDouble()));
        }
        texts(head).forEach((code, message) -> warnings.add(new Warning(code, message)));
    }

    /** The number of cells that it predicts. */
    int gaps() {
        return rowStarts[window.height()];
    }

    /** The bytes of a tile's head, which are all that the coarse pass reads. */
    public static byte[] head(byte[] bytes) {
        return Arrays.copyOf(bytes, ByteBuffer.wrap(bytes).getInt());
    }

    /** Takes the law within a window, and each gap's distance from the data by its place in the law. */
    static byte[] encode(Window window, GapLaw law, IntToDoubleFunction clearance, Optional<CoarseNodes> nodes) {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(head)) {
            writeHead(out, window, law, nodes.orElse(CoarseNodes.empty(new Window(0, 0, 0, 0), 0)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        int[] cells = law.cells();
        int firstGap = Integer.BYTES + head.size();
        ByteBuffer out = ByteBuffer.allocate(firstGap + GAP_BYTES * cells.length)
                .putInt(firstGap)
                .put(head.toByteArray());
        byte[] calls = new byte[window.size()];
        law.calls().forEach((kind, changed) -> changed.stream()
                .forEach(cell -> calls[cell] |= (byte) (1 << kind.ordinal())));
        for (int gap = 0; gap < cells.length; gap++) {
            out.putInt(cells[gap])
                    .putDouble(law.means()[gap])
                    .putDouble(law.variances()[gap])
                    .putFloat((float) clearance.applyAsDouble(gap))
                    .put(calls[cells[gap]]);
        }
        return out.array();
    }

    private static void writeHead(DataOutputStream out, Window window, GapLaw law, CoarseNodes nodes)
            throws IOException {
        write(out, window);
        for (int r = 0; r <= window.height(); r++) {
            int found = Arrays.binarySearch(law.cells(), r * window.width());
            out.writeInt(found < 0 ? -found - 1 : found);
        }
        write(out, nodes.area());
        for (double[] values : List.of(nodes.anomalies(), nodes.variances(), nodes.sources())) {
            for (double value : values) {
                out.writeDouble(value);
            }
        }
        write(out, law.model());
        write(out, law.correlation().map(ErrorCorrelation::model).orElse(law.model()));
        out.writeInt(law.guides().size());
        for (GuideShare guide : law.guides()) {
            write(out, guide.name());
            out.writeInt(guide.layer().orElse(-1));
            out.writeDouble(guide.share() * law.cells().length);
        }
        Map<String, String> messages = new LinkedHashMap<>();
        law.warnings().forEach(warning -> messages.putIfAbsent(warning.code(), Messages.of(warning)));
        write(out, messages);
    }

    private static void write(DataOutputStream out, Window area) throws IOException {
        for (int number : List.of(area.top(), area.left(), area.height(), area.width())) {
            out.writeInt(number);
        }
    }

    private static void write(DataOutputStream out, Model model) throws IOException {
        write(out, model.family());
        write(out, model.parameters());
        write(out, model.options());
        out.writeInt(model.parts().size());
        for (Model part : model.parts()) {
            write(out, part);
        }
    }

    private static void write(DataOutputStream out, Map<String, ?> entries) throws IOException {
        out.writeInt(entries.size());
        for (Map.Entry<String, ?> entry : entries.entrySet()) {
            write(out, entry.getKey());
            write(out, String.valueOf(entry.getValue()));
        }
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static Model model(ByteBuffer in) {
        String family = text(in);
        Map<String, Double> parameters = new LinkedHashMap<>();
        texts(in).forEach((name, value) -> parameters.put(name, Double.valueOf(value)));
        return Model.of(
                family,
                parameters,
                texts(in),
                IntStream.range(0, in.getInt()).mapToObj(part -> model(in)).toList());
    }

    private static Map<String, String> texts(ByteBuffer in) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            entries.put(text(in), text(in));
        }
        return entries;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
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
            int calls = Byte.toUnsignedInt(in.get());
            int row = window.top() + cell / window.width();
            int col = window.left() + cell % window.width();
            if (part.contains(row, col)) {
                visitor.visit(row, col, mean, variance, clearance, calls);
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
                options.local(),
                options.separately(),
                options.maxTimeGap(),
                options.fit().transform(),
                options.fit().trend(),
                new TreeSet<>(options.skipped())));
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
