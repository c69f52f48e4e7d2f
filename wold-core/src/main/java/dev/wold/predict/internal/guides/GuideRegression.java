package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.guides.ShrunkRegression.Column;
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
final class GuideRegression {
    /** A draft takes so many guides one by one and the rest as a mean, and is fitted to so many cells. */
    private static final int ROUGH_GUIDES = 6;

    private static final int ROUGH_SAMPLE = 1500;
    /** The same for a final fill. Past these the time grows and the error hardly falls. */
    private static final int GUIDES = 32;

    private static final int SAMPLE = 6000;
    /** The guides form three groups, which end at these ranks and with the last. */
    private static final int LEADERS = 2;

    private static final int SECONDS = 6;
    /** So many guides also enter smoothed and shifted. */
    private static final int FILTERED = 4;
    /** In the mean of the guides, a cell that was only filled counts so much. */
    private static final float FILLED_WEIGHT = 0.1f;
    /** The levels from this one up are few, and are taken together. */
    private static final int POOLED_LEVEL = 3;
    /** Each level weighs so much more than the next finer one, for wide gaps depend on the coarse ones. */
    private static final double COARSER = 1.4;
    /** The degrees of freedom of Student's law for the second fit, so that a missed cloud does not set the weights. */
    private static final double FREEDOM = 6;
    /** The weights' uncertainty is averaged over so many cells. */
    private static final int PROBES = 200;
    /** It is taken singly at up to so many gaps whose fitted innovations are this multiple of the usual. */
    private static final int MOST_FAR_OUT = 2000;

    private static final double FAR_OUT = 4;
    /** The share of the drafts' squared departure that reaches the fit there. Made-up series of lights need this much. */
    private static final double MISSED = 0.05;

    final ScaledLayer layer;
    final Innovations chain;
    final List<RoughFill> guides;
    /** Each guide's weight in standardised units, through all the columns that are multiples of it. */
    final double[] weights;

    private final int[] sample;
    /** The cells at which innovations are computed. */
    private final int[] needed;

    private final float[] target;
    private final float[][] innovations;
    /** What gives each guide's innovations the size 1. */
    private final double[] scales;

    private final ShrunkRegression regression;
    private final int firstGuided;
    /** By column of the regression, the guides that it is a mixture of. */
    private final Map<Integer, double[]> mixtures = new LinkedHashMap<>();

    private float[] fitted = new float[0];
    /** The variance that the guides' own errors add to each innovation. */
    private float[] guideVariances = new float[0];
    /** The variance of the rest, on average. */
    private double noise;
    /** Its factor by cell. */
    private float[] disagreement = new float[0];

    /** A draft that may guide, and how much it promises. */
    record Offer(RoughFill draft, double promise) {}

    /**
     * Weighs guides.
     *
     * @param offered the drafts that may guide, the most promising first
     * @param thorough whether the result is final; else it only serves a {@link #draft}
     */
    GuideRegression(
            ScaledLayer layer, Innovations chain, List<Offer> offered, TimeVariogram variogram, boolean thorough) {
        this.layer = layer;
        this.chain = chain;
        this.sample = chain.sample(chain.observed, thorough ? SAMPLE : ROUGH_SAMPLE);
        this.needed = thorough
                ? IntStream.range(0, layer.size()).toArray()
                : IntStream.concat(IntStream.of(sample), layer.gaps().stream()).toArray();
        this.guides = offered.stream()
                .limit(thorough ? GUIDES : ROUGH_GUIDES)
                .map(Offer::draft)
                .toList();
        this.weights = new double[guides.size()];
        this.target = chain.of(layer.values, thorough ? chain.observed : sample);
        this.innovations = chain.of(guides.stream().map(draft -> draft.values).toArray(float[][]::new), needed);
        this.regression = new ShrunkRegression(chain, target, needed, sample, chain.sample(chain.gaps, sample.length));
        this.scales = Arrays.stream(innovations).mapToDouble(regression::unit).toArray();
        this.firstGuided = addTrend();
        addMeans(offered, variogram);
        addGuides(offered);
        addFilters(Math.min(guides.size(), thorough ? FILTERED : 1));
        fit(cell -> 1);
        if (thorough) {
            fitAgain();
        }
    }

    private float[] white(float[] field) {
        return chain.of(field, needed);
    }

    private int level(int cell) {
        return Math.min(POOLED_LEVEL, chain.levels[cell]);
    }

    /** The level and the covariates take part, so that no guide stands in for them, but the last step estimates them. */
    private int addTrend() {
        float[] ones = new float[layer.size()];
        Arrays.fill(ones, 1);
        regression.add("level", List.of(new Column(ones, false, 1)));
        for (Grid covariate : layer.source.covariates()) {
            float[] values = new ScaledLayer(layer.index, layer.source, layer.scale, covariate).values;
            regression.add("covariate", List.of(new Column(values, false, 1)));
        }
        return 1 + layer.source.covariates().size();
    }

