package dev.wold.spark;

import dev.wold.io.internal.format.FileNames;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Finds files and their side files for the driver. It lists each folder once, since a listing may be slow. */
final class RasterFinder {
    private static final Pattern SIDE = Pattern.compile("prj|xml|msk|wld|[a-z]{2,4}w");

    private final HadoopFiles files;
    private final Map<Path, NavigableSet<String>> listings = new HashMap<>();

    RasterFinder(HadoopFiles files) {
        this.files = files;
    }

    /** The raster at a path, or all in the folder there, bar hidden ones. */
    List<RasterFile> all(String name) {
        Path folder = files.qualified(name);
        if (!files.isFolder(folder)) {
            return List.of(one(name));
        }
        List<RasterFile> rasters = names(folder).stream()
                .filter(file -> !file.startsWith(".") && !file.startsWith("_"))
                .map(file -> in(folder, file, ""))
                .filter(RasterFile::isRaster)
                .toList();
        if (rasters.isEmpty()) {
            throw new InputException("The folder " + folder + " holds no rasters. Their names end in ."
                    + String.join(", .", RasterFile.WINDOWED) + ", ." + String.join(", .", RasterFile.WHOLE) + ".");
        }
        return rasters;
    }

    /** The file of a name, which may go on with {@code #} and a variable or band. */
    RasterFile one(String name) {
        Path path = files.qualified(name);
        String full = path.getName();
        for (int end = full.length(); end > 0; end = full.lastIndexOf('#', end - 1)) {
            if (names(path.getParent()).contains(full.substring(0, end))) {
                return in(path.getParent(), full.substring(0, end), full.substring(end));
            }
        }
        throw new InputException(
                files.isFolder(path)
                        ? name + " is a folder. An option takes one file."
                        : "There is no file " + path + ". Check its name and folder.");
    }

    private NavigableSet<String> names(Path folder) {
        return listings.computeIfAbsent(folder, unlisted -> new TreeSet<>(files.list(folder)));
    }

    private RasterFile in(Path folder, String file, String picks) {
        String stem = RasterFile.stem(file);
        List<String> sides = new ArrayList<>(names(folder).subSet(stem + ".", stem + "/"));
        sides.removeIf(side ->
                side.equals(file) || !SIDE.matcher(FileNames.extension(side)).matches());
        return new RasterFile(RasterFile.child(folder, file), picks, sides);
    }
}
