package dev.wold.io.internal;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the bytes of a named file come from. A cluster reads them from afar, for a local file that stands in. */
@FunctionalInterface
public interface ByteSources {
    /** The files of this machine. */
    ByteSources LOCAL = Files::newByteChannel;

    /** Opens a file for reading. */
    SeekableByteChannel open(Path file) throws IOException;
}
