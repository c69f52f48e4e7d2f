package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Outputs;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * Finished tiles as files, which outlive a run that is killed. Each is named by the key of all that it depends on, so a
 * tile of another input or other options is never taken for it.
 */
public final class TileFolder {
    private static final String SUFFIX = ".wold-tile";

    private final Path folder;

    /** A folder that is made when the first tile is finished. */
    public TileFolder(Path folder) {
        this.folder = folder;
    }

    /** The hidden folder beside an output. */
    public static Path beside(Path output) {
        return output.resolveSibling("." + output.getFileName() + ".tiles");
    }

    /** The tiles of one key. */
    public TileStore store(String key) {
        return new TileStore() {
            @Override
            public boolean has(int tile) {
                return Files.isRegularFile(file(key, tile));
            }

            @Override
            public void put(int tile, byte[] bytes) {
                write(file(key, tile), bytes);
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
            throw new InputException(
                    "A finished tile in " + folder + " is damaged or gone. Run again without {@resume}.", problem);
        }
    }

    /** Removes the tiles of every key, and the folder if it holds nothing else. */
    public void clear() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        } catch (DirectoryNotEmptyException others) {
            // The other files are not ours to remove.
        } catch (IOException problem) {
            throw Outputs.failure(folder, problem);
        }
    }
}
