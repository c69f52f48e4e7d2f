package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fill of a layer with next to no data, from the layers of its band that are nearest in time and season. */
final class Interpolated {
    /** How much of a cell's error follows the guides' disagreement around it; the rest is the same everywhere. */
    private static final double LOCAL_SHARE = 0.5;
    /** The shares of the error that are common to the layer, and that follow the stack's shape; the rest is noise. */
    private static final double COMMON = 0.4;

    private static final double SHAPED = 0.4;

    private final Sheet sheet;
    private final List<RoughFill> guides;
    private final Timeline.Blend blend;
    private final double[] means;
    private final double[] variances;

    /** Blends the nearest of a band's layers, of which there must be one. */
    Interpolated(Sheet sheet, List<Sheet> band, Timeline timeline, Passes passes) {
        this.sheet = sheet;
        this.guides = timeline.nearest(sheet, band).stream().map(passes::both).toList();
        this.blend = timeline.blend(sheet, guides, Interpolated::meanError);
        this.means = new double[sheet.size()];
        this.variances = new double[sheet.size()];
        double drafted = 0;
        for (int g = 0; g < guides.size(); g++) {
            RoughFill guide = guides.get(g);
            double weight = blend.weights()[g];
            drafted += weight * weight * meanError(guide);
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] += weight * (guide.sheet.mean + guide.sheet.deviation * guide.values[cell]);
                variances[cell] += Math.pow(weight * guide.sheet.deviation, 2) * guide.variance(cell);
            }
        }
        float[] unrest = unrest();
        double usual = IntStream.range(0, means.length)
                .mapToDouble(cell -> unrest[cell])
                .average()
                .orElseThrow();
        for (int cell = 0; cell < means.length; cell++) {
            double local = usual > 0 ? 1 - LOCAL_SHARE + LOCAL_SHARE * unrest[cell] / usual : 1;
            variances[cell] += Math.max(0, blend.variance() - drafted) * local;
        }
    }

    private static double meanError(RoughFill draft) {
        return Math.pow(draft.sheet.deviation, 2)
                * IntStream.range(0, draft.values.length)
                        .mapToDouble(draft::variance)
                        .average()
                        .orElseThrow();
    }

    /** How far the guides lie from their blend, in any one unit. */
    private float[] unrest() {
        float[] unrest = new float[means.length];
        for (int g = 0; g < guides.size() && blend.variance() > 0; g++) {
            RoughFill guide = guides.get(g);
            double weight = (Math.abs(blend.weights()[g]) + 1.0 / guides.size()) / blend.variance();
            for (int cell = 0; cell < means.length; cell++) {
                double away = guide.sheet.mean + guide.sheet.deviation * guide.values[cell] - means[cell];
                unrest[cell] += (float) (weight * away * away);
            }
        }
        return FloatGrids.blur(unrest, sheet.cols, 1);
    }

    /** Predicts cells, after kriging the blend's errors from the few that were observed. */
    FilledLayer fill(int[] cells, EvenTable shape) {
        double[] predicted = Vectors.pick(means, cells);
        double[] errors = Vectors.pick(variances, cells);
        if (sheet.count > 0 && blend.variance() > 0) {
            correct(cells, shape, predicted, errors);
        }
        double level = Vectors.sum(means) / means.length;

        Model model =
                sheet.scale.mark(Families.whiteNoise("exp", blend.variance()).with(Map.of(Mean.INTERCEPT, level)));
        Warning note = new Warning(
                "filled-in-time",
                "It has " + (sheet.count == 0 ? "no" : "too few")
                        + " observed cells, so it is filled from the layers nearest in time and season.");
        return new FilledLayer(
                sheet.index,
                new Kriged(cells, predicted, errors, model, List.of(note)),
                Optional.empty(),
                FilledLayer.Share.largest(guides, blend.weights()));
    }

    private void correct(int[] cells, EvenTable shape, double[] predicted, double[] errors) {
        int[] observed = sheet.observed();
        int[] positions = shape.positions(observed, sheet.cols);
        double[][] covariance = shape.between(positions, positions);
        double[] misses = new double[observed.length];
        for (int i = 0; i < misses.length; i++) {
            misses[i] = (sheet.at(observed[i]) - means[observed[i]]) / Math.sqrt(variances[observed[i]]);
            correlate(covariance[i], shape);
            covariance[i][i] = 1;
        }
        Cholesky factor = Cholesky.inPlace(covariance).orElseThrow();
        double[] white = factor.whiten(misses);
        // Misses that are larger than expected widen the errors; so few cells cannot narrow them.
        double surprise = Math.max(1, (Vectors.dot(white, white) + 4) / (white.length + 4));
        int[] targets = shape.positions(cells, sheet.cols);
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
