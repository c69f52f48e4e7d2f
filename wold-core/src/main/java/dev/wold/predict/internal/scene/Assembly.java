package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.TileFile.Share;
import dev.wold.predict.internal.screen.Circle;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts any rectangle of a layer together from its finished tiles. Under a shared model the coarse pass corrects each;
 * where tiles with models of their own overlap, one fades into the other.
 *
 * @param plan what the tiles share
 * @param coarse the coarse pass over them, if it changes anything
 * @param model the shared one, or else that of the tile which fills most
 * @param guides the layers that mattered most over all tiles
 * @param warnings what the plan, the tiles and the coarse pass give cause to say
 */
public record Assembly(
        Plan plan, @Nullable CoarsePass coarse, AppliedModel model, List<Share> guides, List<Warning> warnings)
        implements Serializable {
    private static final Warning NO_COARSE_PASS = new Warning(
            "wide-gaps-approximate",
            "This model has no covariances on a coarser grid, so gaps wider than a tile's overlap are filled from nearby data alone.");

    /** Reads the heads of a layer's tiles, which are all in a store. */
    public static Assembly of(Plan plan, TileStore store, FillOptions options) {
        List<Warning> warnings = new ArrayList<>(plan.warnings());
        Map<List<Object>, Share> shares = new LinkedHashMap<>();
        TileFile fullest = new TileFile(store, 0);
        int most = 0;
        for (int tile = 0; tile < plan.tiling().count(); tile++) {
            TileFile file = new TileFile(store, tile);
            warnings.addAll(file.warnings);
            file.guides.forEach(guide -> shares.merge(List.of(guide.name(), guide.layer()), guide, Share::plus));
            most = Math.max(most, file.guides.size());
            fullest = file.gaps() > fullest.gaps() ? file : fullest;
        }
        CoarsePass coarse = null;
        try {
            if (plan.shared().filter(model -> model.use().krigesValues()).isPresent()) {
                coarse = CoarsePass.of(plan, store, Recipe.of(options)).orElse(null);
            }
        } catch (ComputationException unresolved) {
            warnings.add(NO_COARSE_PASS);
        }
        double total = shares.values().stream().mapToDouble(Share::weight).sum();
        return new Assembly(
                plan,
                coarse,
                plan.shared()
                        .orElse(AppliedModel.of(fullest.model, Use.GUIDED)
                                .shifted(-fullest.window.top(), -fullest.window.left())),
                shares.values().stream()
                        .map(guide -> new Share(guide.name(), guide.layer(), guide.weight() / total))
                        .sorted(Comparator.comparingDouble(guide -> -guide.weight()))
                        .limit(most)
                        .toList(),
                Messages.oneOfEach(warnings));
    }

    /** The prediction of a rectangle, given the input there. */
    public Prediction over(Grid input, Window area, TileStore store) {
        return Prediction.of(input, within(area, store));
    }

    /** The law of a rectangle's gaps, numbered within it. */
    GapLaw within(Window area, TileStore store) {
        Tiling tiling = plan.tiling();
        int blend = plan.blend();
        double[] weights = new double[area.size()];
        double[] means = new double[area.size()];
        double[] errors = new double[area.size()];
        boolean[] wanted = new boolean[area.size()];
        Map<CallKind, BitSet> called = new EnumMap<>(CallKind.class);
        Circle circle = plan.screening().bounds().circle();
        for (int tile : plan.tilesOf(area)) {
            TileFile file = new TileFile(store, tile);
            Correction correction = coarse == null ? null : new Correction(coarse, file.nodes.orElseThrow());
            Window core = tiling.core(tile);
            Window faded = core.grown(blend);
            file.visit(area, (row, col, mean, variance, clearance, calls) -> {
                int cell = area.index(row, col);
                double weight =
                        ramp(row, faded.top(), faded.bottom(), blend) * ramp(col, faded.left(), faded.right(), blend);
                // Angles are blended the short way round.
                double own =
                        circle == null || weights[cell] == 0 ? mean : circle.near(mean, means[cell] / weights[cell]);
                weights[cell] += weight;
                means[cell] += weight * (correction == null ? own : own + correction.shift(row, col, clearance));
                errors[cell] +=
                        weight * Math.sqrt(correction == null ? variance : variance * correction.factor(row, col));
                wanted[cell] |= core.contains(row, col);
                for (int bits = core.contains(row, col) ? calls : 0; bits != 0; bits &= bits - 1) {
                    called.computeIfAbsent(CallKind.values()[Integer.numberOfTrailingZeros(bits)], kind -> new BitSet())
                            .set(cell);
                }
            });
        }
        int[] cells =
                IntStream.range(0, wanted.length).filter(cell -> wanted[cell]).toArray();
        GapLaw law = new GapLaw(model);
        for (Map.Entry<CallKind, BitSet> call : called.entrySet()) {
            law = law.withCall(call.getKey(), call.getValue());
        }
        return law.at(
                        cells,
                        Arrays.stream(cells)
                                .mapToDouble(cell -> means[cell] / weights[cell])
                                .toArray(),
                        Arrays.stream(cells)
                                .mapToDouble(cell -> Math.pow(errors[cell] / weights[cell], 2))
                                .toArray())
                .withScreening(plan.screening().within(area))
                .withGuides(guides.stream().map(Share::named).toList())
                .withWarnings(warnings);
    }

    private static double ramp(int position, int from, int to, int blend) {
        return blend == 0 ? 1 : Math.min(1, Math.min(position - from + 0.5, to - position - 0.5) / (2 * blend));
    }

    /** What the coarse pass changes in one tile, known at its nodes and interpolated between them. */
    private final class Correction {
        private final Window area;
        private final int stride = plan.tiling().stride();
        private final double[] shifts;
        private final double[] logFactors;

        Correction(CoarsePass coarse, CoarseNodes nodes) {
            this.area = nodes.area();
            this.shifts = new double[area.size()];
            this.logFactors = new double[area.size()];
            Window all = plan.tiling().nodes(plan.tiling().scene());
            double overlap = plan.tiling().overlap();
            for (int node = 0; node < area.size(); node++) {
                int global = all.index(area.top() + node / area.width(), area.left() + node % area.width());
                if (nodes.isFree(node) && coarse.variances()[global] > 0) {
                    shifts[node] = coarse.anomalies()[global] - nodes.anomalies()[node];
                    // A variance rests on the nearest data, which a tile may lack only deep inside a gap.
                    double share = Math.max(0, Math.min(1, 2 * coarse.depths()[global] / overlap - 1));
                    logFactors[node] = share * Math.log(coarse.variances()[global] / nodes.variances()[node]);
                }
            }
        }

        /** Next to the data nothing can change, though the nearest node may lie far enough out to do so. */
        double shift(int row, int col, double clearance) {
            return Math.min(1, clearance / stride) * at(shifts, row, col);
        }

        double factor(int row, int col) {
            return Math.exp(at(logFactors, row, col));
        }

        /** Bilinear, and continued in a straight line past the last node. */
        private double at(double[] values, int row, int col) {
            double down = (double) row / stride - area.top();
            double across = (double) col / stride - area.left();
            int r = Math.max(0, Math.min((int) down, area.height() - 2));
            int c = Math.max(0, Math.min((int) across, area.width() - 2));
            int above = r * area.width() + c;
            int below = area.height() > 1 ? above + area.width() : above;
            int next = area.width() > 1 ? 1 : 0;
            double top = values[above] + (across - c) * (values[above + next] - values[above]);
            double bottom = values[below] + (across - c) * (values[below + next] - values[below]);
            return top + (down - r) * (bottom - top);
        }
    }
}
