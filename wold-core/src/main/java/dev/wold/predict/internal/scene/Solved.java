package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.decompose.Decomposer;
import dev.wold.predict.internal.fill.ClassFill;
import dev.wold.predict.internal.fill.ClassModel;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Plausibility;
import dev.wold.predict.internal.fill.Screening;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@code Prediction} is made of.
 *
 * @param input the grid that went in
 * @param kriged the predictions of some of its cells
 * @param fit how their model was fitted, unless it was given
 * @param parts the waves and stripes, if they were filled separately
 * @param guides the other layers that mattered most
 */
public record Solved(
        Grid input, Kriged kriged, Optional<Fit> fit, Optional<Decomposer> parts, List<GuideShare> guides) {
    /** The warning of a layer with next to no data, such as a day of full cloud, that nothing could fill. */
    public static final Warning UNFILLED = JointFill.UNFILLED;

    /** Predictions of a grid that was not taken apart. */
    public Solved(Grid input, Kriged kriged, Optional<Fit> fit) {
        this(input, kriged, fit, Optional.empty(), List.of());
    }

    static Solved unfilled(Grid layer) {
        return new Solved(layer, Kriged.none(Model.of("exp", Map.of()), List.of(UNFILLED)), Optional.empty());
    }

    Solved guidedBy(List<GuideShare> others) {
        return new Solved(input, kriged, fit, parts, others);
    }

    /** The predictions within a rectangle of the input. */
    public Solved within(Window area) {
        int cols = input.cols();
        Kriged part = kriged.moved(
                cell -> area.contains(cell / cols, cell % cols) ? area.index(cell / cols, cell % cols) : -1,
                Mean.shifted(kriged.model, area.top(), area.left()));
        return new Solved(area.cut(input), part, fit, parts, guides);
    }

    /** Fills a layer at once, so that its trend is estimated with it, and the trend's uncertainty is in the errors. */
    static Solved atOnce(Patch all, FillOptions general) {
        Grid grid = all.values();
        FillOptions options = all.in(general);
        int[] gaps = Targets.of(grid, options, false);
        Grid usable = all.usable();
        Screening screening = Screening.of(usable, options);
        Solved sound = solve(screening.sound(grid), gaps, options);
        Kriged kriged = screening
                .applyTo(sound.kriged, grid.cols())
                .withWarnings(Plausibility.extrapolation(
                        Plausibility.deep(usable, gaps), (long) usable.observed() + gaps.length));
        return new Solved(grid, kriged, sound.fit, sound.parts, List.of());
    }

    private static Solved solve(Grid grid, int[] gaps, FillOptions options) {
        if (options.classes().orElse(false)) {
            Grid usable = Targets.usable(grid, options);
            Kriged classes = ClassFill.of(
                    usable, ClassModel.of(usable), gaps, options.settings().seed());
            return new Solved(grid, classes.withWarnings(ClassModel.warnings(options)), Optional.empty());
        }
        if (options.decompose()) {
            Decomposer parts = new Decomposer(grid, options);
            return new Solved(grid, parts.fill(gaps), parts.fit(), Optional.of(parts), List.of());
        }
        Filler filler = Filler.of(grid, options);
        return new Solved(grid, filler.fill(gaps), filler.fit());
    }
}
