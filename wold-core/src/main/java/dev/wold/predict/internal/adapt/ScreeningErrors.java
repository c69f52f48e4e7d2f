package dev.wold.predict.internal.adapt;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.screen.Bounds;
import dev.wold.predict.internal.screen.Clumps;
import dev.wold.predict.internal.screen.Screening;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the calls of the screening add to a layer's errors: a wild clump may be real, and so may a value past a bound. */
public final class ScreeningErrors {
    /** A fill heads past a bound if it lies so many standard errors beyond it. */
    private static final double BEYOND = 2;
    /** A bound holds for a gap if an observed cell within so many cells of it sits on the bound. */
    private static final int RIM = 2;
    /** A cell has about so many places beside it in which another wild cell would join its clump. */
    private static final double PLACES = 5;
    /** A clump is half doubted if scattered faults would make one like it in one of so many scenes. */
    private static final double ODDS = 100;

    private final double[] values;
    private final int rows;
    private final int cols;
    private final Screening screening;

    private ScreeningErrors(Grid usable, Screening screening) {
        this.values = usable.toArray();
        this.rows = usable.rows();
        this.cols = usable.cols();
        this.screening = screening;
    }

    /** A law with its layer's screening and the errors of that, given the usable values with the wild ones among them. */
    public static GapLaw added(GapLaw law, Supplier<Grid> usable, Screening screening) {
        GapLaw screened = law.withScreening(screening);
        if (law.cells().length == 0
                || (screening.wild().length < 2 && !screening.bounds().detected())) {
            return screened;
        }
        ScreeningErrors errors = new ScreeningErrors(usable.get(), screening);
        return errors.ofBounds(errors.ofClumps(screened));
    }

    /**
     * A clump at a gap's rim may be the edge of something real, such as a fire, which would go on for about its own width.
     * A lone cell is taken for a fault, and so is a thin line of one value.
     */
    private GapLaw ofClumps(GapLaw law) {
        BitSet wild = new BitSet();
        Arrays.stream(screening.wild()).forEach(wild::set);
        double observed = Arrays.stream(values).filter(Double::isFinite).count();
        Scale scale = Scale.of(law.model());
        double[] moves = new double[law.cells().length];
        for (int[] clump : Clumps.of(wild, cols)) {
            if (clump.length < 2 || isDeadLine(clump) || !near(clump, 1, cell -> Double.isNaN(values[cell]))) {
                continue;
            }
            double others = screening.wild().length - clump.length;
            double byChance = others * Math.pow(PLACES * others / observed, clump.length - 1);
            double doubt = Math.min(1, Math.pow((clump.length - 1) / 2.0, 2)) / (1 + ODDS * byChance);
            double level = Arrays.stream(clump)
                    .mapToDouble(cell -> scale.forward(law.near(values[cell], values[clump[0]])))
                    .average()
                    .orElseThrow();
            double width = Math.min(Math.sqrt(clump.length), 2 * PLACES);
            int reach = (int) (1 + 3 * width);
            for (int cell : clump) {
                around(cell, reach).forEach(other -> {
                    int t = Arrays.binarySearch(law.cells(), other);
                    if (t >= 0 && Double.isNaN(values[other])) {
                        double beyond = Math.hypot(other / cols - cell / cols, other % cols - cell % cols) - 1;
                        double share = Math.sqrt(doubt) * Math.exp(-beyond * beyond / (2 * width * width));
                        moves[t] =
                                Math.max(moves[t], share * Math.abs(law.near(level, law.means()[t]) - law.means()[t]));
                    }
                });
            }
        }
        return law.withVariances(
                law.after(CallKind.OUTLIERS, law.means(), moves).variances());
    }

    private boolean isDeadLine(int[] clump) {
        long down = Arrays.stream(clump).map(cell -> cell / cols).distinct().count();
        long across = Arrays.stream(clump).map(cell -> cell % cols).distinct().count();
        return Arrays.stream(clump).allMatch(cell -> values[cell] == values[clump[0]])
                && clump.length <= RIM * Math.max(down, across);
    }

    /**
     * A bound that was found in the data holds where cells nearby sit on it, as rain's dry ground does. Where a fill heads
     * past it far from any, as in a basin below the sea's level, the fill is held and the intervals are not. Other layers
     * that observe a gap keep to the bound there, so a guided one is not in doubt.
     */
    private GapLaw ofBounds(GapLaw law) {
        Bounds bounds = screening.bounds();
        if (!bounds.detected()
                || !law.applied().use().krigesValues()
                || law.model().transform() != Transform.NONE) {
            return law;
        }
        double low = bounds.onLow() && bounds.low() != bounds.statedLow() ? bounds.low() : Double.NEGATIVE_INFINITY;
        double high =
                bounds.onHigh() && bounds.high() != bounds.statedHigh() ? bounds.high() : Double.POSITIVE_INFINITY;
        BitSet gaps = new BitSet();
        BitSet heading = new BitSet();
        BitSet drawnBack = law.called(CallKind.DRAWN_BACK);
        double[] held = law.means().clone();
        for (int t = 0; t < held.length; t++) {
            int cell = law.cells()[t];
            // A fill that was drawn back has the model's prediction within its errors.
            double reach = (drawnBack.get(cell) ? -1 : BEYOND) * Math.sqrt(law.variances()[t]);
            gaps.set(cell, Double.isNaN(values[cell]));
            heading.set(cell, held[t] < low - reach || held[t] > high + reach);
        }
        BitSet doubted = new BitSet();
        // A slope that has led so far from the rim may lead as far again.
        double[] fromRim = new double[held.length];
        for (int[] patch : heading.isEmpty() ? List.<int[]>of() : Clumps.of(gaps, cols)) {
            if (Arrays.stream(patch).anyMatch(heading::get)
                    && !near(patch, RIM, cell -> values[cell] == low || values[cell] == high)) {
                double rim = Arrays.stream(patch)
                        .flatMap(cell -> around(cell, 1))
                        .mapToDouble(cell -> values[cell])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN);
                for (int cell : patch) {
                    int t = Arrays.binarySearch(law.cells(), cell);
                    doubted.set(cell);
                    fromRim[t] = Double.isNaN(rim) ? 0 : Math.abs(rim - held[t]);
                }
            }
        }
        Arrays.setAll(held, t -> doubted.get(law.cells()[t]) ? Math.max(low, Math.min(high, held[t])) : held[t]);
        double[] moves = new double[held.length];
        for (int t = 0; t < held.length; t++) {
            // Drawing back and holding move a fill the same way, so their distances add before they are squared.
            double move = Math.abs(held[t] - law.means()[t]);
            moves[t] = Math.max(
                    fromRim[t],
                    Math.sqrt(move * (move + (drawnBack.get(law.cells()[t]) ? 2 * Math.sqrt(law.variances()[t]) : 0))));
        }
        return law.after(CallKind.BOUND_IN_DOUBT, held, moves).withCall(CallKind.BOUND_IN_DOUBT, doubted);
    }

    private boolean near(int[] cells, int reach, IntPredicate test) {
        return Arrays.stream(cells).anyMatch(cell -> around(cell, reach).anyMatch(test));
    }

    private IntStream around(int cell, int reach) {
        return Clumps.around(cell, reach, rows, cols);
    }
}
