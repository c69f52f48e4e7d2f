package dev.wold.io.internal.scene;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.FileNames;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An open file to be filled, with its helpers on its own cells.
 *
 * @param input the bands
 * @param mask whose zeros and gaps mark cells that are neither filled nor used
 * @param covariates what enters the mean
 */
public record SceneFile(Dataset input, Optional<Dataset> mask, List<Dataset> covariates) {
    /** Aligns the helpers with the input, and refuses those that do not fit it. */
    public static SceneFile of(Dataset input, Optional<Dataset> mask, List<Dataset> covariates) {
        return new SceneFile(
                input,
                mask.map(helper -> helper.alignedTo(input, Raster.Role.MASK)),
                covariates.stream()
                        .map(helper -> helper.alignedTo(input, Raster.Role.COVARIATE))
                        .toList());
    }

    /** The file's name without its folder. */
    String name() {
        return FileNames.last(input.name());
    }

    /** A band, in a scene of which this file takes up a rectangle. The rest of the scene is masked out. */
    LayerSource source(int band, Window extent) {
        return source(band, extent, true, true);
    }

    /** The same, or only gaps, in which the rest of the scene is filled too unless covariates are needed there. */
    LayerSource beyondExtent(int band, Window extent, boolean observed) {
        return source(band, extent, observed, !covariates.isEmpty());
    }

    private LayerSource source(int band, Window extent, boolean observed, boolean confined) {
        return window -> {
            Window own = extent.inside(window);
            Patch patch = new Patch(
                    observed ? read(input, band, own) : gaps(own),
                    mask.map(helper -> read(helper, band, own)),
                    covariates.stream().map(helper -> read(helper, band, own)).toList());
            if (!confined || window.within(extent).equals(window)) {
                return patch;
            }
            double[] inside = new double[window.size()];
            Arrays.setAll(
                    inside,
                    cell -> extent.contains(window.top() + cell / window.width(), window.left() + cell % window.width())
                            ? 1
                            : 0);
            return patch.keeping(inside);
        };
    }

    private Grid gaps(Window window) {
        Grid gaps = Grid.of(1, 1, new double[] {Double.NaN}).window(0, 0, window.height(), window.width());
        Georeference place = input.header().place();
        return place == null ? gaps : gaps.withGeoreference(place.shifted(window.top(), window.left()));
    }

    static Grid read(Dataset file, int band, Window window) {
        return file.read(band, window.top(), window.left(), window.height(), window.width());
    }

    /** The bytes that the files take whose formats have no windows. */
    long bytesHeld() {
        long whole = Stream.of(Stream.of(input), mask.stream(), covariates.stream())
                .flatMap(files -> files)
                .filter(file -> !file.windowed())
                .count();
        return whole * Double.BYTES * input.header().rows() * input.header().cols();
    }
}
