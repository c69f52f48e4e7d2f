package dev.wold.cli.internal.report;

import dev.wold.grid.Cell;
import dev.wold.predict.AutomaticCall;
import dev.wold.predict.Prediction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a fill's maps point out: a ring on each wild cell, and an outline round the cells of each other call. */
final class Marks {
    private static final int MOST_RINGS = 1_000;
    private static final String WILD = "outliers";
    private static final String GAPS = "Other cells are gaps that were filled";

    private final List<Ring> rings = new ArrayList<>();
    /** What each bit of a cell's flags stands for, by the code of its call. The first is any gap that was filled. */
    private final Map<String, String> kinds = new LinkedHashMap<>(Map.of("", GAPS));

    private long unmarked;

    private record Ring(int layer, int row, int col, double value) {}

    /** Takes the rows of a layer from row {@code top} on, and returns the flags of their cells. */
    int[] add(int layer, int top, Prediction strip) {
        for (Cell cell : strip.outliers()) {
            if (rings.size() < MOST_RINGS) {
                rings.add(new Ring(
                        layer, top + cell.row(), cell.col(), strip.input().get(cell.row(), cell.col())));
            } else {
                unmarked++;
            }
        }
        double[] input = strip.input().toArray();
        int[] flags = new int[input.length];
        for (int cell : strip.predictedCells()) {
            flags[cell] = Double.isNaN(input[cell]) ? 1 : 0;
        }
        for (AutomaticCall call : strip.calls()) {
            kinds.putIfAbsent(call.code(), call.description().message().split(": ", 2)[0]);
        }
        kinds.remove(WILD);
        List<String> codes = List.copyOf(kinds.keySet());
        strip.calledCells().forEach((code, cells) -> {
            int bit = codes.contains(code) ? 1 << codes.indexOf(code) : 0;
            cells.stream().forEach(cell -> flags[cell] |= bit);
        });
        return flags;
    }

    /** What each bit of the flags stands for. */
    List<String> kinds() {
        return List.copyOf(kinds.values());
    }

    /** Writes the rings on a map, hidden but for those of one layer. Each holds its value, which thinning may drop. */
    MapFrame ring(MapFrame frame, int shown) {
        for (Ring cell : rings) {
            String attributes = "class=\"wild\" data-layer=\"" + cell.layer + "\" data-cell=\"" + cell.row + ","
                    + cell.col + "\" data-value=\"" + Numbers.rounded(cell.value, 7) + "\"";
            frame.mark(attributes + (cell.layer == shown ? "" : " hidden"), cell.row, cell.col, "");
        }
        return frame;
    }

    /** Writes the chooser of what is outlined, and the key to the rings. */
    void writeKey(Html html, boolean gapsMayHide) {
        List<String> names = kinds();
        if (names.size() > 1 || gapsMayHide) {
            html.raw("<p class=\"note live\"><label class=\"outlined\">Outlined in blue <select autocomplete=\"off\">");
            for (int bit = 1; bit < names.size(); bit++) {
                html.element("option value=\"" + bit + "\"", names.get(bit));
            }
            html.element("option value=\"-1\"", "Nothing");
            if (gapsMayHide) {
                html.element("option value=\"0\"", "Blocks that hold a filled gap");
            }
            html.raw("</select></label></p>");
        }
        if (!rings.isEmpty()) {
            html.element(
                    "p class=\"note\"",
                    "Rings mark wild cells, which came back unchanged and took no part in the fill."
                            + (unmarked > 0 ? " Another " + Numbers.count(unmarked) + " are not marked." : ""));
        }
    }
}