    /** Mixtures that are fixed beforehand, each of which costs one weight: all that a small layer can afford. */
    private void addMeans(List<Offer> offered, TimeVariogram variogram) {
        if (guides.size() < 2) {
            return;
        }
        List<float[]> means = new ArrayList<>(List.of(seenMean()));
        if (offered.size() > guides.size()) {
            float[] rest = new float[layer.size()];
            offered.stream().skip(guides.size()).forEach(o -> FloatGrids.addScaled(rest, o.promise, o.draft.values));
            means.add(white(rest));
        }
        regression.add(
                "means",
                means.stream()
                        .map(mean -> new Column(mean, regression.unit(mean)))
                        .toList());
        addMixture(
                "likeness",
                offered.stream()
                        .limit(guides.size())
                        .mapToDouble(Offer::promise)
                        .toArray());
        addMixture("time", variogram.weights(layer, guides));
    }

    /** The mean of the guides that observed each cell. Taken of innovations, it has no step at the edge of a gap. */
    private float[] seenMean() {
        float[] sums = new float[layer.size()];
        float[] counts = new float[layer.size()];
        for (int g = 0; g < guides.size(); g++) {
            addSeen(guides.get(g), innovations[g], (float) scales[g], sums, counts);
        }
        for (int cell : needed) {
            sums[cell] /= counts[cell];
        }
        return sums;
    }

    private void addSeen(RoughFill guide, float[] own, float scale, float[] sums, float[] counts) {
        for (int cell : needed) {
            float weight = guide.variance(cell) > 0 ? FILLED_WEIGHT : 1;
            sums[cell] += weight * scale * own[cell];
            counts[cell] += weight;
        }
    }

    private void addMixture(String name, double[] shares) {
        float[] mixed = new float[layer.size()];
        for (int g = 0; g < shares.length; g++) {
            FloatGrids.addScaled(mixed, shares[g], innovations[g]);
        }
        mixtures.put(regression.add(name, List.of(new Column(mixed, regression.unit(mixed)))), shares);
    }

    private void addGuides(List<Offer> offered) {
        int start = 0;
        for (int end : new int[] {LEADERS, SECONDS, GUIDES}) {
            List<Column> columns = IntStream.range(start, Math.min(end, guides.size()))
                    .mapToObj(g -> new Column(innovations[g], scales[g] * offered.get(g).promise))
                    .toList();
            int first = regression.add("guides", columns);
            for (int c = 0; c < columns.size(); c++) {
                double[] only = new double[guides.size()];
                only[start + c] = 1;
                mixtures.put(first + c, only);
            }
            start = end;
        }
    }

