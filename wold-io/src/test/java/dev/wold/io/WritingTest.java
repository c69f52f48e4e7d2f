package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.io.internal.format.Outputs;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs appear whole or not at all, never replace an input, and can be streamed. */
class WritingTest {
    @TempDir
    private Path folder;

    @Test
    void anInputIsNeverReplaced() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "1.5,2\n");
        List<Path> names = List.of(
                input,
                folder.resolve("./in.csv"),
                Files.createSymbolicLink(folder.resolve("soft.csv"), input),
                Files.createLink(folder.resolve("hard.csv"), input),
                Files.createSymbolicLink(folder.resolve("here"), folder).resolve("in.csv"));
        try (Raster raster = Fixtures.open(input)) {
            for (Path name : names) {
                assertThatThrownBy(() -> raster.write(Fixtures.bands(raster), Raster.Content.VALUES, name))
                        .hasMessageContaining("would replace the input");
            }
        }
        assertThat(input).hasContent("1.5,2");
    }

    @Test
    void aFullDiskLeavesEarlierOutputs() throws IOException {
        Path first = Files.writeString(folder.resolve("first.txt"), "old");
        try (Outputs outputs = Outputs.protecting(List.of())) {
            outputs.write(first, out -> out.write('n'));
            assertThatThrownBy(() -> outputs.write(folder.resolve("second.txt"), out -> {
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("second.txt", "No space");
        }
        assertThat(first).hasContent("old");
        assertThat(Fixtures.listing(folder)).containsExactly("first.txt");
    }

    @Test
    void outputsAppearTogetherWithTheirSideFiles() throws IOException {
        Files.writeString(folder.resolve("a.asc.aux.xml"), "notes on an earlier a.asc");
        try (Outputs outputs = Outputs.protecting(List.of())) {
            Grids.write(Grids.read(Fixtures.file("corner.asc")), outputs.stage(folder.resolve("a.asc")));
            outputs.write(folder.resolve("b.txt"), out -> out.write('b'));
            assertThatThrownBy(() -> outputs.stage(folder.resolve("./b.txt"))).hasMessageContaining("Two outputs");
            assertThatThrownBy(() -> outputs.stage(folder.resolve("absent/c.txt")))
                    .hasMessageContaining("does not exist");
            assertThat(folder.resolve("a.asc")).doesNotExist();
            outputs.commit();
        }
        assertThat(Fixtures.listing(folder)).containsExactly("a.asc", "a.prj", "b.txt");
    }

    @Test
    void aTerminatedRunLeavesNothing() throws IOException, InterruptedException {
        Path target = Files.writeString(folder.resolve("out.txt"), "old");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Stalled.class.getName(), target.toString())
                .start();
        assertThat(run.getInputStream().read()).isEqualTo('!');
        assertThat(Fixtures.listing(folder)).hasSize(2);
        run.toHandle().destroy();
        run.waitFor();
        assertThat(Fixtures.listing(folder)).containsExactly("out.txt");
        assertThat(target).hasContent("old");
    }

    /** Stages an output and waits to be stopped. */
    static final class Stalled {
        private Stalled() {}

        public static void main(String[] arguments) throws IOException {
            try (Outputs outputs = Outputs.protecting(List.of())) {
                outputs.write(Path.of(arguments[0]), out -> out.write('n'));
                System.out.println('!');
                System.exit(System.in.read());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "npy"})
    void stripsGiveTheSameBytesAsWholeBands(String extension) throws IOException {
        Path input = Fixtures.file("scaled.tif");
        Path whole = folder.resolve("whole." + extension);
        Path streamed = folder.resolve("strips." + extension);
        try (Raster raster = Fixtures.open(input);
                RasterWriter writer = raster.writer(streamed, Raster.Content.VALUES)) {
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, whole);
            for (int band : raster.bands()) {
                writer.append(raster.read(band, 0, 0, 12, 21));
                assertThatThrownBy(writer::finish).isInstanceOf(InputException.class);
                writer.append(raster.read(band, 12, 0, 7, 21));
            }
            assertThat(streamed).doesNotExist();
            writer.finish();
        }
        assertThat(streamed).hasSameBinaryContentAs(whole);
    }

    @Test
    void anUnfinishedWriterLeavesNothing() throws IOException {
        try (Raster raster = Fixtures.open(Fixtures.file("striped.tif"));
                RasterWriter writer = raster.writer(folder.resolve("a.tif"), Raster.Content.VALUES)) {
            writer.append(raster.read(0, 0, 0, 3, 21));
        }
        assertThat(Fixtures.listing(folder)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "scaled.tif, a.csv, withBand",
        "striped.tif, a.xlsx, .csv",
        "rotated.tif, a.asc, rotated",
        "rotated.tif, a.nc, rotated",
        "grey.png, a.png, floating point"
    })
    void anUnfitFormatIsRefusedBeforeTheWork(String input, String output, String cause) {
        try (Raster raster = Fixtures.open(Fixtures.file(input))) {
            assertThatThrownBy(() -> raster.requireWritable(folder.resolve(output), Raster.Content.ERRORS))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"grey.png", "deep.png", "colour.png"})
    void aPictureComesBackAsAPicture(String name) {
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, folder.resolve(name));
            try (Raster back = Fixtures.open(folder.resolve(name))) {
                Fixtures.assertSame(Fixtures.values(Fixtures.bands(back)), Fixtures.values(Fixtures.bands(raster)));
                assertThat(back.georeference()).isEqualTo(raster.georeference());
            }
        }
    }
}
