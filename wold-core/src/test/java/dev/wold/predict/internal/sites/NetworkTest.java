package dev.wold.predict.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NetworkTest {
    @Test
    void theStatedGainHoldsInAWideHoleOfASmoothField() {
        Grid grid = Fields.of(36, 36, (r, c) -> Math.hypot(r - 16, c - 19) < 13 ? Double.NaN : r);
        Observations data = new Observations(grid, Map.of(), List.of("intercept"), List.of());
        Model smooth = Model.of("matern", Map.of("range", 6.0, "smoothness", 2.5));
        Whitening whitening = Whitening.of(data, Families.spectrum(smooth), 1);
        int[] gaps = Targets.of(grid, FillOptions.defaults(), false);
        boolean[] all = new boolean[gaps.length];
        Arrays.fill(all, true);
        Greedy judge = new Greedy(Network.of(whitening, gaps, false, true, 1), false, all);
        Greedy quick = new Greedy(Network.of(whitening, gaps, false, false, 1), false, all);
        for (int taken = 0; taken < 20; taken++) {
            Greedy.Step step = quick.next();
            assertThat(step.change()).isCloseTo(judge.takeBestOf(step.site()).change(), withinPercentage(1));
        }
    }

    @Test
    void theApproximateSitesDoNearlyAsWellAsTheExactOnes() {
        Grid grid = Fields.hide(Fields.gappy(Fields.terrain(34, 40, 5), 0.2, 6), (r, c) -> r < 8 && c > 20);
        Observations data = new Observations(grid, Map.of(), List.of("intercept", "row"), List.of());
        Whitening whitening = Whitening.of(data, Families.spectrum(Fields.TERRAIN), 1);
        int[] gaps = Targets.of(grid, FillOptions.defaults(), false);
        for (boolean drop : List.of(false, true)) {
            boolean[] all = new boolean[drop ? data.count() : gaps.length];
            Arrays.fill(all, true);
            Network exact = Network.of(whitening, gaps, drop, true, 1);
            Greedy best = new Greedy(exact, drop, all);
            Greedy judge = new Greedy(exact, drop, all);
            Greedy quick = new Greedy(Network.of(whitening, gaps, drop, false, 1), drop, all);
            double possible = 0;
            double achieved = 0;
            for (int taken = 0; taken < 10; taken++) {
                Greedy.Step step = quick.next();
                double change = judge.takeBestOf(step.site()).change();
                assertThat(step.change()).isCloseTo(change, withinPercentage(drop ? 2 : 0.5));
                possible += best.next().change();
                achieved += change;
            }
            assertThat(achieved).isCloseTo(possible, withinPercentage(2));
        }
    }
}
