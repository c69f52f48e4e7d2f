package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.guides.Regression.Column;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What its guides say of one layer. The layer's innovations are regressed on theirs, which is generalised least squares
 * under the stack's shape, and the fitted innovations are built up into a mean for the whole layer.
 */
final class Guidance {
    private static final int ROUGH_GUIDES = 6;
    private static final int ROUGH_SAMPLE = 1500;
    private static final int GUIDES = 32;
    private static final int SAMPLE = 6000;
    private static final int LEADERS = 2;
    private static final int SECONDS = 4;
    private static final int CENTRES = 32;
    private static final int DIMENSIONS = 6;
    private static final double WIDTH = 1;
    private static final double FILLED_WEIGHT = 0.1;
    private static final double EVEN = 0.5;
    private static final double TAILS = 6;

    final Sheet sheet;
    final Ladder ladder;
    final List<Draft> guides;
    /** Each guide's weight in standardised units, through all the columns that are linear in it. */
    final double[] weights;

    private final boolean thorough;
    private final int[] sample;
    private final int[] needed;
    private final float[] target;
    private final float[][] innovations;
    private final Regression regression;
    private final int firstGuide;
    private final Map<Integer, double[]> mixtures = new LinkedHashMap<>();
    private float[] fitted;
    private float[] doubts;
    private double noise;

    /**
     * Weighs guides.
     *
     * @param offered the drafts that may guide, the most promising first
     * @param thorough whether the result is final; else it only serves a draft
     */
    Guidance(Sheet sheet, Ladder ladder, List<Offer> offered, Timeline timeline, boolean thorough) {
        this.sheet = sheet;
        this.ladder = ladder;
        this.thorough = thorough;
        this.sample = ladder.sample(ladder.observed, thorough ? SAMPLE : ROUGH_SAMPLE);
        this.needed = thorough
                ? IntStream.range(0, sheet.size()).toArray()
                : IntStream.concat(IntStream.of(sample), IntStream.of(ladder.gaps))
                        .toArray();
        List<Draft> all = offered.stream().map(Offer::draft).toList();
        this.guides = all.subList(0, Math.min(all.size(), thorough ? GUIDES : ROUGH_GUIDES));
        this.weights = new double[guides.size()];
        this.target = ladder.innovations(sheet.values, thorough ? ladder.observed : sample);
        this.innovations = guides.stream().map(draft -> white(draft.values)).toArray(float[][]::new);
        this.regression = new Regression(target, sample);
        this.firstGuide = addTrend();
        if (!guides.isEmpty()) {
            addGuides(offered, timeline);
            addFilters();
        }
        this.fitted = new float[sheet.size()];
        this.doubts = new float[sheet.size()];
        fit(cell -> 1);
        if (thorough && !guides.isEmpty()) {
            refine();
        }
    }

    /** A draft that may guide, and how much it promises. */
    record Offer(Draft draft, double promise) {}

    private float[] white(float[] field) {
        return ladder.innovations(field, needed);
    }

    private int addTrend() {
        float[] ones = new float[sheet.size()];
        Arrays.fill(ones, 1);
        regression.add("level", List.of(new Column(white(ones), 1)));
        for (Grid covariate : sheet.layer.covariates()) {
            float[] values = new Sheet(sheet.index, sheet.layer, sheet.scale, covariate).values;
            regression.add("covariate", List.of(new Column(white(values), 1)));
        }
        return 1 + sheet.layer.covariates().size();
    }

    private void addGuides(List<Offer> offered, Timeline timeline) {
        int count = guides.size();
        List<Column> means = new ArrayList<>();
        if (offered.size() > count) {
            float[] rest = new float[sheet.size()];
            offered.stream().skip(count).forEach(offer -> Fields.addScaled(rest, offer.promise, offer.draft.values));
            means.add(regression.sized(white(rest), 1));
        }
        if (count > 1) {
            means.add(regression.sized(seenMean(), 1));
        }
        regression.add("means", means);
        if (count > 1) {
            addMixtures(
                    "mean",
                    List.of(IntStream.range(0, count)
                            .mapToDouble(g -> offered.get(g).promise)
                            .toArray()));
            addMixtures(
                    "time", List.of(timeline.blend(sheet, guides, draft -> 0).weights()));
        }
        int[] ends = {0, Math.min(count, LEADERS), Math.min(count, LEADERS + SECONDS), count};
        for (int group = 1; group < ends.length; group++) {
            List<Column> columns = new ArrayList<>();
            for (int g = ends[group - 1]; g < ends[group]; g++) {
                columns.add(regression.sized(innovations[g], offered.get(g).promise));
            }
            int first = regression.add("guides", columns);
            for (int c = 0; c < columns.size(); c++) {
                double[] only = new double[count];
                only[ends[group - 1] + c] = 1;
                mixtures.put(first + c, only);
            }
        }
    }

    private void addMixtures(String name, List<double[]> shares) {
        for (double[] share : shares) {
            float[] mixed = new float[sheet.size()];
            for (int g = 0; g < share.length; g++) {
                Fields.addScaled(mixed, share[g], innovations[g]);
            }
            mixtures.put(regression.add(name, List.of(regression.sized(mixed, 1))), share);
        }
    }

    /** The mean of the guides that observed each cell. Taken of innovations, it has no step at the edge of a gap. */
    private float[] seenMean() {
        float[] sums = new float[sheet.size()];
        float[] counts = new float[sheet.size()];
        for (int g = 0; g < guides.size(); g++) {
            double scale = regression.sized(innovations[g], 1).scale();
            Draft draft = guides.get(g);
            for (int cell : needed) {
                float weight = draft.variance(cell) > 0 ? (float) FILLED_WEIGHT : 1;
                sums[cell] += (float) (weight * scale * innovations[g][cell]);
                counts[cell] += weight;
            }
        }
        for (int cell : needed) {
            sums[cell] /= counts[cell];
        }
        return sums;
    }

