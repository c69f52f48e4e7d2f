package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Dataset;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The open files that a scene is read from.
 *
 * @param input the bands to fill
 * @param mask a file of one band whose zeros and gaps mark cells that are neither filled nor used
 * @param covariates files of one band that enter the mean
 */
public record SceneFiles(Dataset input, Optional<Dataset> mask, List<Dataset> covariates) {
    /** Refuses layers that do not match the input. */
    public SceneFiles {
        mask.ifPresent(layer -> requireMatch("The mask", layer, input));
        covariates.forEach(layer -> requireMatch("A covariate", layer, input));
    }

    private static void requireMatch(String name, Dataset layer, Dataset input) {
        Scene.requireShape(
                name,
                layer.header().rows(),
                layer.header().cols(),
                input.header().rows(),
                input.header().cols());
        if (layer.bands().size() > 1) {
            throw new InputException(name + " has " + layer.bands().size() + " bands. Give a file of one.");
        }
    }

    /** The input's bands, each with the other files. */
    public Scene scene() {
        return new Scene(
                input.header().rows(),
                input.header().cols(),
                input.bands().stream()
                        .map(band -> new Scene.Layer("Band " + (band + 1), source(band), band, band, 0))
                        .toList(),
                List.of(),
                false);
    }

    private LayerSource source(int band) {
        return window -> new Patch(
                read(input, band, window),
                mask.map(layer -> read(layer, layer.bands().get(0), window)),
                covariates.stream()
                        .map(layer -> read(layer, layer.bands().get(0), window))
                        .toList());
    }

    private static Grid read(Dataset layer, int band, Window window) {
        return layer.read(band, window.top(), window.left(), window.height(), window.width());
    }

    /** The bytes that the layers take whose formats have no windows. */
    public long bytesHeld() {
        return Stream.of(Stream.of(input), mask.stream(), covariates.stream())
                .flatMap(layers -> layers)
                .filter(layer -> !layer.windowed())
                .mapToLong(layer -> (long) Double.BYTES
                        * layer.header().rows()
                        * layer.header().cols())
                .sum();
    }
}
