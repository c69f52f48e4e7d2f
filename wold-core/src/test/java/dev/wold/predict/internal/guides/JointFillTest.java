package dev.wold.predict.internal.guides;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.predict.FillOptions;
import dev.wold.run.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JointFillTest {
    @Test
    void likeLayersFillEachOtherFarBetterThanAloneAndWithHonestErrors() {
        Series series = Series.ofLikeLayers(40, 8);
        Map<Integer, FilledLayer> filled = series.fill();
        assertThat(series.rmse(3, filled.get(3).kriged())).isLessThan(0.4 * series.rmse(3, series.alone(3)));
        assertThat(series.coverage(filled.values())).isBetween(0.9, 0.99);
    }

    @Test
    void threadsChangeNothing() {
        Series series = Series.ofLikeLayers(24, 6);
        List<Map<Integer, FilledLayer>> runs = Stream.of(1, 3)
                .map(threads -> series.fill(
                        false,
                        FillOptions.defaults().withSettings(Settings.defaults().withThreads(threads))))
                .toList();
        runs.get(0).forEach((index, layer) -> {
            assertThat(layer.kriged().means).isEqualTo(runs.get(1).get(index).kriged().means);
            assertThat(layer.kriged().variances)
                    .isEqualTo(runs.get(1).get(index).kriged().variances);
        });
    }
}