    /** Blurs let a weight differ by scale, slopes follow drift and misregistration, and a filled cell may count less. */
    private void addFilters(int count) {
        List<Column> blurs = new ArrayList<>();
        List<Column> slopes = new ArrayList<>();
        List<Column> filled = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            float[] field = guides.get(g).values;
            float[] near = FloatGrids.blur(field, layer.cols, 1);
            blurs.add(new Column(near, false, scales[g]));
            blurs.add(new Column(FloatGrids.blur(field, layer.cols, 5), false, scales[g]));
            for (int down = 0; down < 2; down++) {
                slopes.add(new Column(FloatGrids.slope(field, layer.cols, down, 1 - down), false, scales[g]));
                slopes.add(new Column(FloatGrids.slope(near, layer.cols, 2 * down, 2 - 2 * down), false, scales[g]));
            }
            float[] inGaps = new float[layer.size()];
            for (int cell : needed) {
                inGaps[cell] = guides.get(g).variance(cell) > 0 ? innovations[g][cell] : 0;
            }
            filled.add(new Column(inGaps, scales[g]));
        }
        regression.add("blurs", blurs);
        regression.add("slopes", slopes);
        regression.add("filled", filled);
    }

    private void fit(IntToDoubleFunction weight) {
        regression.fit(weight);
        fitted = regression.predict(0);
        Arrays.fill(weights, 0);
        mixtures.forEach((column, shares) -> Vectors.addScaled(weights, regression.weight(column), shares));
        guideVariances = new float[layer.size()];
        for (int g = 0; g < guides.size(); g++) {
            addGuideVariances(guides.get(g), (float) (weights[g] * weights[g]));
        }
        double squares = 0;
        double fromGuides = 0;
        for (int cell : sample) {
            squares += squaredMiss(cell);
            fromGuides += guideVariances[cell];
        }
        // The floor is the rounding of single precision, which is all that an exact copy leaves.
        noise = Math.max(squares - fromGuides, squares / 4) / sample.length + Math.pow(Math.ulp(1f), 2);
    }

    /** A guide's error is new at a cell only as far as the cell's neighbours do not share it. */
    private void addGuideVariances(RoughFill guide, float squaredWeight) {
        for (int cell : needed) {
            float variance = guide.variance(cell) / (chain.errors[cell] * chain.errors[cell]);
            guideVariances[cell] += squaredWeight * (variance < guide.noise ? variance : (float) guide.noise);
        }
    }

    private double squaredMiss(int cell) {
        double miss = target[cell] - fitted[cell];
        return miss * miss;
    }

    /** Adds the columns that follow from the first fit's mean, and weighs each cell by how well it can be predicted. */
    private void fitAgain() {
        float[] guided = regression.predict(firstGuided);
        float[] mean = chain.field(guided);
        double scale = regression.unit(guided);
        regression.add(
                "blurs of the mean",
                IntStream.of(1, 3)
                        .mapToObj(reach -> new Column(FloatGrids.blur(mean, layer.cols, reach), false, scale))
                        .toList());
        regression.add(
                "lookalikes",
                RadialBasis.of(mean, guides, sample)
                        .map(field -> new Column(field, false, 1))
                        .toList());
        disagreement = GuideDisagreement.of(layer, guides, innovations, fitted, target, sample);
        float[] squares = new float[layer.size()];
        for (int cell : chain.observed) {
            squares[cell] = (float) (squaredMiss(cell) / (noise + guideVariances[cell]));
        }
        float[] around = FloatGrids.localMean(squares, chain.observed, layer.cols, 3);
        fit(cell -> {
            double local = GuideDisagreement.LEAST + around[cell];
            double precision = noise / (noise + guideVariances[cell]) / Math.sqrt(local * disagreement[cell]);
            return Math.pow(COARSER, level(cell)) * precision * (FREEDOM + 1) / (FREEDOM + squares[cell] / local);
        });
    }

    /** The layer with its gaps filled roughly, in the given copy of its values. */
    RoughFill draft(float[] values) {
        chain.fillGaps(values, fitted);
        return new RoughFill(layer, values, chain.variances(cell -> noise + guideVariances[cell]), noise);
    }

    /** The guides' part of the layer at every cell, in standardised units. */
    float[] mean() {
        return chain.field(regression.predict(firstGuided));
    }

    /**
     * How much larger each gap's error variance is than the residuals around it suggest. Those know nothing of the
     * guides' errors and disagreement in the gap, nor of the weights' errors, which made them too small.
     */
    float[] widening() {
        float[] expected = guideVariances.clone();
        FloatGrids.addScaled(expected, noise, disagreement);
        float[] around = FloatGrids.localMean(expected, chain.observed, layer.cols, 2);
        double[] inGaps = leverages(chain.gaps, expected);
        double[] fittedAway = leverages(chain.observed, expected);
        float[] far = farOut();
        float[] widening = chain.variances(cell ->
                far[cell] + expected[cell] * (1 + inGaps[level(cell)]) / (1 - Math.min(0.5, fittedAway[level(cell)])));
        float[] suggested = chain.variances(cell -> around[cell]);
        for (int cell : chain.gaps) {
            widening[cell] = suggested[cell] > 0 ? widening[cell] / suggested[cell] : 1;
        }
        return widening;
    }

    /**
     * The further variance at gaps with very large fitted innovations, such as lights, to which no average does justice: from
     * the weights' errors, and from drafts that lack what the other guides observe.
     */
    private float[] farOut() {
        double usual = FAR_OUT * FAR_OUT * FloatGrids.meanSquare(fitted, sample);
        int[] cells = Arrays.stream(chain.gaps)
                .filter(cell -> fitted[cell] * fitted[cell] > usual)
                .limit(MOST_FAR_OUT)
                .toArray();
        float[] variances = new float[layer.size()];
        double[] found = cells.length == 0 ? new double[0] : regression.uncertainty(cells);
        for (int i = 0; i < cells.length; i++) {
            variances[cells[i]] = (float) (found[i] + MISSED * usual / (FAR_OUT * FAR_OUT) * draftsApart(cells[i]));
        }
        return variances;
    }

    /** The mean square by which the guides that only filled a cell differ from those that saw it, each scaled to size 1. */
    private double draftsApart(int cell) {
        double[] seen = IntStream.range(0, guides.size())
                .filter(g -> guides.get(g).variance(cell) == 0)
                .mapToDouble(g -> Math.abs(scales[g] * innovations[g][cell]))
                .toArray();
        double usual = Vectors.sum(seen) / Math.max(1, seen.length);
        return IntStream.range(0, guides.size())
                        .filter(g -> guides.get(g).variance(cell) > 0)
                        .mapToDouble(g -> Math.pow(Math.abs(scales[g] * innovations[g][cell]) - usual, 2))
                        .sum()
                / guides.size();
    }

    /** By level, the variance that the weights' errors give an innovation, over the variance that it has anyway. */
    private double[] leverages(int[] cells, float[] expected) {
        int[] probes = chain.sample(cells, PROBES);
        double[] variances = regression.uncertainty(probes);
        double[] leverages = new double[POOLED_LEVEL + 1];
        double[] totals = new double[leverages.length];
        for (int i = 0; i < probes.length; i++) {
            leverages[level(probes[i])] += variances[i];
            totals[level(probes[i])] += expected[probes[i]];
        }
        Arrays.setAll(leverages, level -> totals[level] > 0 ? leverages[level] / totals[level] : 0);
        return leverages;
    }
}
