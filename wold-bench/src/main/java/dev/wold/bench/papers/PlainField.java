package dev.wold.bench.papers;

import dev.wold.analyse.Gaps;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Purely non-deterministic fields, most of them outside the default family, on which decompositions are tried. */
@SuppressWarnings("ImmutableEnumChecker") // models and these lists are immutable
enum PlainField {
    WHITE(Model.of("exp", Map.of())),
    /** Neighbours correlate by over 0.99. */
    SMOOTH(Model.of("matern", Map.of("range", 12.0, "smoothness", 1.5))),
    /** The range is twelve times as long one way as the other, at a slant. */
    ANISOTROPIC(Model.of("matern", Map.of("range", 4.0, "stretch", 2.5, "angle", 0.6))),
    /** A product of two autoregressions, whose spectrum has a ridge along each axis. */
    SEPARABLE(Model.of("arma", Map.of("ar[1,0]", 0.6, "ar[0,1]", 0.9, "ar[1,1]", -0.54))),
    MEMORY(memory("isotropic", Map.of("alpha", 0.8))),
    /** Poles along both axes: the nearest thing to stripes that has a spectrum. */
    AXIS_MEMORY(memory("separable", Map.of("alpha1", 0.2, "alpha2", 0.35))),
    LINE_MEMORY(memory("line:1", Map.of("alpha", 0.3))),
    CLOUDED(Model.of("matern", Map.of("range", 8.0, "smoothness", 1.0, "stretch", 1.0, "nugget", 0.01)), Gaps.CLOUDS),
    /** Long memory, with both bands and single cells missing. */
    TATTERED(memory("separable", Map.of("alpha1", 0.25, "alpha2", 0.25)), Gaps.STRIPES, Gaps.SCATTERED);

    final Model model;

    private final List<Gaps> gaps;

    PlainField(Model model, Gaps... gaps) {
        this.model = model;
        this.gaps = List.of(gaps);
    }

    private static Model memory(String kind, Map<String, Double> parameters) {
        return Model.of("fexp", parameters, Map.of("memory", kind), List.of());
    }

    /** Draws by number, with their gaps. */
    IntFunction<Grid> draws(int side, long seed) {
        Simulation simulation =
                Simulation.of(model, side, side, Settings.defaults().withSeed(seed));
        return number -> {
            Grid grid = simulation.draw(number);
            for (Gaps kind : gaps) {
                grid = kind.cut(grid, 1000 * seed + number);
            }
            return grid;
        };
    }
}
