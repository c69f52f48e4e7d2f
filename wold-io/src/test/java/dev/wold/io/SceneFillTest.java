package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.run.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SceneFillTest {
    private static final int ROWS = 8;
    private static final int COLS = 160;
    private static final Model MODEL = Model.of("exp", Map.of("theta[1,0]", 0.6, "theta[0,1]", 0.4));
    private static final FillOptions FOUR_TILES =
            FillOptions.defaults().withModel(MODEL).withTile(40);

    @TempDir
    Path folder;

    private static Grid scene(long seed) {
        return Wold.simulate(MODEL, ROWS, COLS, seed).map(value -> value > 1 ? Double.NaN : value);
    }

    private SceneFill.Result fill(String input, String output, FillOptions options, boolean resume) {
        try (Raster raster = Raster.open(folder.resolve(input), ReadOptions.defaults())) {
            return SceneFill.of(raster, options)
                    .withOutput(folder.resolve(output))
                    .withResume(resume)
                    .run();
        }
    }

    private void stopAfterThreeTiles() {
        Settings stopping = Settings.defaults().withThreads(1).withProgress((stage, done, total) -> {
            if (stage.equals("Filling tiles") && done == 3) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> fill("in.tif", "out.tif", FOUR_TILES.withSettings(stopping), false))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aStoppedRunLeavesNoOutputAndResumesToTheSameBytes() {
        Grids.write(scene(1), folder.resolve("in.tif"));
        stopAfterThreeTiles();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.tif", ".out.tif.tiles");
        assertThat(fill("in.tif", "out.tif", FOUR_TILES, true).resumed()).isEqualTo(3);
        assertThat(fill("in.tif", "fresh.tif", FOUR_TILES, true).resumed()).isZero();
        assertThat(folder.resolve("out.tif")).hasSameBinaryContentAs(folder.resolve("fresh.tif"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.tif", "out.tif", "fresh.tif");
    }

    @Test
    void tilesOfAnotherInputOrOtherOptionsAreNeverResumed() {
        Grids.write(scene(1), folder.resolve("in.tif"));
        for (FillOptions other : List.of(
                FOUR_TILES.withModel(MODEL.with(Map.of("nugget", 0.1))),
                FOUR_TILES.withHolesOnly(true),
                FOUR_TILES.withTile(41))) {
            stopAfterThreeTiles();
            assertThat(fill("in.tif", "out.tif", other, true).resumed()).isZero();
        }
        stopAfterThreeTiles();
        double[] values = scene(1).toArray();
        values[values.length - 1] = 0.123;
        Grids.write(Grid.of(ROWS, COLS, values), folder.resolve("in.tif"));
        assertThat(fill("in.tif", "out.tif", FOUR_TILES, true).resumed()).isZero();
    }

    @Test
    void everyBandIsFilledAndOneWithoutDataIsLeft() throws IOException {
        List<Grid> bands = List.of(scene(1), scene(2).map(value -> Double.NaN), scene(3));
        Product three = new Product(Header.of(ROWS, COLS, 3, Storage.DOUBLES, null), Raster.Content.VALUES, null);
        Formats.write(three, bands, folder.resolve("in.npy"), List.of());
        for (FillOptions options : List.of(FOUR_TILES, FOUR_TILES.withTile(COLS))) {
            for (String output : List.of("out.tif", "out.nc")) {
                SceneFill.Result result = fill("in.npy", output, options, false);
                assertThat(result.warnings()).singleElement().matches(warning -> warning.message()
                        .startsWith("Band 2: "));
                try (Raster out = Raster.open(folder.resolve(output), ReadOptions.defaults())) {
                    assertThat(out.read(1).observed()).isZero();
                    assertThat(out.read(2).toArray())
                            .isEqualTo(Wold.fill(bands.get(2), options).values().toArray());
                }
            }
        }
    }
}
