package dev.wold.spark;

import dev.wold.io.internal.format.Outputs;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.run.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Files on any of Hadoop's file systems. Each is written whole or not at all, however often a task is tried. */
final class HadoopFiles {
    private final Configuration configuration;

    HadoopFiles(Configuration configuration) {
        this.configuration = configuration;
    }

    private interface Action<T> {
        T on(FileSystem system) throws IOException;
    }

    private <T> T with(Path path, Action<T> action) {
        try {
            FileSystem system = path.getFileSystem(configuration);
            // The local file system would otherwise leave a checksum file beside every output.
            return action.on(system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system);
        } catch (FileNotFoundException problem) {
            throw new InputException("Cannot open " + path + ". Check its name, folder and permissions.", problem);
        } catch (IOException problem) {
            throw new InputException("Cannot use " + path + ": " + problem.getMessage() + ".", problem);
        }
    }

    /** A path in full, with its scheme. */
    Path qualified(String name) {
        try {
            Path path = new Path(name);
            return with(path, system -> system.makeQualified(path));
        } catch (IllegalArgumentException problem) {
            throw new InputException("'" + name + "' is no Hadoop path.", problem);
        }
    }

    boolean isFolder(Path path) {
        return with(path, system -> system.getFileStatus(path).isDirectory());
    }

    /** The names of the files in a folder, in order. */
    List<String> list(Path folder) {
        return with(folder, system -> Stream.of(system.listStatus(folder))
                .filter(FileStatus::isFile)
                .map(file -> file.getPath().getName())
                .sorted()
                .toList());
    }

    byte[] read(Path file) {
        return with(file, system -> {
            try (InputStream in = system.open(file)) {
                return in.readAllBytes();
            }
        });
    }

    void download(Path file, java.nio.file.Path local) {
        with(file, system -> {
            try (InputStream in = system.open(file)) {
                return Files.copy(in, local);
            }
        });
    }

    SeekableByteChannel channel(Path file) {
        return with(file, system -> new HadoopChannel(system.getFileStatus(file).getLen(), system.open(file)));
    }

    /** Writes under a name of this attempt's own, and then renames. */
    void write(Path file, Path workFolder, Outputs.Body body) {
        with(file, system -> {
            Path part = new Path(workFolder, "part-" + UUID.randomUUID());
            try {
                try (OutputStream out = system.create(part)) {
                    body.writeTo(out);
                }
                // Most of these file systems refuse to rename over a file.
                if (!system.rename(part, file) && !(system.delete(file, false) && system.rename(part, file))) {
                    throw new IOException("it could not be put in its place");
                }
                return file;
            } finally {
                system.delete(part, false);
            }
        });
    }

    void makeFolder(Path folder) {
        if (!with(folder, system -> system.mkdirs(folder))) {
            throw new InputException("Cannot make the folder " + folder + ". Check its name and permissions.");
        }
    }

    void deleteFolder(Path folder) {
        with(folder, system -> system.delete(folder, true));
    }

    /** The finished tiles of one key in a folder. */
    TileStore tiles(Path folder, String key) {
        return new TileStore() {
            private Path file(int tile) {
                return new Path(folder, key + "-" + tile);
            }

            @Override
            public boolean has(int tile) {
                return with(folder, system -> system.exists(file(tile)));
            }

            @Override
            public void put(int tile, byte[] bytes) {
                write(file(tile), folder, out -> out.write(bytes));
            }

            @Override
            public ByteBuffer read(int tile, int position, int length) {
                return with(file(tile), system -> {
                    try (FSDataInputStream in = system.open(file(tile))) {
                        byte[] bytes = new byte[length];
                        in.readFully(position, bytes);
                        return ByteBuffer.wrap(bytes);
                    }
                });
            }
        };
    }
}
