package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The fill of a layer with next to no data, from the layers of its band that are nearest in time and season. */
final class TimeInterpolation {
    /** How much of a cell's error follows the guides' disagreement around it; the rest is the same everywhere. */
    private static final double LOCAL_SHARE = 0.5;
    /** The shares of the error that are common to the layer, and that follow the stack's shape; the rest is noise. */
    private static final double COMMON = 0.4;

    private static final double SHAPED = 0.4;

    private final ScaledLayer layer;
    private final List<RoughFill> guides;
    private final TimeVariogram.Blend blend;
    private final double[] means;
    private final double[] variances;

    /** Blends the nearest of a band's layers, of which there must be one. */
    TimeInterpolation(ScaledLayer layer, List<ScaledLayer> band, TimeVariogram variogram, RoughPasses passes) {
        this.layer = layer;
        this.guides = variogram.nearest(layer, band).stream().map(passes::both).toList();
        this.blend = variogram.blend(layer, guides, TimeInterpolation::meanError);
        this.means = new double[layer.size()];
        this.variances = new double[layer.size()];
        double drafted = 0;
        for (int g = 0; g < guides.size(); g++) {
            RoughFill guide = guides.get(g);
            double weight = blend.weights()[g];
            drafted += weight * weight * meanError(guide);
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] += weight * (guide.layer.mean + guide.layer.deviation * guide.values[cell]);
                variances[cell] += Math.pow(weight * guide.layer.deviation, 2) * guide.variance(cell);
            }
        }
        float[] disagreement = disagreement();
        double usual = IntStream.range(0, means.length)
                .mapToDouble(cell -> disagreement[cell])
                .average()
                .orElseThrow();
        for (int cell = 0; cell < means.length; cell++) {
            double local = usual > 0 ? 1 - LOCAL_SHARE + LOCAL_SHARE * disagreement[cell] / usual : 1;
            variances[cell] += Math.max(0, blend.variance() - drafted) * local;
        }
    }

    private static double meanError(RoughFill draft) {
        return Math.pow(draft.layer.deviation, 2)
                * IntStream.range(0, draft.values.length)
                        .mapToDouble(draft::variance)
                        .average()
                        .orElseThrow();
    }

    /** How far the guides lie from their blend, in any one unit. */
    private float[] disagreement() {
        float[] disagreement = new float[means.length];
        for (int g = 0; g < guides.size() && blend.variance() > 0; g++) {
            RoughFill guide = guides.get(g);
            double weight = (Math.abs(blend.weights()[g]) + 1.0 / guides.size()) / blend.variance();
            for (int cell = 0; cell < means.length; cell++) {
                double away = guide.layer.mean + guide.layer.deviation * guide.values[cell] - means[cell];
                disagreement[cell] += (float) (weight * away * away);
            }
        }
        return FloatGrids.blur(disagreement, layer.cols, 1);
    }

    /** Predicts cells, after kriging the blend's errors from the few that were observed. */
    GapLaw fill(int[] cells, StackShape shape) {
        double[] predicted = Vectors.pick(means, cells);
        double[] errors = Vectors.pick(variances, cells);
        if (layer.count > 0 && blend.variance() > 0) {
            correct(cells, shape.covariance, predicted, errors);
        }
        double level = Vectors.sum(means) / means.length;

        Model model =
                layer.scale.mark(Families.whiteNoise("exp", blend.variance()).with(Map.of(Mean.INTERCEPT, level)));
        Warning note = new Warning(
                "filled-in-time",
                "It has " + (layer.count == 0 ? "no" : "too few")
                        + " observed cells, so it is filled from the layers nearest in time and season.");
        return new GapLaw(AppliedModel.of(model, Use.GUIDED))
                .at(cells, predicted, errors)
                .withCorrelation(new ErrorCorrelation(shape.model, layer.rows, layer.cols, layer.seen))
                .withGuides(GuidedMean.largest(guides, blend.weights()))
                .withWarnings(List.of(note));
    }

    private void correct(int[] cells, EvenTable shape, double[] predicted, double[] errors) {
        int[] observed = layer.observed();
        int[] positions = shape.positions(observed, layer.cols);
        double[][] covariance = shape.between(positions, positions);
        double[] misses = new double[observed.length];
        for (int i = 0; i < misses.length; i++) {
            misses[i] = (layer.at(observed[i]) - means[observed[i]]) / Math.sqrt(variances[observed[i]]);
            correlate(covariance[i], shape);
            covariance[i][i] = 1;
        }
        Cholesky factor = Cholesky.inPlace(covariance).orElseThrow();
        double[] white = factor.whiten(misses);
        // Misses that are larger than expected widen the errors; so few cells cannot narrow them.
        double surprise = Math.max(1, (Vectors.dot(white, white) + 4) / (white.length + 4));
        int[] targets = shape.positions(cells, layer.cols);
        for (int t = 0; t < cells.length; t++) {
            double[] cross = factor.whiten(correlate(shape.between(new int[] {targets[t]}, positions)[0], shape));
            predicted[t] += Math.sqrt(errors[t]) * Vectors.dot(cross, white);
            errors[t] *= surprise * (1 - Vectors.dot(cross, cross));
        }
    }

    private static double[] correlate(double[] covariances, EvenTable shape) {
        Arrays.setAll(covariances, i -> COMMON + SHAPED * covariances[i] / shape.values[0]);
        return covariances;
    }
}
