package dev.wold.spark;

import dev.wold.io.internal.format.Outputs;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Files on any of Hadoop's file systems. Each is written whole or not at all, however often a task is tried. */
final class HadoopFiles {
    /** A rename may fail in ways of the store's own, and is safe to repeat. */
    private static final int COMMIT_TRIES = 3;

    private final FileSystems systems;

    HadoopFiles(FileSystems systems) {
        this.systems = systems;
    }

    private interface Action<T> {
        T on(FileSystem system) throws IOException;
    }

    private <T> T with(Path path, Action<T> action) {
        return FileSystems.patiently(path, () -> action.on(systems.holding(path)));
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
        return with(
                path,
                system -> system.exists(path) && system.getFileStatus(path).isDirectory());
    }

    /** The names of the files in a folder, in order. */
    List<String> list(Path folder) {
        return with(folder, system -> Stream.of(system.listStatus(folder))
                .filter(FileStatus::isFile)
                .map(file -> file.getPath().getName())
                .sorted()
                .toList());
    }

    /** The files that one of Hadoop's patterns matches, in order. */
    List<Path> matching(Path pattern) {
        return with(pattern, system -> Stream.ofNullable(system.globStatus(pattern))
                .flatMap(Stream::of)
                .filter(FileStatus::isFile)
                .map(FileStatus::getPath)
                .sorted()
                .toList());
    }

    private byte[] read(Path file) {
        return with(file, system -> {
            try (InputStream in = system.open(file)) {
                return in.readAllBytes();
            }
        });
    }

    void download(Path file, java.nio.file.Path local) {
        with(file, system -> {
            try (InputStream in = system.open(file)) {
                return Files.copy(in, local, StandardCopyOption.REPLACE_EXISTING);
            }
        });
    }

    SeekableByteChannel channel(Path file) {
        return with(
                file,
                system -> new HadoopChannel(file, system.getFileStatus(file).getLen(), system.open(file)));
    }

    /** Writes a file in a work folder, under a name of this attempt's own. */
    Path stage(Path workFolder, Outputs.Body body) {
        return with(workFolder, system -> {
            Path part = new Path(workFolder, "part-" + UUID.randomUUID());
            try (OutputStream out = system.create(part)) {
                body.writeTo(out);
            }
            return part;
        });
    }

    /** Puts a staged output in its place. An earlier output is moved aside first, and comes back if that fails. */
    void commit(Path part, Path file) {
        Path aside = part.suffix(".replaced");
        for (int tries = 1; ; tries++) {
            try {
                with(file, system -> replace(system, part, file, aside));
                return;
            } catch (RuntimeException problem) {
                if (tries == COMMIT_TRIES || problem instanceof InputException) {
                    with(file, system -> system.exists(aside) && !system.exists(file) && system.rename(aside, file));
                    throw problem;
                }
            }
        }
    }

    /** Safe to repeat, since a rename whose answer was lost has taken the part away. */
    private static boolean replace(FileSystem system, Path part, Path file, Path aside) throws IOException {
        if (!system.exists(part)) {
            return system.getFileStatus(file).isFile();
        }
        if (system.exists(file) && system.getFileStatus(file).isDirectory()) {
            throw new InputException(
                    "The output " + file + " is a folder. Remove it, or choose another output folder.");
        }
        if (!renamed(system, part, file)) {
            system.delete(aside, false);
            if (!system.rename(file, aside) || !renamed(system, part, file)) {
                throw new IOException("it could not be put in its place");
            }
        }
        return true;
    }

    /** Where the name is taken, HDFS answers false and S3A throws. */
    private static boolean renamed(FileSystem system, Path from, Path to) throws IOException {
        try {
            return system.rename(from, to);
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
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
                return with(folder, system -> system.exists(file(tile)))
                        && TileStore.intact(HadoopFiles.this.read(file(tile)));
            }

            @Override
            public void put(int tile, byte[] bytes) {
                Path part = stage(folder, out -> out.write(TileStore.sealed(bytes)));
                // A tile that another attempt has finished has the same bytes, and stays.
                if (!with(folder, system -> !system.exists(part) || renamed(system, part, file(tile))) && !has(tile)) {
                    commit(part, file(tile));
                }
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
