package dev.wold.predict.internal.guides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.FillOptions;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LadderTest {
    private final Series series = Series.ofLikeLayers(24, 1);
    private final Sheet sheet =
            Sheets.read(series.layers, FillOptions.defaults()).get(0);
    private final Ladders ladders = new Ladders(Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.3)), 24, 24, 1);
    private final Ladder ladder = ladders.of(sheet);

    @Test
    void aFieldComesBackFromItsInnovations() {
        float[] field = FloatGrids.blur(sheet.values, 24, 1);
        float[] innovations =
                ladder.innovations(field, IntStream.range(0, field.length).toArray());
        assertThat(ladder.field(innovations)).containsExactly(field, within(1e-5f));
    }

    @Test
    void fillsAndVariancesAreCloseToThoseOfADenseSolve() {
        EvenTable shape = ladders.shape;
        int[] observed = shape.positions(ladder.observed, 24);
        Cholesky dense = Cholesky.of(shape.between(observed, observed)).orElseThrow();
        double[] white = dense.whiten(IntStream.of(ladder.observed)
                .mapToDouble(cell -> sheet.values[cell])
                .toArray());
        float[] filled = sheet.values.clone();
        ladder.fillGaps(filled, new float[filled.length]);
        float[] variances = ladder.variances(cell -> 1);
        for (int gap : ladder.gaps) {
            double[] cross = dense.whiten(shape.between(shape.positions(new int[] {gap}, 24), observed)[0]);
            double variance = shape.values[0] - Vectors.dot(cross, cross);
            assertThat((double) filled[gap]).isCloseTo(Vectors.dot(cross, white), within(0.3));
            assertThat(variances[gap] / variance).isBetween(0.6, 1.5);
        }
    }
}
