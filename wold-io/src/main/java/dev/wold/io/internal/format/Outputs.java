package dev.wold.io.internal.format;

import dev.wold.run.InputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * The outputs of one run, which appear together and whole, or not at all, and never replace an input.
 *
 * <p>Each is written under its own name in a hidden folder beside its target, so that side files such as {@code .prj}
 * go with it, and is renamed on {@link #commit}. The folders are removed on {@link #close} and when the JVM is told to
 * stop. Only a kill that the JVM cannot see leaves one behind.
 */
public final class Outputs implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    private static final int REMOVALS = 20;
    private static final long PAUSE_NANOS = 50_000_000;

    private final Set<Path> inputs = new LinkedHashSet<>();
    private final Map<Path, Path> stagedByTarget = new LinkedHashMap<>();
    private final Thread cleaner = new Thread(this::discard, "wold-outputs");
    private boolean hooked;
    private boolean discarded;

    /** Writes the content of one file. */
    @FunctionalInterface
    public interface Body {
        /** Writes to a buffered stream that the caller closes. */
        void writeTo(OutputStream out) throws IOException;
    }

    private Outputs(List<Path> inputs) {
        inputs.stream()
                .flatMap(input -> FilePattern.expand(input).stream())
                .map(input -> Address.of(input).file())
                .forEach(this.inputs::add);
    }

    /** No outputs yet, and the files that none may replace. */
    public static Outputs protecting(List<Path> inputs) {
        return new Outputs(inputs);
    }

    /** Adds files that none may replace, such as the parts of a mosaic, and checks the outputs that are staged. */
    public synchronized void protect(List<Path> more) {
        if (inputs.addAll(more)) {
            for (Path target : stagedByTarget.keySet()) {
                try {
                    requireReplaceable(target, target);
                } catch (IOException problem) {
                    throw failure(target, problem);
                }
            }
        }
    }

    /** The error for a failed write. */
    public static InputException failure(Path target, IOException problem) {
        return new InputException(
                "Cannot write " + target.getFileName() + ": " + reason(problem)
                        + ". Check the folder and the free space on its disk.",
                problem);
    }

    public static String reason(IOException problem) {
        if (problem instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = problem instanceof FileSystemException failure ? failure.getReason() : problem.getMessage();
        return reason == null ? "the file system refused" : reason;
    }

    /** Checks a target and returns the file to write in its stead, which has the same name. Call it before the work. */
    public synchronized Path stage(Path target) {
        try {
            Path real = resolve(target);
            requireReplaceable(real, target);
            if (stagedByTarget.containsKey(real)) {
                throw new InputException("Two outputs are both named " + target + ". Give each its own name.");
            }
            if (discarded) {
                throw new IOException("the run is ending");
            }
            if (!hooked) {
                Runtime.getRuntime().addShutdownHook(cleaner);
                hooked = true;
            }
            Path staged = newFolderBeside(real).resolve(String.valueOf(target.getFileName()));
            stagedByTarget.put(real, staged);
            return staged;
        } catch (IOException problem) {
            throw failure(target, problem);
        }
    }

    /** Stages a target and writes it. */
    public void write(Path target, Body body) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(stage(target)))) {
            body.writeTo(out);
        } catch (IOException problem) {
            throw failure(target, problem);
        }
    }

    /** Puts every staged file that was written in its place. A signal to stop waits for this. */
    public synchronized void commit() {
        Map<Path, Path> moves = new LinkedHashMap<>();
        Map<Path, Path> sources = new HashMap<>();
        Path current = Path.of("the outputs");
        try {
            for (Map.Entry<Path, Path> entry : stagedByTarget.entrySet()) {
                current = entry.getKey();
                for (Path file : filesBeside(entry.getValue())) {
                    Path target = file.equals(entry.getValue()) ? current : current.resolveSibling(file.getFileName());
                    requireReplaceable(target, target);
                    Path rival = sources.putIfAbsent(target, file);
                    if (rival != null && Files.mismatch(rival, file) >= 0) {
                        throw new InputException("Two outputs both need the file " + target.getFileName()
                                + ". Give them names that differ before the dot.");
                    }
                    moves.put(file, target);
                }
            }
            for (Map.Entry<Path, Path> entry : stagedByTarget.entrySet()) {
                // GDAL's notes on an earlier output, such as its scale or statistics, would be applied to the new one.
                Path stale = Sidecars.auxiliaryOf(entry.getKey());
                if (moves.containsKey(entry.getValue()) && Files.isRegularFile(stale)) {
                    requireReplaceable(stale, stale);
                    Files.delete(stale);
                }
            }
            for (Map.Entry<Path, Path> move : moves.entrySet()) {
                current = move.getValue();
                if (Files.isDirectory(move.getKey()) && Files.exists(current)) {
                    // A folder cannot be replaced in one step. The earlier one is removed with the hidden folder.
                    Files.move(
                            current,
                            move.getKey().resolveSibling(".replaced-" + current.getFileName()),
                            StandardCopyOption.ATOMIC_MOVE);
                }
                Files.move(move.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException problem) {
            throw failure(current, problem);
        }
    }

    /** Removes whatever was not committed. */
    @Override
    public synchronized void close() {
        discard();
        if (hooked) {
            hooked = false;
            try {
                Runtime.getRuntime().removeShutdownHook(cleaner);
            } catch (IllegalStateException stopping) {
                // The JVM is stopping, and the hook will find nothing left to do.
            }
        }
    }

    private synchronized void discard() {
        discarded = true;
        for (Path staged : stagedByTarget.values()) {
            File folder = Objects.requireNonNull(staged.getParent()).toFile();
            // A program that is being stopped may still add a file.
            for (int i = 0; !remove(folder) && folder.exists() && i < REMOVALS; i++) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** Best effort: a folder that cannot be removed must not hide the error that ended the run. */
    public static boolean remove(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (int i = 0; children != null && i < children.length; i++) {
            remove(children[i]);
        }
        return file.delete();
    }

    /** The file that a name stands for, so that a link is written through and two names of one file are seen as one. */
    private static Path resolve(Path target) throws IOException {
        Path path = target.toAbsolutePath();
        for (int i = 0; i < MAX_LINKS && Files.isSymbolicLink(path); i++) {
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        if (Files.exists(path) && !Files.isRegularFile(path) && !isStore(path)) {
            throw new InputException("The output " + target + " is a folder or a device. Name a file.");
        }
        Path folder = path.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException("The folder of the output " + target + " does not exist. Create it first.");
        }
        return folder.toRealPath().resolve(path.getFileName());
    }

    /** Of folders, only a Zarr store is an output. */
    private static boolean isStore(Path path) {
        return FileNames.extension(path.toString()).equals("zarr") && Address.isZarrStore(path);
    }

    private static boolean overlap(Path output, Path input) throws IOException {
        if (Address.isZarrStore(input) && output.startsWith(input.toRealPath())) {
            return true;
        }
        return Files.exists(output)
                && (Files.isSameFile(output, input) || input.toRealPath().startsWith(output));
    }

    private void requireReplaceable(Path real, Path target) throws IOException {
        if (Files.isDirectory(real) && !isStore(real)) {
            throw new InputException("The output " + target + " is a folder. Name a file.");
        }
        for (Path input : inputs) {
            if (Files.exists(input) && overlap(real, input)) {
                throw new InputException(
                        "The output " + target + " would replace the input " + input + ". Give it another name.");
            }
        }
    }

    /** The JDK's temporary folders would start a secure random generator, which a short run notices. */
    private static Path newFolderBeside(Path target) throws IOException {
        for (long suffix = System.nanoTime(); ; suffix++) {
            try {
                return Files.createDirectory(target.resolveSibling(".wold-" + Long.toHexString(suffix)));
            } catch (FileAlreadyExistsException taken) {
                // Another run has this name; try the next.
            }
        }
    }

    /** What has been written for a staged file: itself, its side files, or a file for each date. */
    public static List<Path> filesBeside(Path staged) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> folder = Files.newDirectoryStream(Objects.requireNonNull(staged.getParent()))) {
            for (Path file : folder) {
                if (Files.isRegularFile(file) || file.equals(staged) || isStore(file)) {
                    files.add(file);
                }
            }
        }
        return files;
    }
}
