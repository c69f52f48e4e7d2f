package dev.wold.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import dev.wold.testing.Fields;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
    private static final Model CAR = Model.of("car", Map.of("alpha[1,0]", 0.3, "alpha[0,1]", 0.15));

    @Test
    void momentsAndCorrelationsOfASmallSeries() {
        Description description = Wold.describe(Grid.of(1, 4, new double[] {1, 2, 3, 10}));
        assertThat(description.moments().mean()).isEqualTo(4);
        assertThat(description.moments().median()).isEqualTo(2.5);
        assertThat(description.moments().variance()).isCloseTo(50.0 / 3, within(1e-12));
        assertThat(description.moments().skewness()).isCloseTo(45 / Math.pow(12.5, 1.5), within(1e-12));
        assertThat(description.moments().excessKurtosis()).isCloseTo(348.5 / 156.25 - 3, within(1e-12));
        assertThat(description.correlation().orElseThrow().get(0, 1)).isCloseTo(2.0 / 50, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aCarShowsItsCoefficientsThroughGaps(double share) {
        Grid grid = Wold.simulate(CAR, 128, 128, 5);
        Description description = Wold.describe(share == 0 ? grid : Fields.gappy(grid, share, 5));
        SampleSpectrum spectrum = description.spectrum().orElseThrow();
        Inspection truth = Inspection.of(CAR, 1);
        assertThat(spectrum.window()).containsExactly(19, 19);
        assertThat(spectrum.inverseCorrelation().get(1, 0)).isCloseTo(-0.3, within(0.03));
        assertThat(spectrum.inverseCorrelation().get(0, 1)).isCloseTo(-0.15, within(0.03));
        assertThat(spectrum.interpolationRatio()).isCloseTo(truth.interpolationRatio(), within(0.04));
        assertThat(description.correlation().orElseThrow().get(1, 0))
                .isCloseTo(truth.correlation().get(1, 0), within(0.04));
    }

    @Test
    void theBandHoldsAboutNineteenOfTwentyZeros() {
        Simulation simulation = Simulation.of(CAR, 64, 64, Settings.defaults());
        int outside = 0;
        int tested = 0;
        for (int draw = 0; draw < 100; draw++) {
            SampleSpectrum spectrum = Description.of(
                            simulation.draw(draw), DescribeOptions.defaults().withLags(2))
                    .spectrum()
                    .orElseThrow();
            for (Lag lag : spectrum.inverseCorrelation().toMap().keySet()) {
                if (lag.isHalfPlane() && lag.row() + Math.abs(lag.col()) > 1) {
                    tested++;
                    outside += Math.abs(spectrum.inverseCorrelation().get(lag))
                                    > spectrum.inverseCorrelationBand().get(lag)
                            ? 1
                            : 0;
                }
            }
        }
        assertThat((double) outside / tested).isBetween(0.025, 0.08);
    }

    @Test
    void aPlaneLessItsTrendHasOnlyMoments() {
        Description description = Description.of(
                Fields.of(6, 7, (r, c) -> r - 2 * c), DescribeOptions.defaults().withTrend(Trend.LINEAR));
        assertThat(description.moments().mean()).isEqualTo(-3.5);
        assertThat(description.correlation()).isEmpty();
        assertThat(Fields.codes(description.warnings())).containsExactly("constant-field");
    }
}
