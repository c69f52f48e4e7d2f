package dev.wold.predict.internal.law;

import dev.wold.grid.Cell;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.predict.AutomaticCall;
import dev.wold.predict.Decomposition;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.screen.Circle;
import dev.wold.predict.internal.screen.Plausibility;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.WildCells;
import dev.wold.run.Warning;
import dev.wold.run.internal.Draft;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The joint law of some cells of a layer, and where it came from. Each cell has a mean and a variance on the model's
 * scale, which its {@link Margin} takes to the user's units. Immutable, but the arrays are shared: callers must not
 * change them.
 */
public final class GapLaw extends Draft<GapLaw> {
    /** Said of a layer that has next to no data, and nothing to borrow from. */
    public static final Warning UNFILLED =
            new Warning("empty-band", "It has too few observed cells to fill from, so it is left as it is.");

    /** A call is named where it moves a cell by more than so many standard errors. */
    private static final double NOTABLE = 1;

    private int[] cells = new int[0];
    private double[] means = new double[0];
    private double[] variances = new double[0];
    private double[] drawnBack = new double[0];
    private AppliedModel applied;
    private Optional<ErrorCorrelation> correlation = Optional.empty();
    private Optional<JointErrors> errors = Optional.empty();
    private Optional<Screening> screening = Optional.empty();
    private Optional<Decomposition> parts = Optional.empty();
    private List<GuideShare> guides = List.of();
    private List<Warning> warnings = List.of();
    private Map<CallKind, BitSet> calls = Map.of();

    /** The law of no cells, under a model. */
    public GapLaw(AppliedModel applied) {
        this.applied = applied;
    }

    /** That of a layer which is left as it is. */
    public static GapLaw unfilled() {
        return new GapLaw(AppliedModel.NONE).withWarnings(List.of(UNFILLED));
    }

    /** The cells, numbered row after row. */
    public int[] cells() {
        return cells;
    }

    public double[] means() {
        return means;
    }

    public double[] variances() {
        return variances;
    }

    /** How far a cell was drawn back from the model's prediction, from 0 to 1, given its place among the cells. */
    public double drawnBack(int place) {
        return drawnBack.length == 0 ? 0 : drawnBack[place];
    }

    public AppliedModel applied() {
        return applied;
    }

    /** The model, with the trend that kriging estimated. */
    public Model model() {
        return applied.model();
    }

    /** How the errors go together, for gaps that were kriged and are still numbered within their window. */
    public Optional<ErrorCorrelation> correlation() {
        return correlation;
    }

    /** What draws the errors together, once a scene has placed the law among its tiles and dates. */
    public Optional<JointErrors> errors() {
        return errors;
    }

    /** What the layer's values showed, if they were screened. */
    public Optional<Screening> screening() {
        return screening;
    }

    /** The circle of angles, once the law has its screening. */
    public Optional<Circle> circle() {
        return screening.map(found -> found.bounds().circle());
    }

    /** A value as near to another as it can be put: an angle is moved by whole turns, and a number stays. */
    public double near(double value, double other) {
        Circle circle = circle().orElse(null);
        return circle == null ? value : circle.near(value, other);
    }

    /** The waves and stripes, if they were filled separately. */
    public Optional<Decomposition> parts() {
        return parts;
    }

    /** The other layers that mattered most, the largest share first. */
    public List<GuideShare> guides() {
        return guides;
    }

    /** What fitting and solving gave cause to say. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** The cells that each call changed. */
    public Map<CallKind, BitSet> calls() {
        return calls;
    }

    /** The cells that one call changed. */
    public BitSet called(CallKind kind) {
        return calls.getOrDefault(kind, new BitSet());
    }

    /** All that there is to say of a layer under this law, given its wild cells and its calls. */
    public List<Warning> warnings(List<Cell> wild, List<AutomaticCall> made) {
        return Stream.of(
                        warnings,
                        applied.use().warnings(),
                        WildCells.warnings(wild),
                        AutomaticCall.warnings(made),
                        screening.map(found -> found.bounds().warnings()).orElse(List.of()),
                        extrapolation())
                .flatMap(List::stream)
                .toList();
    }

