package dev.wold.cli.internal.shell;

import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.ByteSources;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of a command: its settings, its open grids, its warnings, and its outputs, which appear together or not at all. */
public final class Run implements AutoCloseable {
    private final Invocation invocation;
    private final List<Output> named;
    private final Path folder;
    private final Settings settings;
    private final Outputs outputs;
    private final Map<Path, Path> staged = new LinkedHashMap<>();
    private final List<Raster> rasters = new ArrayList<>();
    private final Map<String, Warning> warnings = new LinkedHashMap<>();
    private ByteSources bytes = ByteSources.LOCAL;
    private WriteOptions storage = WriteOptions.defaults();

    Run(Invocation invocation, List<Invocation> each, Path folder, Settings settings) {
        this.invocation = invocation;
        this.folder = folder;
        this.settings = settings;
        this.outputs = Outputs.protecting(each.stream()
                .flatMap(own -> own.values(Path.class).stream())
                .distinct()
                .toList());
        // An output that every file names, as the report of a stack, is one output.
        this.named = each.stream()
                .flatMap(own -> own.outputs().stream()
                        .filter(output -> own.equals(each.get(0))
                                || !each.get(0).values(Output.class).contains(output)))
                .toList();
    }

    /** A run that writes nothing itself, and whose grids may come from elsewhere. */
    public static Run reading(Invocation invocation, Settings settings, ByteSources bytes) {
        Run run = new Run(invocation, List.of(), Path.of(""), settings);
        run.bytes = bytes;
        return run;
    }

    /** The seed, threads and progress listener that the user asked for. */
    public Settings settings() {
        return settings;
    }

    /** What the user typed. */
    public Invocation invocation() {
        return invocation;
    }

    /** Sets how results are stored that take the form of the files opened from now on. */
    public void storeAs(WriteOptions options) {
        storage = options;
    }

    /** Opens a grid file. The run reports its warnings and closes it. */
    public Raster open(Path file, ReadOptions options) {
        Raster raster = Raster.open(file, options, storage, bytes);
        rasters.add(raster);
        outputs.protect(raster.files());
        return raster;
    }

    public void warn(Warning warning) {
        warnings.putIfAbsent(warning.message(), warning);
    }

    public void warn(List<Warning> more) {
        for (Warning warning : more) {
            warn(warning);
        }
    }

    /** The warnings so far, each once. */
    public List<Warning> warnings() {
        for (Raster raster : rasters) {
            warn(raster.warnings());
        }
        return List.copyOf(warnings.values());
    }

    /** What was done to bring points and helpers onto the grids, each sentence once. */
    List<String> notes() {
        return rasters.stream()
                .flatMap(raster -> raster.notes().stream())
                .distinct()
                .toList();
    }

    /** An output in the current folder, named after an input, such as {@code NAME.filled.tif}. */
    public Output outputNamedAfter(Path input, String suffix) {
        Output output = new Output(folder.resolve(Output.stem(input) + "." + suffix));
        stage(output);
        return output;
    }

    /** Checks an output and returns the file to write in its stead. Call it before the work for a name that no option gave. */
    public Path stage(Output output) {
        Path file = staged.get(output.path());
        if (file == null) {
            file = outputs.stage(output.path());
            staged.put(output.path(), file);
        }
        return file;
    }

    /** Writes a text file. */
    public void write(Output output, String text) {
        try {
            Files.write(stage(output), text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException problem) {
            throw Outputs.failure(output.path(), problem);
        }
    }

    /** The outputs written so far. */
    public List<String> files() {
        List<String> files = new ArrayList<>();
        for (Map.Entry<Path, Path> output : staged.entrySet()) {
            if (Files.exists(output.getValue())) {
                files.add(output.getKey().toString());
            } else if (StackWriters.byDate(output.getKey())) {
                String extension = FileNames.extension(output.getKey().toString());
                try {
                    Outputs.filesBeside(output.getValue()).stream()
                            .map(file -> output.getKey()
                                    .resolveSibling(file.getFileName())
                                    .toString())
                            .filter(file -> FileNames.extension(file).equals(extension))
                            .sorted()
                            .forEach(files::add);
                } catch (IOException problem) {
                    throw Outputs.failure(output.getKey(), problem);
                }
            }
        }
        return files;
    }

    /** The first output that was named, by the user or after an input. */
    public Path firstOutput() {
        return staged.keySet().iterator().next();
    }

    void checkOutputs() {
        for (Output output : named) {
            staged.put(output.path(), outputs.stage(output.path()));
        }
    }

    void commit() {
        rasters.forEach(raster -> outputs.protect(raster.files()));
        outputs.commit();
    }

    @Override
    public void close() {
        try (outputs) {
            for (Raster raster : rasters) {
                raster.close();
            }
        }
    }
}
