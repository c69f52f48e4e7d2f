package dev.wold.io.internal.npy;

import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The samples of a {@code .npy} file, which start at byte {@code start}. In Fortran's order the first axis runs fastest. */
record NpySource(Input input, Header header, long start, ByteOrder order, boolean fortran, int axes) implements Source {
    @Override
    public double[] read(int band, Window window) throws IOException {
        SampleType type = header.bands().get(band).type();
        if (!fortran) {
            long bandBytes = (long) header.rows() * header.cols() * type.bytes();
            return input.samples(start + band * bandBytes, header.cols(), window, type, order);
        }
        double[] values = new double[window.size()];
        long rowBytes = (long) header.bands().size() * type.bytes();
        for (int c = 0; c < window.width(); c++) {
            long first = ((long) window.left() + c) * header.rows() + window.top();
            ByteBuffer column = input.read(start + first * rowBytes, window.height() * rowBytes)
                    .order(order);
            for (int r = 0; r < window.height(); r++) {
                values[r * window.width() + c] = type.get(column, (int) (r * rowBytes) + band * type.bytes());
            }
        }
        return values;
    }

    @Override
    public String extension() {
        return "npy";
    }

    @Override
    public boolean windowed() {
        return true;
    }
}
