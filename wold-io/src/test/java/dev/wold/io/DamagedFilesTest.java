package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.grid.Grid;
import dev.wold.io.internal.format.Limits;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is read or refused with an {@link InputException}, and nothing else comes out. */
class DamagedFilesTest {
    /** Raise it with {@code -Dwold.fuzz=N} for a longer search. */
    private static final int TRIALS = Integer.getInteger("wold.fuzz", 100);

    private static final byte[] TELLING =
            "\0\0\1\2\177\377\377\200,;\"\n\t -.e9#x".getBytes(StandardCharsets.ISO_8859_1);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "striped.tif",
                "bigtiff.tif",
                "lzw-predictor2-big-endian.tif",
                "deflate-predictor3.tif",
                "zstd-tiled.tif",
                "packbits.tif",
                "scaled.tif",
                "jpeg-ycbcr.tif",
                "twelve-bits.tif",
                "internal-mask.tif",
                "sparse.tif",
                "classic.nc",
                "own-data64.nc",
                "gdal-bytes.nc",
                "chunked.nc",
                "oblong.asc",
                "own-fortran.npy",
                "own-stack.npy",
                "deep.pgm",
                "grey.png",
                "grey.jpg",
                "own-matrix.xlsx"
            })
    void mutatedFixture(String name) throws IOException {
        fuzz(name, Files.readAllBytes(Fixtures.file(name)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Title\n,0,1,2\n0,1.5,,3\n1,NA,5,6\n2,7,8,9\n", "\"a\";\"b\"\n\"r1\";1,5;2\n\"r2\";3;4,25\n",
                        "x,y,v\n0,0,1\n1,0,2\n0,1,3\n2,1,\n",
                "sep=\t\nrow\tcol\tv\n1\t1\t2\n2\t2\t3\n", "1\n\n3,5\n", "P2 2 2 9 1 2 3 4"
            })
    void mutatedText(String text) throws IOException {
        fuzz("grid.txt", text.getBytes(StandardCharsets.UTF_8));
    }

    private void fuzz(String name, byte[] original) throws IOException {
        SplittableRandom random = new SplittableRandom(original.length);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = Arrays.copyOf(
                    original, random.nextInt(8) == 0 ? random.nextInt(1, original.length) : original.length);
            for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
                int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 400));
                bytes[at] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt(256) : TELLING[random.nextInt(TELLING.length)];
            }
            try (Raster raster = Fixtures.open(Files.write(folder.resolve(name), bytes))) {
                List<Grid> corners = raster.bands().stream()
                        .limit(4)
                        .map(band -> raster.read(band, 0, 0, Math.min(raster.rows(), 50), Math.min(raster.cols(), 50)))
                        .toList();
                raster.write(corners, Raster.Content.VALUES, folder.resolve("out." + raster.outputExtension()));
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).as("the damage is noticed at times").isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "striped.tif",
                "overviews.tif",
                "classic.nc",
                "chunked.nc",
                "own-stack.npy",
                "deep.pgm",
                "grey.png",
                "grey.jpg",
                "corner.asc",
                "own-matrix.xlsx"
            })
    void aFileCutShortIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(Fixtures.file(name));
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length * 9 / 10));
        assertThatThrownBy(() -> Fixtures.values(file)).isInstanceOf(InputException.class);
    }

    @Test
    void damagedGlobalAttributesAreOnlyAWarning() throws IOException {
        byte[] bytes = Files.readAllBytes(Fixtures.file("own-ocean.nc"));
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("FRHP") + 20]++;
        ReadOptions salt = ReadOptions.defaults().withVariable("salt");
        try (Raster raster = Raster.open(Files.write(folder.resolve("a.nc"), bytes), salt)) {
            assertThat(Fixtures.warningCodes(raster)).containsExactly("attributes-skipped");
            Fixtures.assertSame(
                    raster.read(0).toArray(),
                    Grids.read(Fixtures.file("own-ocean.nc"), salt.withBand(0)).toArray());
        }
    }

    @Test
    void hugeClaimsAreRefusedWithTheLimit() throws IOException {
        byte[] tiff = Files.readAllBytes(Fixtures.file("striped.tif"));
        // The second tag is the height: make it a 32-bit number.
        ByteBuffer.wrap(tiff)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(24, (short) 4)
                .putInt(30, 2_000_000_000);
        String npy = Files.readString(Fixtures.file("own-stack.npy"), StandardCharsets.ISO_8859_1)
                .replace("(2, 3, 4), }      ", "(2000000000, 4), }");
        for (byte[] bytes : List.of(
                tiff,
                npy.getBytes(StandardCharsets.ISO_8859_1),
                "P5 4 2000000000 255 x".getBytes(StandardCharsets.UTF_8))) {
            Path file = Files.write(folder.resolve("huge"), bytes);
            assertThatThrownBy(() -> Grids.read(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("2,000,000,000", "limit");
        }
    }

    @Test
    void workPastTheHeapIsRefusedWithItsNeed() {
        assertThatThrownBy(() -> Limits.requireMemory(Runtime.getRuntime().maxMemory()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("MB of memory");
        try (Raster raster = Fixtures.open(Fixtures.file("striped.tif"))) {
            assertThatThrownBy(() -> raster.read(0, 0, 0, 50_000, 50_000))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("limit");
        }
    }
}
