package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * One raster, or one stack of rasters, with all that an executor needs to find its files.
 *
 * @param words the arguments
 * @param inputs the rasters
 * @param helpers the files that the options name, by what was typed for them
 * @param output the folder of the results
 */
@DefaultSerializer(JavaSerializer.class)
record FileJob(List<String> words, List<RasterFile> inputs, Map<String, List<RasterFile>> helpers, Path output)
        implements Serializable {
    /** Finds the files that the options name for some rasters. */
    static FileJob of(List<String> words, List<RasterFile> inputs, Path output, RasterFinder finder) {
        Map<String, List<RasterFile>> helpers = new LinkedHashMap<>();
        for (RasterFile input : inputs) {
            Arguments.parse(wordsFor(words, input), name -> {
                helpers.computeIfAbsent(name, typed -> new ArrayList<>(finder.named(typed)));
                return java.nio.file.Path.of("unread");
            });
        }
        return new FileJob(new ArrayList<>(words), new ArrayList<>(inputs), helpers, output);
    }

    /** The arguments as they are for one raster. */
    static List<String> wordsFor(List<String> words, RasterFile input) {
        return words.stream().map(word -> word.replace("{name}", input.stem())).toList();
    }

    /** What messages call it. */
    String name() {
        return inputs.size() > 1 ? "The stack" : inputs.get(0).path().getName();
    }

    /** Where its finished tiles and outputs wait. */
    Path workFolder() {
        return RasterFile.child(output, "." + inputs.get(0).path().getName() + ".tiles");
    }
}
