package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final double GAP = Double.NaN;

    private static Grid row(double... values) {
        return Grid.of(1, values.length, values);
    }

    @Test
    void crpsIsTheIntegralThatDefinesIt() {
        NormalDistribution law = NormalDistribution.of(1, 2);
        double step = 1e-3;
        double integral = 0;
        for (int i = -30_000; i < 30_000; i++) {
            double x = (i + 0.5) * step;
            integral += step * Math.pow(law.cumulativeProbability(x) - (x > 2.5 ? 1 : 0), 2);
        }
        assertThat(Scores.of(row(GAP), row(1), row(2), row(2.5)).crps()).isCloseTo(integral, within(1e-6));
    }

    @Test
    void onlyPredictedCellsWithATruthCount() {
        Scores scores = Scores.of(
                row(5, GAP, GAP, GAP, GAP), row(5, 0, 0, 0, GAP), row(0, 1, 1, 1, GAP), row(9, 1, -3, GAP, 7));
        assertThat(scores.cells()).isEqualTo(2);
        assertThat(scores.mae()).isEqualTo(2);
        assertThat(scores.rmse()).isEqualTo(Math.sqrt(5));
        assertThat(scores.coverage()).isEqualTo(0.5);
        assertThat(scores.intervalScore()).isCloseTo(2 * 1.959964 + 20 * (3 - 1.959964), within(1e-5));
    }

    @Test
    void certaintyScoresTheAbsoluteErrorAndScoresPool() {
        Scores both = Scores.of(row(GAP), row(1), row(0), row(1))
                .plus(Scores.of(row(GAP, GAP), row(1, 1), row(0, 0), row(4, 1)));
        assertThat(both.crps()).isEqualTo(1);
        assertThat(both.coverage()).isEqualTo(2.0 / 3);
    }

    @Test
    void aTruthOfAnotherShapeIsRefused() {
        assertThatThrownBy(() -> Scores.of(row(GAP), row(1), row(1), row(1, 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1 × 2");
    }
}
