package dev.wold.analyse.internal.zones;

import java.util.stream.IntStream;

/** Which cells some zones cover, and how much of each. */
@FunctionalInterface
public interface Cover {
    /** Takes a run of cells of one row, from column {@code from} up to {@code to}, of which a zone covers a share each. */
    @FunctionalInterface
    interface Visitor {
        void visit(int zone, int row, int from, int to, double share);
    }

    /** Visits what the zones cover of the rows from {@code top} up to {@code bottom}. */
    void visit(int top, int bottom, Visitor visitor);

    /** One zone of all cells. */
    static Cover whole(int cols) {
        return (top, bottom, visitor) -> IntStream.range(top, bottom).forEach(row -> visitor.visit(0, row, 0, cols, 1));
    }
}
