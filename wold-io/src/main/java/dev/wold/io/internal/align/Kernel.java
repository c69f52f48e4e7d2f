package dev.wold.io.internal.align;

import dev.wold.predict.internal.scene.Window;
import java.util.function.DoubleBinaryOperator;

/** A way to tell a grid's value between the centres of its cells. */
interface Kernel {
    /** The value of the cell that a position lies in. */
    Kernel NEAREST = new Kernel() {
        @Override
        public String words() {
            return "by nearest cell";
        }

        @Override
        public int reach() {
            return 0;
        }

        @Override
        public DoubleBinaryOperator over(Window area, double[] values) {
            return (row, col) -> values[area.index(nearest(row), nearest(col))];
        }
    };

    /** The cell of a position. One on a border goes to the next cell, whatever the rounding. */
    static int nearest(double position) {
        return (int) Math.floor(position + 0.500_001);
    }

    /** How a summary names it. */
    String words();

    /** How many cells around a position's own can matter to its value. */
    int reach();

    /** The value at a row and column, from a part of the grid that has gaps past the grid's edges. */
    DoubleBinaryOperator over(Window area, double[] values);
}
