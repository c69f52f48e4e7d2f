package dev.wold.cli;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Small grids for the commands to work on. */
final class Scenes {
    static final Model MODEL =
            Model.of("exp", Map.of("theta[1,0]", 0.6, "theta[0,1]", 0.4, "theta[0,0]", -1.0, "intercept", 10.0));

    private Scenes() {}

    interface Cells {
        double at(int row, int col);
    }

    static Grid of(int rows, int cols, Cells cells) {
        double[] values = new double[rows * cols];
        for (int at = 0; at < values.length; at++) {
            values[at] = cells.at(at / cols, at % cols);
        }
        return Grid.of(rows, cols, values);
    }

    /** A draw from {@link #MODEL}. */
    static Grid field(int rows, int cols, long seed) {
        return Simulation.of(MODEL, rows, cols, Settings.defaults().withSeed(seed))
                .draw(0);
    }

    /** The grid with a hole of 3 × 3 cells about row 5, column 6, counted from 0. */
    static Grid holed(Grid grid) {
        return of(grid.rows(), grid.cols(), (row, col) -> inHole(row, col) ? Double.NaN : grid.get(row, col));
    }

    static boolean inHole(int row, int col) {
        return Math.abs(row - 5) <= 1 && Math.abs(col - 6) <= 1;
    }

    /** Writes layers as a NumPy file of three dimensions. */
    static void writeStack(Path file, List<Grid> layers) throws IOException {
        Grid first = layers.get(0);
        String shape = "(" + layers.size() + ", " + first.rows() + ", " + first.cols() + ")";
        String header = "%-117s\n".formatted("{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }");
        ByteBuffer bytes =
                ByteBuffer.allocate(128 + 8 * first.size() * layers.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0})
                .put(header.getBytes(StandardCharsets.US_ASCII));
        layers.forEach(layer -> Arrays.stream(layer.toArray()).forEach(bytes::putDouble));
        Files.write(file, bytes.array());
    }

    /** A scratch folder with {@code full.csv} of 12 × 14 cells, {@code gappy.csv} and {@code model.json}. */
    static Cli ready(Path folder) {
        Cli cli = new Cli(folder);
        Grid full = field(12, 14, 1);
        cli.write("full.csv", full);
        cli.write("gappy.csv", holed(full));
        cli.write("model.json", MODEL);
        return cli;
    }
}
