package dev.wold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.Wold;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.SceneFill;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** A small scene, and what one machine makes of it. */
final class Fixtures {
    static final Model MODEL = Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.2, "intercept", 5.0));
    static final int TILE = 70;

    private Fixtures() {}

    /** Three tiles in a row, with a gap across the first border that needs the coarse pass. */
    static Grid scene() {
        int cols = 3 * TILE;
        double[] values = Wold.simulate(MODEL, 16, cols, 1).toArray();
        Arrays.setAll(
                values, cell -> (cell % cols > 50 && cell % cols < 90) || cell % 11 == 5 ? Double.NaN : values[cell]);
        return Grid.of(16, cols, values)
                .withGeoreference(Georeference.of(500, 10, 0, 900, 0, -10).withCrs("EPSG:32633"));
    }

    /** Asserts that a folder holds the very bytes that one machine writes for an input. */
    static void assertAsOnOneMachine(Path input, FillOptions options, Path folder, Path scratch) {
        String[] name = String.valueOf(input.getFileName()).split("\\.");
        Path values = scratch.resolve(name[0] + ".filled." + name[1]);
        Path errors = scratch.resolve(name[0] + ".se." + name[1]);
        try (Raster raster = Raster.open(input, ReadOptions.defaults())) {
            assertThat(SceneFill.of(raster, options)
                            .withOutput(values)
                            .withSe(errors)
                            .run()
                            .filled())
                    .isPositive();
        }
        assertThat(folder.resolve(values.getFileName())).hasSameBinaryContentAs(values);
        assertThat(folder.resolve(errors.getFileName())).hasSameBinaryContentAs(errors);
    }
}
