package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Outputs;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Finished tiles as files, which outlive a run that is killed. Each is named by the key of all that it depends on, so a
 * tile of another input or other options is never taken for it.
 */
public final class TileFolder implements AutoCloseable {
    private static final String SUFFIX = ".wold-tile";

    private static final String LOCK = "lock";

    private final Path folder;
    private @Nullable FileChannel lock;

    /** A folder that is made when it is claimed. */
    public TileFolder(Path folder) {
        this.folder = folder;
    }

    /** The hidden folder beside an output. */
    public static Path beside(Path output) {
        return output.resolveSibling("." + output.getFileName() + ".tiles");
    }

    /** Takes the folder for this run, and refuses if another has it. The system frees it when a run is killed. */
    public void claim() {
        try {
            Files.createDirectories(folder);
            FileChannel channel =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!locks(channel)) {
                channel.close();
                throw new InputException("Another run is filling the same output, with its tiles in " + folder
                        + ". Wait for it, or name another output.");
            }
            lock = channel;
        } catch (IOException problem) {
            throw Outputs.failure(folder, problem);
        }
    }

    private static boolean locks(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        } catch (IOException unsupported) {
            // Some network file systems have no locks. Tiles are named by their content, so the work is only doubled.
            return true;
        }
    }

    /** The tiles of one key. */
    public TileStore store(String key) {
        return new TileStore() {
            @Override
            public boolean has(int tile) {
                try {
                    return TileStore.intact(Files.readAllBytes(file(key, tile)));
                } catch (IOException missing) {
                    return false;
                }
            }

            @Override
            public void put(int tile, byte[] bytes) {
                write(file(key, tile), TileStore.sealed(bytes));
            }

            @Override
            public ByteBuffer read(int tile, int position, int length) {
                return range(file(key, tile), position, length);
            }
        };
    }

    private Path file(String key, int tile) {
        return folder.resolve(key + "-" + tile + SUFFIX);
    }

    private void write(Path file, byte[] bytes) {
        Path part = folder.resolve("part-" + file.getFileName());
        try {
            Files.createDirectories(folder);
            Files.write(part, bytes);
            try (FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException problem) {
            throw Outputs.failure(folder, problem);
        }
    }

    private ByteBuffer range(Path file, int position, int length) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] bytes = new byte[length];
            in.seek(position);
            in.readFully(bytes);
            return ByteBuffer.wrap(bytes);
        } catch (IOException problem) {
            throw new InputException("A finished tile in " + folder + " is gone. Run again.", problem);
        }
    }

    /** Removes the tiles of every key, if this run has the folder. */
    public void clear() {
        if (lock == null) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
            for (Path file : files) {
                Files.delete(file);
            }
        } catch (IOException problem) {
            throw Outputs.failure(folder, problem);
        }
    }

    /** Frees the folder, and removes it if it holds nothing. */
    @Override
    public void close() {
        if (lock == null) {
            return;
        }
        try {
            lock.close();
            Files.deleteIfExists(folder.resolve(LOCK));
            Files.delete(folder);
        } catch (DirectoryNotEmptyException kept) {
            // Tiles wait there for the next run, or the files are not ours to remove.
        } catch (IOException problem) {
            throw Outputs.failure(folder, problem);
        }
    }
}
