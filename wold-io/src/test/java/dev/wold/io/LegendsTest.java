package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Stamp;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the readers say that each band means. */
class LegendsTest {
    private static List<Legend> legends(Path file) {
        try (Dataset dataset = Dataset.open(file, ReadOptions.defaults())) {
            return dataset.header().legends();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic.nc", "chunked.nc"})
    void aTimeAxisGivesDatesAndAPackedRangeIsUnpacked(String name) {
        List<Legend> legends = legends(Fixtures.file(name));
        assertThat(legends).map(Legend::name).containsExactly("2000-01-11", "2000-01-12", "2000-01-13");
        Legend last = legends.get(2);
        assertThat(last.date().map(Stamp::days))
                .contains((double) LocalDate.of(2000, 1, 13).toEpochDay());
        assertThat(last.unit()).isEqualTo("degC");
        assertThat(new double[] {last.low(), last.high()}).containsExactly(new double[] {20, 21.9}, within(1e-6));
    }
}
