package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.FileNames;
import dev.wold.run.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * A raster on one of Hadoop's file systems.
 *
 * @param path where it is
 * @param sides the names of its side files, such as {@code .prj} and {@code .aux.xml}
 */
@DefaultSerializer(JavaSerializer.class)
record RasterFile(Path path, List<String> sides) implements Serializable {
    private static final List<String> WINDOWED = List.of("tif", "tiff", "npy");
    private static final List<String> WHOLE =
            List.of("nc", "nc4", "asc", "csv", "tsv", "xyz", "xlsx", "png", "jpg", "jpeg", "pgm");
    private static final Pattern SIDE = Pattern.compile("prj|xml|msk|wld|[a-z]{2,4}w");

    /** The raster at a path, or all in the folder there, bar hidden ones. */
    static List<RasterFile> at(String name, HadoopFiles files) {
        Path path = files.qualified(name);
        boolean many = files.isFolder(path);
        Path folder = many ? path : path.getParent();
        List<String> names = files.list(folder);
        List<String> sides = names.stream()
                .filter(other -> SIDE.matcher(FileNames.extension(other)).matches())
                .toList();
        List<RasterFile> rasters = new ArrayList<>();
        for (String file : many ? names.stream().filter(RasterFile::isRaster).toList() : List.of(path.getName())) {
            String start = stem(file) + ".";
            rasters.add(new RasterFile(
                    child(folder, file),
                    new ArrayList<>(sides.stream()
                            .filter(side -> side.startsWith(start))
                            .toList())));
        }
        if (rasters.isEmpty()) {
            throw new InputException("The folder " + path + " holds no rasters. Their names end in ."
                    + String.join(", .", WINDOWED) + ", ." + String.join(", .", WHOLE) + ".");
        }
        return rasters;
    }

    /** Hadoop would take the start of a name with a colon for a scheme. */
    static Path child(Path folder, String name) {
        return new Path(folder, "./" + name);
    }

    private static boolean isRaster(String name) {
        String extension = FileNames.extension(name);
        return !name.startsWith(".")
                && !name.startsWith("_")
                && (WINDOWED.contains(extension) || WHOLE.contains(extension));
    }

    private static String stem(String name) {
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The name without its extension. */
    String stem() {
        return stem(path.getName());
    }

    /** Whether it is read where it lies, by windows. */
    boolean windowed() {
        return WINDOWED.contains(FileNames.extension(path.getName()));
    }

    /** Opens it, with an empty folder on this machine for what the readers need there. */
    Dataset open(HadoopFiles files, java.nio.file.Path scratch, ReadOptions options) {
        for (String side : sides) {
            files.download(child(path.getParent(), side), scratch.resolve(side));
        }
        java.nio.file.Path local = scratch.resolve(path.getName());
        if (!windowed()) {
            files.download(path, local);
        }
        return Dataset.open(files.channel(path), path.getName(), local, options);
    }
}
