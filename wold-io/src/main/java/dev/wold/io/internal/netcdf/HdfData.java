package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.BlockCache;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Planes;
import dev.wold.io.internal.format.SampleType;
import dev.wold.predict.internal.scene.Window;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * The values of an HDF5 dataset. Chunks are put together here, so that a window unpacks only those it touches, and one
 * that was never written reads as the fill value.
 */
final class HdfData implements Variable.Data {
    private static final long CHUNK_COPIES = 4;

    private final Input input;
    private final Dataset dataset;
    private final List<Dimension> axes;
    private final Planes planes;
    private final BlockCache cache = new BlockCache();

    HdfData(Input input, Dataset dataset, List<Dimension> axes) {
        this.input = input;
        this.planes = input.own(new Planes());
        this.dataset = dataset;
        this.axes = axes;
    }

    @Override
    public double[] read(int slab, Window window, SampleType type) throws IOException {
        ByteOrder order = HdfAttributes.order(dataset.getDataType());
        long rows = Variable.rows(axes);
        long cols = Variable.cols(axes);
        if (HdfReader.guarded(dataset::isEmpty)) {
            return filled(window.size());
        }
        if (dataset instanceof ChunkedDataset chunked && !axes.isEmpty()) {
            return chunks(chunked, slab, window, type, order);
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            return input.samples(
                    contiguous.getDataAddress() + slab * rows * cols * type.bytes(), cols, window, type, order);
        }
        Window part = new Window((int) (slab * rows) + window.top(), window.left(), window.height(), window.width());
        return HdfReader.guarded(() -> {
            ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().slice().order(order);
            double[] values = new double[compact.remaining() / type.bytes()];
            Arrays.setAll(values, i -> type.get(compact, i * type.bytes()));
            return part.cut(values, (int) cols);
        });
    }

    private double[] filled(int size) {
        double[] values = new double[size];
        Arrays.fill(
                values,
                HdfReader.guarded(
                        () -> dataset.getFillValue() instanceof Number fill ? fill.doubleValue() : Double.NaN));
        return values;
    }

    private double[] chunks(ChunkedDataset chunked, int slab, Window window, SampleType type, ByteOrder order)
            throws IOException {
        int[] shape = HdfReader.guarded(chunked::getChunkDimensions);
        int rank = axes.size();
        if (shape.length != rank || Arrays.stream(shape).anyMatch(side -> side < 1)) {
            throw Input.damaged("its chunks have an impossible size");
        }
        double bytes = Arrays.stream(shape).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
        Limits.requireUnpacked(bytes, "One of its chunks");
        Limits.requireMemory(CHUNK_COPIES * (long) bytes);
        int rowAxis = Math.max(rank - 2, 0);
        int height = shape[rowAxis];
        int width = rank < 2 ? 1 : shape[rank - 1];
        int[] corner = new int[rank];
        int slabInChunk = 0;
        for (int axis = rowAxis - 1, rest = slab, stride = 1; axis >= 0; stride *= shape[axis], axis--) {
            int index = (int) (rest % axes.get(axis).length());
            rest = (int) (rest / axes.get(axis).length());
            corner[axis] = index - index % shape[axis];
            slabInChunk += index % shape[axis] * stride;
        }
        int planeBytes = height * width * type.bytes();
        double touched = (double) ((window.bottom() - 1) / height - window.top() / height + 1)
                * (double) ((window.right() - 1) / width - window.left() / width + 1);
        boolean apart = Planes.pays(touched * bytes, (long) bytes / planeBytes);
        BlockCache.Loader loader = () -> chunk(chunked, corner, (int) bytes);
        double[] values = filled(window.size());
        for (int top = window.top() / height * height; top < window.bottom(); top += height) {
            for (int left = window.left() / width * width; left < window.right(); left += width) {
                corner[rank - 1] = left;
                corner[rowAxis] = top;
                byte[] samples = apart
                        ? planes.get(key(corner), slabInChunk, planeBytes, loader)
                        : cache.get(key(corner), (long) bytes, loader);
                if (samples.length > 0) {
                    Window extent = new Window(top, left, height, width);
                    type.copy(
                            ByteBuffer.wrap(samples).order(order),
                            apart ? 0 : slabInChunk * planeBytes,
                            extent,
                            window,
                            values);
                }
            }
        }
        return values;
    }

    private long key(int[] corner) {
        long key = 0;
        for (int axis = 0; axis < corner.length; axis++) {
            key = key * axes.get(axis).length() + corner[axis];
        }
        return key;
    }

    /** No bytes, if the chunk was never written. The library tells that apart from damage only in words. */
    private static byte[] chunk(ChunkedDataset chunked, int[] corner, int bytes) {
        return HdfReader.guarded(() -> {
            try {
                byte[] chunk = chunked.getDecompressedChunk(corner.clone());
                // The library leaves a Fletcher checksum on the end.
                if (chunk.length != bytes && chunk.length != bytes + Integer.BYTES) {
                    throw Input.damaged("a chunk does not unpack to its size");
                }
                return chunk;
            } catch (HdfException problem) {
                if (String.valueOf(problem.getMessage()).startsWith("No chunk with offset")) {
                    return new byte[0];
                }
                throw problem;
            }
        });
    }
}
