package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Planes;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.StripWriter;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable whose map is not its last two axes, as when time comes last. It is seen with the map last, and its results are
 * put back in the file's order. All that follows the map's second axis in the file makes a block, which is turned once and
 * kept on the disk, so that the time does not grow as the square of the dates.
 */
final class Reordering {
    private final Variable stored;

    /** Where the map's axes are among the file's. */
    private final int first;

    private final int second;
    private final Input input;
    private final Planes planes;

    private Reordering(Variable stored, int first, int second, Input input) {
        this.stored = stored;
        this.first = first;
        this.second = second;
        this.input = input;
        this.planes = input.own(new Planes());
    }

    /** Null if the map is last already. */
    static @Nullable Reordering of(Variable variable, List<Dimension> map, Input input) {
        List<Dimension> axes = variable.dimensions();
        return map.equals(variable.mapAxes())
                ? null
                : new Reordering(variable, axes.indexOf(map.get(0)), axes.lastIndexOf(map.get(1)), input);
    }

    /** The variable with the map last. */
    Variable view() {
        List<Dimension> axes = new ArrayList<>(stored.dimensions());
        Dimension across = axes.remove(second);
        axes.add(axes.remove(first));
        axes.add(across);
        return new Variable(stored.name(), axes, stored.type(), stored.attributes(), this::read);
    }

    /** A result with its axes in the file's order. */
    Variable inFile(Variable result) {
        return new Variable(
                result.name(), inFile(result.dimensions()), result.type(), result.attributes(), result.data());
    }

    private List<Dimension> inFile(List<Dimension> viewed) {
        List<Dimension> axes = new ArrayList<>(viewed.subList(0, viewed.size() - 2));
        axes.add(first, viewed.get(viewed.size() - 2));
        axes.add(second, viewed.get(viewed.size() - 1));
        return axes;
    }

    /** The number of slabs that share a block. */
    private int depth(List<Dimension> axes) {
        return Math.toIntExact(Variable.size(axes.subList(second + 1, axes.size())));
    }

    /** The block that holds a row of a slab. */
    private long block(List<Dimension> axes, int slab, int row) {
        long between = Variable.size(axes.subList(first + 1, second));
        long outer = slab / depth(axes);
        return (outer / between * axes.get(first).length() + row) * between + outer % between;
    }

    private double[] read(int slab, Window window, SampleType type) throws IOException {
        List<Dimension> axes = stored.dimensions();
        SampleType kept = type.widened();
        int size = Math.toIntExact(axes.get(second).length() * kept.bytes());
        double[] values = new double[window.size()];
        for (int row = window.top(); row < window.bottom(); row++) {
            long block = block(axes, slab, row);
            ByteBuffer line = ByteBuffer.wrap(planes.get(block, slab % depth(axes), size, () -> turned(block, type)));
            for (int col = window.left(); col < window.right(); col++) {
                values[window.index(row, col)] = kept.get(line, col * kept.bytes());
            }
        }
        return values;
    }

    /** A block as one row of the map for each of its slabs. */
    private byte[] turned(long block, SampleType type) throws IOException {
        List<Dimension> axes = stored.dimensions();
        int depth = depth(axes);
        int length = (int) axes.get(second).length();
        Limits.requireUnpacked(2.0 * Double.BYTES * depth * length, "One row of it at all dates");
        long rows = Variable.rows(axes);
        int cols = (int) Variable.cols(axes);
        int lines = depth * length / cols;
        int height = (int) Math.min(lines, rows);
        SampleType kept = type.widened();
        ByteBuffer turned = ByteBuffer.allocate(depth * length * kept.bytes());
        for (int line = 0, cell = 0; line < lines; line += height) {
            long top = block * lines + line;
            for (double value :
                    stored.data().read((int) (top / rows), new Window((int) (top % rows), 0, height, cols), type)) {
                kept.put(turned.position((cell % depth * length + cell / depth) * kept.bytes()), value);
                cell++;
            }
        }
        return turned.array();
    }

    /** Where the rows of a result with these axes wait, until the last one lets it be written in the file's order. */
    Spool spool(List<Dimension> viewed) throws IOException {
        Path file = Files.createTempFile("wold-", ".rows");
        return new Spool(inFile(viewed), input.own(StripWriter.create(file, StandardOpenOption.DELETE_ON_CLOSE)));
    }

    /** The blocks of a result, each as one row of the map after another. */
    final class Spool {
        private final List<Dimension> axes;
        private final FileChannel file;

        private Spool(List<Dimension> axes, FileChannel file) {
            this.axes = axes;
            this.file = file;
        }

        void put(int slab, int row, double[] values) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
            bytes.asDoubleBuffer().put(values);
            BlockWriter.write(
                    file, (block(axes, slab, row) * depth(axes) + slab % depth(axes)) * bytes.capacity(), bytes);
        }

        void copyTo(Store store, int variable) throws IOException {
            int depth = depth(axes);
            int length = (int) axes.get(second).length();
            long bytes = (long) depth * length * Double.BYTES;
            long rows = Variable.rows(axes);
            double[] values = new double[(int) Variable.cols(axes)];
            try (Input blocks = new Input(file, "", null)) {
                long line = 0;
                for (long position = 0; position < blocks.size(); position += bytes) {
                    ByteBuffer block = blocks.read(position, bytes);
                    for (int cell = 0; cell < depth * length; line++) {
                        for (int col = 0; col < values.length; col++, cell++) {
                            values[col] = block.getDouble((cell % depth * length + cell / depth) * Double.BYTES);
                        }
                        store.put(variable, (int) (line / rows), (int) (line % rows), values);
                    }
                }
            }
        }
    }
}
