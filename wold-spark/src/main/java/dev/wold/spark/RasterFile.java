package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.io.internal.format.FileNames;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * A file on one of Hadoop's file systems.
 *
 * @param path where it is
 * @param picks the variable or band that was named after it, with its {@code #}; or nothing
 * @param sides the names of its side files, such as {@code .prj} and {@code .aux.xml}
 */
@DefaultSerializer(JavaSerializer.class)
record RasterFile(Path path, String picks, List<String> sides) implements Serializable {
    static final List<String> WINDOWED = List.of("tif", "tiff", "npy");
    static final List<String> WHOLE =
            List.of("nc", "nc4", "asc", "csv", "tsv", "xyz", "xlsx", "png", "jpg", "jpeg", "pgm");

    /** Hadoop would take the start of a name with a colon for a scheme. */
    static Path child(Path folder, String name) {
        return new Path(folder, "./" + name);
    }

    static String stem(String name) {
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The name without its extension. */
    String stem() {
        return stem(path.getName());
    }

    /** Whether its extension is that of a raster. */
    boolean isRaster() {
        return windowed() || WHOLE.contains(FileNames.extension(path.getName()));
    }

    /** Whether it is read where it lies, by windows. */
    boolean windowed() {
        return WINDOWED.contains(FileNames.extension(path.getName()));
    }

    /** Copies it and its side files to a new folder on this machine. One that is read by windows is left empty there. */
    java.nio.file.Path fetch(HadoopFiles files, java.nio.file.Path folder) {
        java.nio.file.Path local = made(folder).resolve(path.getName());
        sides.forEach(side -> files.download(child(path.getParent(), side), folder.resolve(side)));
        if (!windowed()) {
            files.download(path, local);
            return local;
        }
        try {
            return Files.createFile(local);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    static java.nio.file.Path made(java.nio.file.Path folder) {
        try {
            return Files.createDirectories(folder);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
