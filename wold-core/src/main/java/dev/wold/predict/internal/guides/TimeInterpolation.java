package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the layers of one band that have next to no data, from its other dates and from guides that saw theirs. */
final class TimeInterpolation {
    /** The errors are set on so many dates, which are left out in turn. */
    private static final int HELD_OUT = 12;
    /** What their variances are usually multiplied by, since the scales' errors go together. */
    private static final double USUAL_FACTOR = 1.5;

    /** Five dates or fewer cannot show that it is less than this. */
    private static final double LEAST_FACTOR = 0.9;

    private final Timeline band;
    private final TimeKriging kriging;
    private final double factor;
    /** The most useful first. */
    private final List<SensorFusion> fusions;

    /** Learns from a band's dates, and from series of guides with dates of their own. */
    TimeInterpolation(Timeline band, List<Timeline> guides, boolean calendar, Recipe recipe) {
        this.band = band;
        this.kriging = new TimeKriging(band, calendar, recipe.has(Stage.MOTION));
        List<double[]> needs = Arrays.stream(band.some(band.count() > 1 ? HELD_OUT : 0))
                .mapToObj(t -> kriging.estimate(kriging.blend(band.times[t], t), band.times[t], t)
                        .needs(band, t))
                .toList();
        this.factor = DateEstimate.factor(needs, USUAL_FACTOR, LEAST_FACTOR * Math.min(1, 5.0 / band.count()));
        this.fusions = guides.stream()
                .filter(guide -> recipe.has(Stage.SENSOR_FUSION))
                .flatMap(guide -> SensorFusion.of(band, guide, kriging).stream())
                .sorted(Comparator.comparingDouble(SensorFusion::ratio))
                .toList();
    }

    /** Predicts cells of a layer, given the outside guides against which the few that it has may be set. */
    GapLaw fill(ScaledLayer layer, int[] cells, StackShape shape, List<RoughFill> outside) {
        double time = layer.source.time();
        TimeKriging.Blend blend = kriging.blend(time, Timeline.NONE);
        Optional<DateEstimate> elsewhere = FromOtherTiles.of(layer, blend.drafts(), band);
        DateEstimate estimate = elsewhere.orElseGet(() -> kriging.estimate(blend, time, Timeline.NONE));
        double own = factor;
        for (SensorFusion fusion : elsewhere.isPresent() ? List.<SensorFusion>of() : fusions) {
            Optional<DateEstimate> fused = fusion.improve(time, blend, estimate, factor);
            if (fused.isPresent()) {
                estimate = fused.get();
                own = fusion.factor();
                break;
            }
        }
        double[] means = new double[band.size];
        double[] variances = new double[band.size];
        for (int cell = 0; cell < band.size; cell++) {
            means[cell] = band.centre + band.spread * estimate.means()[cell];
            variances[cell] = band.spread * band.spread * estimate.variance(cell, own);
        }
        boolean fused = estimate.guides().stream().anyMatch(guide -> !band.layers.contains(guide));
        List<RoughFill> guides = fused || layer.count < FieldModel.LEAST_CELLS ? List.of() : outside;
        if (layer.count > 0 && Arrays.stream(layer.observed()).allMatch(cell -> variances[cell] > 0)) {
            new FewCells(
                            layer,
                            shape.covariance,
                            guides.stream().map(guide -> guide.values).toList(),
                            true)
                    .correct(cells, means, variances);
        }
        double[] weights = Arrays.copyOf(estimate.weights(), estimate.weights().length + guides.size());
        Arrays.fill(weights, estimate.weights().length, weights.length, 1.0 / Math.max(1, guides.size()));
        List<ScaledLayer> used = Stream.concat(
                        estimate.guides().stream(), guides.stream().map(guide -> guide.layer))
                .toList();
        String from = band.layers.get(0).source.outside()
                ? "the guides nearest in time, which are taken to measure the same thing"
                : fused
                        ? "a guide of its date and the layers nearest in time"
                        : "the layers nearest in time and season";
        Warning note = new Warning(
                "filled-in-time",
                "It has " + (layer.count == 0 ? "no" : "too few") + " observed cells, so it is filled from " + from
                        + ".");
        return law(layer, cells, means, variances, errorModel(blend.variances(), fused))
                .withGuides(GuidedMean.largestOf(used, weights))
                .withWarnings(elsewhere.isPresent() ? List.of() : List.of(note));
    }

    /** Fills a layer that has a few cells and no other dates, from outside guides. */
    static GapLaw fromGuides(ScaledLayer layer, int[] cells, StackShape shape, List<RoughFill> guides) {
        double[] means = new double[layer.size()];
        double[] variances = new double[layer.size()];
        Arrays.fill(means, layer.mean);
        Arrays.fill(variances, layer.deviation * layer.deviation);
        new FewCells(
                        layer,
                        shape.covariance,
                        guides.stream().map(guide -> guide.values).toList(),
                        false)
                .correct(cells, means, variances);
        for (RoughFill guide : guides) {
            guide.layer.gaps().stream()
                    .forEach(cell -> variances[cell] +=
                            layer.deviation * layer.deviation * guide.variance(cell) / guides.size());
        }
        double[] weights = new double[guides.size()];
        Arrays.fill(weights, 1);
        return law(layer, cells, means, variances, shape.model).withGuides(GuidedMean.largest(guides, weights));
    }

    private static GapLaw law(ScaledLayer layer, int[] cells, double[] means, double[] variances, Model errors) {
        double[] predicted = Vectors.pick(means, cells);
        double[] spreads = Vectors.pick(variances, cells);
        Model model = layer.scale.mark(Families.whiteNoise("exp", Vectors.sum(spreads) / cells.length)
                .with(Map.of(Mean.INTERCEPT, Vectors.sum(predicted) / cells.length)));
        return new GapLaw(AppliedModel.of(model, Use.GUIDED))
                .at(cells, predicted, spreads)
                .withCorrelation(new ErrorCorrelation(errors, layer.rows, layer.cols, layer.seen));
    }

    /** A field that has each scale's share of the errors. A guide of the date leaves little of the broad ones. */
    private static Model errorModel(double[] variances, boolean fused) {
        double total = Vectors.sum(variances) + Double.MIN_NORMAL;
        return Model.sum(IntStream.range(0, Scales.COUNT)
                .mapToObj(scale -> Model.of(
                        "matern",
                        Map.of(
                                "variance",
                                (variances[scale] / total + 1e-3) * (fused && scale > 1 ? 0.05 : 1),
                                "range",
                                Scales.RANGES[scale],
                                "smoothness",
                                0.5)))
                .toArray(Model[]::new));
    }
}
