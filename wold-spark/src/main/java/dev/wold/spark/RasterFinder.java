package dev.wold.spark;

import dev.wold.io.internal.format.FilePattern;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;

/** Finds files and their side files for the driver. It lists each folder once, since a listing may be slow. */
final class RasterFinder {
    private final HadoopFiles files;
    private final Map<Path, NavigableSet<String>> listings = new HashMap<>();
    private final Map<Path, List<Path>> matches = new HashMap<>();

    RasterFinder(HadoopFiles files) {
        this.files = files;
    }

    /** The rasters of a name, or all in the folder there, bar hidden ones. */
    List<RasterFile> all(String name) {
        Path folder = files.qualified(name);
        if (!files.isFolder(folder)) {
            return named(name);
        }
        List<RasterFile> rasters = names(folder).stream()
                .filter(file -> !isHidden(file))
                .map(file -> in(folder, file, ""))
                .filter(RasterFile::isRaster)
                .toList();
        if (rasters.isEmpty()) {
            throw new InputException("The folder " + folder + " holds no rasters. Their names end in ."
                    + String.join(", .", RasterFile.WINDOWED) + ", ." + String.join(", .", RasterFile.WHOLE) + ".");
        }
        return rasters;
    }

    private static boolean isHidden(String file) {
        return file.startsWith(".") || file.startsWith("_");
    }

    /** The file of a name, or else those that it matches. It may go on with {@code #} and a variable or band. */
    List<RasterFile> named(String name) {
        Path path = files.qualified(name);
        String full = path.getName();
        boolean listable = !FilePattern.isWild(path.getParent().toUri().getPath());
        for (int end = full.length(); listable && end > 0; end = full.lastIndexOf('#', end - 1)) {
            if (names(path.getParent()).contains(full.substring(0, end))) {
                return List.of(in(path.getParent(), full.substring(0, end), full.substring(end)));
            }
        }
        if (name.matches("(?s).*[*?\\[{].*")) {
            String pattern = full.split("#", 2)[0];
            List<RasterFile> found =
                    matches.computeIfAbsent(RasterFile.child(path.getParent(), pattern), files::matching).stream()
                            .filter(file -> !isHidden(file.getName()) && !FilePattern.isSideFile(file.getName()))
                            .map(file -> in(file.getParent(), file.getName(), full.substring(pattern.length())))
                            .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw new InputException(
                files.isFolder(path)
                        ? name + " is a folder. An option takes a file or a pattern."
                        : "There is no file " + path + ". Check its name and folder.");
    }

    private NavigableSet<String> names(Path folder) {
        return listings.computeIfAbsent(folder, unlisted -> new TreeSet<>(files.list(folder)));
    }

    private RasterFile in(Path folder, String file, String picks) {
        String stem = RasterFile.stem(file);
        List<String> sides = new ArrayList<>(names(folder).subSet(stem + ".", stem + "/"));
        sides.removeIf(side -> side.equals(file) || !FilePattern.isSideFile(side));
        return new RasterFile(RasterFile.child(folder, file), picks, sides);
    }
}
