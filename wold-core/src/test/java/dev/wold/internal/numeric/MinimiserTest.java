package dev.wold.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;

class MinimiserTest {
    private static Minimiser.Result minimise(ToDoubleBiFunction<double[], double[]> function, double... start) {
        Minimiser.Objective objective = new Minimiser.Objective() {
            @Override
            public double evaluate(double[] point, double[] gradient) {
                return function.applyAsDouble(point, gradient);
            }

            @Override
            public double[][] curvature(double[] point) {
                return new double[][] {{10, 0}, {0, 10}};
            }
        };
        return Minimiser.minimise(objective, start, 1e-12, iteration -> {});
    }

    @Test
    void findsTheBottomOfRosenbrocksValley() {
        Minimiser.Result result = minimise(
                (x, gradient) -> {
                    double off = x[1] - x[0] * x[0];
                    gradient[0] = -400 * x[0] * off - 2 * (1 - x[0]);
                    gradient[1] = 200 * off;
                    return 100 * off * off + (1 - x[0]) * (1 - x[0]);
                },
                -1.2,
                1);

        assertThat(result.converged).isTrue();
        assertThat(result.point).containsExactly(new double[] {1, 1}, within(1e-4));
    }

    @Test
    void staysValidAndSaysSoWhenTheMinimumIsOutside() {
        Minimiser.Result result = minimise(
                (x, gradient) -> {
                    gradient[0] = -5;
                    gradient[1] = 0;
                    return x[0] < 1 ? -5 * x[0] : Double.POSITIVE_INFINITY;
                },
                0,
                0);

        assertThat(result.converged).isFalse();
        assertThat(result.point[0]).isBetween(0.999, 1.0);
    }
}
