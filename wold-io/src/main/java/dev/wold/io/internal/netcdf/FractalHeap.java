package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.HugeFractalHeapObjectUnfilteredRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Where HDF5 keeps the attributes of an object that has more than eight (section III.G of its format specification).
 * The library's reader stops at a block that was never allocated, and knows only one object too large for a block.
 */
final class FractalHeap {
    private static final int MANAGED = 0;
    private static final int HUGE = 1;
    /** A block starts with a signature and a version. */
    private static final int PREFIX_BYTES = 5;

    private final HdfBackingStorage file;
    private final long hugeObjects;
    private final int width;
    private final long firstBlockSize;
    private final long largestDirectBlock;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final int rootRows;

    FractalHeap(HdfBackingStorage file, long address) {
        this.file = file;
        int lengths = file.getSizeOfLengths();
        int offsets = file.getSizeOfOffsets();
        ByteBuffer header = read(address, 26 + 12 * lengths + 3 * offsets);
        ChecksumUtils.validateChecksum(header);
        header.position(PREFIX_BYTES + 5);
        long largestManaged = number(header, Integer.BYTES);
        header.position(header.position() + lengths);
        hugeObjects = number(header, offsets);
        header.position(header.position() + 9 * lengths + offsets);
        width = header.getChar();
        firstBlockSize = number(header, lengths);
        largestDirectBlock = number(header, lengths);
        offsetBytes = (header.getChar() + Byte.SIZE - 1) / Byte.SIZE;
        lengthBytes = Utils.bytesNeededToHoldNumber(Math.min(largestDirectBlock - 1, largestManaged));
        header.position(header.position() + Short.BYTES);
        root = number(header, offsets);
        rootRows = header.getChar();
    }

    /** The bytes of the object that an identifier stands for. */
    ByteBuffer object(ByteBuffer identifier) {
        ByteBuffer id = identifier.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        int kind = id.get() >> 4 & 3;
        if (kind == MANAGED) {
            long offset = number(id, offsetBytes);
            return read(rootRows == 0 ? root + offset : address(root, offset), number(id, lengthBytes));
        }
        long key = number(id, Math.min(id.remaining(), Long.BYTES));
        if (kind == HUGE) {
            for (HugeFractalHeapObjectUnfilteredRecord huge :
                    new BTreeV2<HugeFractalHeapObjectUnfilteredRecord>(file, hugeObjects).getRecords()) {
                if (huge.getId() == key) {
                    return read(huge.getAddress(), huge.getLength());
                }
            }
        }
        throw Input.damaged("an attribute is not where it is listed");
    }

    /** The address of an offset within an indirect block. Its rows hold blocks that double in size from the third on. */
    private long address(long block, long offset) {
        int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (width * firstBlockSize));
        long size = firstBlockSize << Math.max(row - 1, 0);
        long inRow = offset - (row == 0 ? 0 : width * size);
        int offsets = file.getSizeOfOffsets();
        long entry = block + PREFIX_BYTES + offsets + offsetBytes + ((long) row * width + inRow / size) * offsets;
        long child = number(read(entry, offsets), offsets);
        if (child == Constants.UNDEFINED_ADDRESS) {
            throw Input.damaged("an attribute lies in a block that was never written");
        }
        return size <= largestDirectBlock ? child + inRow % size : address(child, inRow % size);
    }

    private ByteBuffer read(long address, long length) {
        if (length > file.size() - address) {
            throw Input.damaged("an attribute runs past the end");
        }
        return file.readBufferFromAddress(address, Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static long number(ByteBuffer bytes, int size) {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value |= Byte.toUnsignedLong(bytes.get()) << (Byte.SIZE * i);
        }
        return value;
    }
}
