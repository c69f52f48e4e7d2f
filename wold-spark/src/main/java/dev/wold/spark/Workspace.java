package dev.wold.spark;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.Outputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What one task has open, and its scratch folder on the executor. Closing it releases both. */
final class Workspace implements AutoCloseable {
    private final HadoopFiles files;
    private final Path folder;
    private final List<Dataset> opened = new ArrayList<>();

    Workspace(HadoopFiles files) {
        this.files = files;
        try {
            this.folder = Files.createTempDirectory("wold");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    Path newFolder() {
        try {
            return Files.createTempDirectory(folder, "part");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    Dataset open(RasterFile file, ReadOptions options) {
        Dataset dataset = file.open(files, newFolder(), options);
        opened.add(dataset);
        return dataset;
    }

    @Override
    public void close() {
        opened.forEach(Dataset::close);
        Outputs.remove(folder.toFile());
    }
}
