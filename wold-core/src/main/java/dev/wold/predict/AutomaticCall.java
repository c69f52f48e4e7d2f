package dev.wold.predict;

import dev.wold.grid.Cell;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Labels;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A judgement that the default fill made and that changed a result, such as taking 0 for a floor. The data cannot settle
 * such a call, so the errors allow for its being wrong, and an option undoes it. Immutable.
 */
public final class AutomaticCall {
    private final CallKind kind;
    private final long cells;
    private final Cell first;
    private final Cell topLeft;
    private final Cell bottomRight;

    private AutomaticCall(CallKind kind, long cells, Cell first, Cell topLeft, Cell bottomRight) {
        this.kind = kind;
        this.cells = cells;
        this.first = first;
        this.topLeft = topLeft;
        this.bottomRight = bottomRight;
    }

    /** A call on some cells of a grid with so many columns, of which there must be one. */
    static AutomaticCall of(CallKind kind, BitSet cells, int cols) {
        IntSummaryStatistics across = cells.stream().map(cell -> cell % cols).summaryStatistics();
        int first = cells.nextSetBit(0);
        return new AutomaticCall(
                kind,
                across.getCount(),
                new Cell(first / cols, first % cols),
                new Cell(first / cols, across.getMin()),
                new Cell((cells.length() - 1) / cols, across.getMax()));
    }

    /**
     * For wold's own modules: the calls of a layer, given those so far and those of a strip from row {@code top} on.
     *
     * @hidden
     */
    @Internal
    public static List<AutomaticCall> joined(List<AutomaticCall> earlier, List<AutomaticCall> strip, int top) {
        Map<CallKind, AutomaticCall> all = new EnumMap<>(CallKind.class);
        earlier.forEach(call -> all.put(call.kind, call));
        UnaryOperator<Cell> lowered = cell -> new Cell(top + cell.row(), cell.col());
        for (AutomaticCall call : strip) {
            AutomaticCall own = new AutomaticCall(
                    call.kind,
                    call.cells,
                    lowered.apply(call.first),
                    lowered.apply(call.topLeft),
                    lowered.apply(call.bottomRight));
            all.merge(
                    call.kind,
                    own,
                    (a, b) -> new AutomaticCall(
                            a.kind,
                            a.cells + b.cells,
                            a.first,
                            new Cell(
                                    Math.min(a.topLeft.row(), b.topLeft.row()),
                                    Math.min(a.topLeft.col(), b.topLeft.col())),
                            new Cell(
                                    Math.max(a.bottomRight.row(), b.bottomRight.row()),
                                    Math.max(a.bottomRight.col(), b.bottomRight.col()))));
        }
        return List.copyOf(all.values());
    }

    /**
     * For wold's own modules: the warnings of those calls that are in real doubt.
     *
     * @hidden
     */
    @Internal
    public static List<Warning> warnings(List<AutomaticCall> calls) {
        return calls.stream()
                .filter(call -> call.kind.warns)
                .map(AutomaticCall::description)
                .toList();
    }

    /** A fixed name for programs, such as {@code drawn-back}. */
    public String code() {
        return Labels.of(kind);
    }

    /** The number of cells: the observed ones that were left out, or else the gaps that were changed. */
    public long cells() {
        return cells;
    }

    /** The first of them in reading order. */
    public Cell first() {
        return first;
    }

    /** The top left corner of the smallest rectangle that holds them. */
    public Cell topLeft() {
        return topLeft;
    }

    /** Its bottom right corner. */
    public Cell bottomRight() {
        return bottomRight;
    }

    /** What was done to which cells, in plain words, and the options that undo it. */
    public Warning description() {
        String where =
                cells == 1 ? "1 cell, at " + first : cells + " cells, between " + topLeft + " and " + bottomRight;
        return new Warning(code(), kind.what + ": " + where + ". " + kind.advice);
    }

    @Override
    public String toString() {
        return description().message();
    }
}