    /** Says so if most of the layer lies far from its data, and no other layer made up for that. */
    public List<Warning> extrapolation() {
        return Plausibility.extrapolation(screening
                .filter(found -> applied.use() != Use.GUIDED && applied.use() != Use.NONE)
                .map(Screening::extrapolated)
                .orElse(0.0));
    }

    /** The law of other cells. */
    public GapLaw at(int[] others, double[] theirMeans, double[] theirVariances) {
        return with(copy -> {
            copy.cells = others;
            copy.means = theirMeans;
            copy.variances = theirVariances;
            copy.drawnBack = new double[0];
        });
    }

    public GapLaw withMeans(double[] others) {
        return with(copy -> copy.means = others);
    }

    public GapLaw withVariances(double[] others) {
        return with(copy -> copy.variances = others);
    }

    public GapLaw withDrawnBack(double[] shares) {
        return with(copy -> copy.drawnBack = shares);
    }

    /** The same with more cells that a call changed. */
    public GapLaw withCall(CallKind kind, BitSet changed) {
        if (changed.isEmpty()) {
            return this;
        }
        Map<CallKind, BitSet> all = new EnumMap<>(CallKind.class);
        all.putAll(calls);
        BitSet both = (BitSet) changed.clone();
        both.or(called(kind));
        all.put(kind, both);
        return with(copy -> copy.calls = all);
    }

    /**
     * The law after a call. What a call moves, it adds to the error: each cell's variance gains the square of the distance
     * between its fill with the call and without.
     *
     * @param called each cell's mean with the call
     * @param moves that distance, times the root of the chance that the call is wrong
     */
    public GapLaw after(CallKind kind, double[] called, double[] moves) {
        BitSet changed = new BitSet();
        for (int t = 0; t < cells.length; t++) {
            double size = Math.max(Math.abs(moves[t]), Math.abs(called[t] - means[t]));
            changed.set(cells[t], size > NOTABLE * Math.sqrt(variances[t]));
        }
        return withMeans(called)
                .withVariances(Vectors.plus(variances, 1, Vectors.product(moves, moves)))
                .withCall(kind, changed);
    }

    public GapLaw under(AppliedModel other) {
        return with(copy -> copy.applied = other);
    }

    public GapLaw withModel(Model model) {
        return under(applied.withModel(model));
    }

    public GapLaw withCorrelation(ErrorCorrelation errors) {
        return with(copy -> copy.correlation = Optional.of(errors));
    }

    public GapLaw withErrors(JointErrors joint) {
        return with(copy -> copy.errors = Optional.of(joint));
    }

    public GapLaw withScreening(Screening found) {
        return with(copy -> copy.screening = Optional.of(found));
    }

    public GapLaw withParts(Decomposition found) {
        return with(copy -> copy.parts = Optional.of(found));
    }

    public GapLaw withGuides(List<GuideShare> shares) {
        return with(copy -> copy.guides = shares);
    }

    /** The same with more warnings. */
    public GapLaw withWarnings(List<Warning> more) {
        return with(copy ->
                copy.warnings = Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** The same with warnings that come before its own. */
    public GapLaw afterWarnings(List<Warning> earlier) {
        return with(copy -> copy.warnings = earlier).withWarnings(warnings);
    }

    /** The same with the cells numbered anew, and without those that are given a negative number. */
    public GapLaw moved(IntUnaryOperator number) {
        int[] kept = IntStream.range(0, cells.length)
                .filter(t -> number.applyAsInt(cells[t]) >= 0)
                .toArray();
        int[] numbers =
                Arrays.stream(kept).map(t -> number.applyAsInt(cells[t])).toArray();
        return at(numbers, Vectors.pick(means, kept), Vectors.pick(variances, kept))
                .with(copy -> {
                    copy.screening = screening.map(found -> found.moved(number));
                    copy.calls = new EnumMap<>(CallKind.class);
                    calls.forEach((kind, changed) -> changed.stream()
                            .map(number)
                            .filter(cell -> cell >= 0)
                            .forEach(cell -> copy.calls
                                    .computeIfAbsent(kind, none -> new BitSet())
                                    .set(cell)));
                    copy.correlation = Optional.empty();
                    copy.errors = errors.map(joint -> joint.moved(number));
                });
    }
}