    private void addFilters() {
        List<Column> smooth = new ArrayList<>();
        List<Column> drift = new ArrayList<>();
        List<Column> seen = new ArrayList<>();
        for (int g = 0; g < Math.min(guides.size(), thorough ? LEADERS : 1); g++) {
            float[] field = guides.get(g).values;
            double scale = regression.sized(innovations[g], 1).scale();
            float[] near = Fields.blur(field, sheet.cols, 1);
            float[] far = Fields.blur(field, sheet.cols, 5);
            smooth.add(new Column(white(near), scale));
            smooth.add(new Column(white(far), scale));
            for (int axis = 0; axis < 2; axis++) {
                drift.add(new Column(white(Fields.slope(field, sheet.cols, axis, 1 - axis)), scale));
                drift.add(new Column(white(Fields.slope(near, sheet.cols, 2 * axis, 2 - 2 * axis)), scale));
            }
            float[] hidden = new float[sheet.size()];
            for (int cell : needed) {
                hidden[cell] = guides.get(g).variance(cell) > 0 ? 1 : 0;
            }
            seen.add(new Column(innovations[g], scale, hidden));
        }
        regression.add("smooth", smooth);
        regression.add("drift", drift);
        regression.add("seen", seen);
    }

    private void fit(IntToDoubleFunction weight) {
        regression.fit(weight);
        fitted = regression.predict(0);
        Arrays.fill(weights, 0);
        mixtures.forEach((column, shares) -> Vectors.addScaled(weights, regression.weight(column), shares));
        doubts = new float[sheet.size()];
        for (int g = 0; g < guides.size(); g++) {
            Draft draft = guides.get(g);
            for (int cell : needed) {
                double error = ladder.errors[cell];
                doubts[cell] += (float)
                        (weights[g] * weights[g] * Math.min(draft.noise, draft.variance(cell) / (error * error)));
            }
        }
        double squares = 0;
        double doubt = 0;
        for (int cell : sample) {
            squares += Math.pow(target[cell] - fitted[cell], 2);
            doubt += doubts[cell];
        }
        noise = Math.max(squares - doubt, squares / 4) / sample.length + 1e-20;
    }

    private void refine() {
        float[] guided = regression.predict(firstGuide);
        float[] mean = ladder.field(guided);
        double scale = regression.sized(guided, 1).scale();
        regression.add(
                "own smooth",
                List.of(
                        new Column(white(Fields.blur(mean, sheet.cols, 1)), scale),
                        new Column(white(Fields.blur(mean, sheet.cols, 3)), scale)));
        regression.add("alike", alike(mean));
        float[] squares = new float[sheet.size()];
        for (int cell : ladder.observed) {
            squares[cell] = (float) (Math.pow(target[cell] - fitted[cell], 2) / (noise + doubts[cell]));
        }
        float[] around = Fields.localMean(squares, ladder.observed, sheet.cols, 3);
        fit(cell -> {
            double local = 0.05 + around[cell];
            return noise
                    / (noise + doubts[cell])
                    * Math.pow(local, -EVEN)
                    * (TAILS + 1)
                    / (TAILS + squares[cell] / local);
        });
    }

    private List<Column> alike(float[] mean) {
        List<float[]> axes = new ArrayList<>();
        axes.add(mean);
        for (int g = 0; g < Math.min(guides.size(), DIMENSIONS); g++) {
            axes.add(guides.get(g).values);
        }
        float[] scales = new float[axes.size()];
        Arrays.fill(scales, (float) (1 / WIDTH / axes.size()));
        scales[0] /= (float) (Fields.meanSquare(mean, sample) + 1e-12);
        List<Column> columns = new ArrayList<>();
        int count = Math.min(CENTRES, sample.length / 20);
        for (int c = 0; c < count; c++) {
            int centre = sample[(int) ((c + Seeds.uniform(1, c)) * sample.length / count)];
            float[] kernel = new float[sheet.size()];
            for (int a = 0; a < axes.size(); a++) {
                addSquares(kernel, axes.get(a), axes.get(a)[centre], scales[a]);
            }
            for (int cell = 0; cell < kernel.length; cell++) {
                kernel[cell] = 1 / ((1 + kernel[cell] / 2) * (1 + kernel[cell] / 2));
            }
            columns.add(new Column(white(kernel), 1));
        }
        return columns;
    }

    private static void addSquares(float[] sums, float[] axis, float centre, float scale) {
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += scale * (axis[cell] - centre) * (axis[cell] - centre);
        }
    }

    /** The layer with its gaps filled roughly, in the given copy of its values. */
    Draft draft(float[] values) {
        ladder.fillGaps(values, fitted);
        return new Draft(sheet, values, ladder.variances(cell -> noise + doubts[cell]), noise);
    }

    /** The guides' part of the layer at every cell, in standardised units. */
    float[] mean() {
        return ladder.field(regression.predict(firstGuide));
    }

    /** How much wider each gap's error variance is than the observed cells around it suggest. */
    float[] widening() {
        float[] around = Fields.localMean(doubts, ladder.observed, sheet.cols, 2);
        float[] own = ladder.variances(cell -> noise + doubts[cell]);
        float[] plain = ladder.variances(cell -> noise + around[cell]);
        double spent = Math.min(0.5, regression.spent());
        for (int cell : ladder.gaps) {
            own[cell] *= (float) ((1 + spent) / (1 - spent) / plain[cell]);
        }
        return own;
    }
}
