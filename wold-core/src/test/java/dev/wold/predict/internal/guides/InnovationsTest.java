package dev.wold.predict.internal.guides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.estimate.FitOptions;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InnovationsTest {
    private final Series series = Series.ofLikeLayers(24, 1);
    private final ScaledLayer layer =
            ScaledLayer.read(series.layers, FitOptions.defaults()).get(0);
    private final StackShape stack =
            new StackShape(Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.3)), 24, 24, 1);
    private final Innovations chain = stack.of(layer);

    @Test
    void aFieldComesBackFromItsInnovations() {
        float[] field = FloatGrids.blur(layer.values, 24, 1);
        float[] innovations = chain.of(field, IntStream.range(0, field.length).toArray());
        assertThat(chain.field(innovations)).containsExactly(field, within(1e-5f));
    }

    @Test
    void fillsAndVariancesAreCloseToThoseOfADenseSolve() {
        EvenTable shape = stack.covariance;
        int[] observed = shape.positions(chain.observed, 24);
        Cholesky dense = Cholesky.of(shape.between(observed, observed)).orElseThrow();
        double[] white = dense.whiten(IntStream.of(chain.observed)
                .mapToDouble(cell -> layer.values[cell])
                .toArray());
        float[] filled = layer.values.clone();
        chain.fillGaps(filled, new float[filled.length]);
        float[] variances = chain.variances(cell -> 1);
        for (int gap : chain.gaps) {
            double[] cross = dense.whiten(shape.between(shape.positions(new int[] {gap}, 24), observed)[0]);
            double variance = shape.values[0] - Vectors.dot(cross, cross);
            assertThat((double) filled[gap]).isCloseTo(Vectors.dot(cross, white), within(0.3));
            assertThat(variances[gap] / variance).isBetween(0.6, 1.5);
        }
    }
}
