package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which numbers are gaps on the way in, and that no result becomes one on the way out. */
class NodataTest {
    @TempDir
    private Path folder;

    private Path row(String values) throws IOException {
        return Files.writeString(folder.resolve("grid.csv"), values + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-9999", "-32768", "9.97E36", "-999", "1.0E20", "-3.4028235E38"})
    void anUndeclaredMarkerIsRefusedUntilSettled(String marker) throws IOException {
        Path file = row("12.5," + marker + ",31,20");
        double value = Double.parseDouble(marker);
        assertThatThrownBy(() -> Grids.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("withNodata " + marker, "withNodata none");
        Fixtures.assertSame(
                Grids.read(file, ReadOptions.defaults().withNodata(value)).toArray(), 12.5, Double.NaN, 31, 20);
        Fixtures.assertSame(
                Grids.read(file, ReadOptions.defaults().withoutNodata()).toArray(), 12.5, value, 31, 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-9999,-9100,-300,-4000",
                "-9999,-9998,-9998,-9997",
                "1e25,3e25,2.5e25,8e24",
                "65535,100,40000,7",
                "5,9,1e6,7"
            })
    void valuesAmongTheirLikeAreData(String values) throws IOException {
        assertThat(Grids.read(row(values)).observed()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,-9999,250000,31", "3,-999,4100,870", "-9999,5,6,65535"})
    void aMarkerIsFoundBesideWidelySpreadData(String values) throws IOException {
        Path file = row(values);
        assertThatThrownBy(() -> Grids.read(file)).hasMessageContaining("withNodata -999");
    }

    @Test
    void aMarkerTypedWithFewDigitsMatchesSinglePrecision() throws IOException {
        Path file = row("1," + (double) -Float.MAX_VALUE + "," + (double) 9.96921e36f + ",4");
        assertThat(Grids.read(file, ReadOptions.defaults().withNodata(-3.4e38, 9.97e36))
                        .observed())
                .isEqualTo(2);
    }

    @Test
    void noneAlsoLiftsADeclaredMarker() {
        assertThat(Grids.read(
                                Fixtures.file("packbits.tif"),
                                ReadOptions.defaults().withoutNodata())
                        .get(0, 0))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.asc", "a.nc", "a.npy", "a.csv"})
    void noFillReadsBackAsNodata(String name) {
        for (String input : List.of("packbits.tif", "striped.tif")) {
            try (Raster raster = Fixtures.open(Fixtures.file(input))) {
                double marker = input.equals("packbits.tif") ? 0 : -9999;
                double[] fills = IntStream.range(0, 19 * 21)
                        .mapToDouble(i -> marker + (i - 200) * (i % 2 == 0 ? 1e-50 : 1e-4))
                        .toArray();
                fills[0] = marker - 1;
                raster.write(List.of(raster.read(0).withValues(fills)), Raster.Content.VALUES, folder.resolve(name));
                Grid back = Grids.read(folder.resolve(name));
                assertThat(back.observed()).isEqualTo(fills.length);
                assertThat(back.toArray()).containsExactly(fills, within(0.02));
            }
        }
    }
}
