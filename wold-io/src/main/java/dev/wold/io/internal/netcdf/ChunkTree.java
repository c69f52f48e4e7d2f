package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.BlockWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** The index of a variable's chunks: a B-tree of version 1 (section III.A.1 of HDF5's format specification). */
record ChunkTree(List<Dimension> axes, BlockWriter chunks) {
    /** The children that a node has room for, unless a file says otherwise. */
    private static final int CHILDREN = 64;

    private static final int NODE_PREFIX_BYTES = 24;

    /** The length of a chunk along each axis, and then the bytes of a value. */
    long[] sides() {
        long[] sides = new long[axes.size() + 1];
        Arrays.fill(sides, 1);
        sides[axes.size() - 1] = chunks.shape().width();
        sides[Math.max(axes.size() - 2, 0)] = chunks.shape().height();
        sides[axes.size()] = chunks.shape().type().bytes();
        return sides;
    }

    /** Appends the nodes level by level, and returns the address of the root. */
    long write(FileChannel out) throws IOException {
        int count = chunks.shape().blocks();
        if (count == 0) {
            return HdfBytes.UNDEFINED;
        }
        int nodeBytes = NODE_PREFIX_BYTES + CHILDREN * Long.BYTES + (CHILDREN + 1) * key(0).size();
        IntToLongFunction children = chunks::offset;
        for (long level = 0, span = 1; ; level++, span *= CHILDREN) {
            long start = out.position();
            int nodes = (count + CHILDREN - 1) / CHILDREN;
            IntToLongFunction address =
                    node -> node < 0 || node >= nodes ? HdfBytes.UNDEFINED : start + (long) node * nodeBytes;
            for (int node = 0; node < nodes; node++) {
                int end = Math.min(count, (node + 1) * CHILDREN);
                HdfBytes bytes = new HdfBytes()
                        .add("TREE")
                        .add(1, 1, level)
                        .add(2, end - (long) node * CHILDREN)
                        .add(8, address.applyAsLong(node - 1), address.applyAsLong(node + 1));
                for (int child = node * CHILDREN; child < end; child++) {
                    bytes.add(key(child * span)).add(8, children.applyAsLong(child));
                }
                bytes.add(key(end * span)).padTo(nodeBytes);
                out.position(BlockWriter.write(out, out.position(), ByteBuffer.wrap(bytes.toArray())));
            }
            if (nodes == 1) {
                return start;
            }
            children = address;
            count = nodes;
        }
    }

    /** A chunk's size and corner. Past the last chunk, it is that chunk's far corner. */
    private HdfBytes key(long chunk) {
        int last = chunks.shape().blocks() - 1;
        long[] sides = sides();
        long[] corner = new long[sides.length];
        long rest = Math.min(chunk, last);
        for (int axis = axes.size() - 1; axis >= 0; axis--) {
            long along = (axes.get(axis).length() + sides[axis] - 1) / sides[axis];
            corner[axis] = (rest % along + (chunk > last ? 1 : 0)) * sides[axis];
            rest /= along;
        }
        return new HdfBytes()
                .add(4, chunk > last ? 0 : chunks.size((int) chunk), 0)
                .add(8, corner);
    }
}
