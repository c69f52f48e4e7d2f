package dev.wold.io.internal.table;

import dev.wold.grid.Grid;
import dev.wold.io.internal.format.Product;
import java.io.IOException;
import java.util.List;

/** The way a table lays out its grid, which results take over. */
public interface TableForm {
    /** A matrix without labels. */
    TableForm PLAIN = new MatrixForm(List.of(), List.of());

    /** Takes the cells of a table in reading order. */
    interface Sink {
        /** Adds a number, or a gap for NaN. */
        void number(double value) throws IOException;

        /** Adds a name. */
        void label(String label) throws IOException;

        /** Adds a cell of the input, whose text spells the number, or no number for NaN. */
        void asWritten(String text, double number) throws IOException;

        /** Ends the line. */
        void endLine() throws IOException;

        /** Adds a line of names, if there are any. */
        default void header(List<String> names) throws IOException {
            for (String name : names) {
                label(name);
            }
            if (!names.isEmpty()) {
                endLine();
            }
        }
    }

    /** Lays a grid out. */
    void write(Grid grid, Product product, Sink sink) throws IOException;
}
