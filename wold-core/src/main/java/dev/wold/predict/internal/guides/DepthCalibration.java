package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.holdout.HoldOut.Outcome;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A check of the error bars on cells that are hidden for the purpose. On small layers the guides' many weights fit some
 * of the broad pattern by chance, so the errors deep in a gap are larger than any residual shows. A few layers are filled
 * again under more gaps, and the variances are scaled by {@code level·depth^growth} to suit the errors made there.
 */
final class DepthCalibration {
    /** Layers of so many cells in all are filled again, or a tenth of the stack if that is more. */
    private static final int CELLS = 24_000;

    private static final int MOST_LAYERS = 24;
    /** Errors vary so much from layer to layer that fewer would only add noise. */
    private static final int LEAST_LAYERS = 4;
    /** The scaling is shrunk as if so many more layers had shown that none is needed. */
    private static final double PRIOR_LAYERS = 4;
    /** What holds without hidden cells: deep in a gap the local roughness is unknown, which gives errors long tails. */
    private static final double USUAL_GROWTH = 0.18;

    private static final double USUAL_LEVEL = 1.15;

    private static final double COVERAGE = 0.95;
    private static final double REACH = 1.96;
    private static final double[] GROWTHS = {0, 0.15, 0.3, 0.45, 0.6};
    /** A level beyond these speaks of a few layers that the further gaps ruined, and not of the rest. */
    private static final double LEAST_LEVEL = 0.7;

    private static final double MOST_LEVEL = 2;

    /** Fills cells of a layer with more gaps, from the guides of the layer that it was cut from. */
    interface Fill {
        GapLaw of(ScaledLayer cut, ScaledLayer whole, int[] cells);
    }

    private DepthCalibration() {}

    /** The factor of the error variances by a gap's depth, given the layers that have guides. */
    static DoubleUnaryOperator byDepth(List<ScaledLayer> guided, BitSet seenAnywhere, Fill fill) {
        int count = count(guided);
        List<List<Outcome>> layers = Parallel.map(count, r -> {
                    int at = (2 * r + 1) * guided.size() / (2 * count);
                    return misses(
                            guided.get(at), guided.get((at + guided.size() / 2) % guided.size()), seenAnywhere, fill);
                })
                .stream()
                .filter(misses -> !misses.isEmpty())
                .toList();
        if (layers.size() < LEAST_LAYERS) {
            return depth -> USUAL_LEVEL * Math.pow(depth, USUAL_GROWTH);
        }
        List<Outcome> misses = layers.stream().flatMap(List::stream).toList();
        double growth = Arrays.stream(GROWTHS)
                .boxed()
                .min(Comparator.comparingDouble(tried -> intervalScore(misses, tried)))
                .orElseThrow();
        double level = level(misses, growth);
        double trust = layers.size() / (layers.size() + PRIOR_LAYERS);
        return depth -> USUAL_LEVEL
                * Math.pow(level / USUAL_LEVEL, trust)
                * Math.pow(depth, trust * growth + (1 - trust) * USUAL_GROWTH);
    }

    /** How many of the layers that have guides are filled again. */
    static int count(List<ScaledLayer> guided) {
        int affordable = guided.isEmpty() ? 0 : Math.max(CELLS / guided.get(0).size(), guided.size() / 10);
        int count = Math.min(affordable, Math.min(MOST_LAYERS, guided.size()));
        return count < LEAST_LAYERS ? 0 : count;
    }

    /** Hides another layer's gaps, turned half round so that they have the right shapes in new places. */
    private static List<Outcome> misses(ScaledLayer layer, ScaledLayer other, BitSet seenAnywhere, Fill fill) {
        int last = layer.size() - 1;
        int[] hidden = layer.seen.stream()
                .filter(cell -> seenAnywhere.get(last - cell) && !other.seen.get(last - cell))
                .limit(layer.count / 3)
                .toArray();
        ScaledLayer cut = layer.without(hidden);
        if (hidden.length == 0 || !cut.patterned()) {
            return List.of();
        }
        GapLaw law = fill.of(cut, layer, hidden);
        Grid scaled = layer.scale.forward(layer.source.values().get());
        return HoldOut.hiding(scaled.errors().isPresent() ? scaled : layer.grid(), hidden)
                .against(law.withModel(Scale.of(Transform.NONE).mark(law.model())))
                .stream()
                .filter(outcome -> outcome.error() > 0)
                .toList();
    }

    /** The level at which the intervals cover what they should. */
    private static double level(List<Outcome> misses, double growth) {
        double[] sizes = misses.stream()
                .mapToDouble(miss -> Math.abs(miss.score()) / Math.pow(miss.depth(), growth / 2))
                .sorted()
                .toArray();
        return Math.max(LEAST_LEVEL, Math.min(MOST_LEVEL, Math.pow(sizes[(int) (COVERAGE * sizes.length)] / REACH, 2)));
    }

    private static double intervalScore(List<Outcome> misses, double growth) {
        double level = level(misses, growth);
        double score = 0;
        for (Outcome miss : misses) {
            double reach = REACH * Math.sqrt(level * Math.pow(miss.depth(), growth));
            score += reach + Math.max(0, Math.abs(miss.score()) - reach) / (1 - COVERAGE);
        }
        return score;
    }
}
