package dev.wold.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** A file on one of Hadoop's file systems, as the channel that the readers take. */
final class HadoopChannel implements SeekableByteChannel {
    private final Path file;
    private final long size;
    private final FSDataInputStream in;
    private long position;
    private boolean open = true;

    HadoopChannel(Path file, long size, FSDataInputStream in) {
        this.file = file;
        this.size = size;
        this.in = in;
    }

    @Override
    public int read(ByteBuffer target) {
        if (position >= size) {
            return -1;
        }
        byte[] bytes = new byte[(int) Math.min(target.remaining(), size - position)];
        // The readers would take an IOException for bad input, which is never tried again.
        target.put(FileSystems.patiently(file, () -> {
            in.readFully(position, bytes);
            return bytes;
        }));
        position += bytes.length;
        return bytes.length;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long next) {
        position = next;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        in.close();
    }
}
