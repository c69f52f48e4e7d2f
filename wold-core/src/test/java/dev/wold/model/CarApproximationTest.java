package dev.wold.model;

import static dev.wold.testing.RationalExamples.CAR;
import static dev.wold.testing.RationalExamples.RSD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.LagTable;
import dev.wold.model.internal.rational.DistanceClasses;
import dev.wold.testing.Fields;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CarApproximationTest {
    /** Example 5.1 of Ippoliti, Martin and Bhansali (2013). */
    private static final Model EXAMPLE =
            Model.of("rsd", Map.of("alpha[1,0]", 0.248, "alpha[0,1]", 0.248, "beta[1,0]", 0.248, "beta[0,1]", 0.248));

    /** At order 1 the print is a little high at long lags, as a small torus would make it. */
    @Test
    void mlGivesThePapersTableOne() {
        double[][] printed = { // r(3,0), r(3,3) and F at orders 1 to 5
            {0.507, 0.442, 0.287},
            {0.398, 0.261, 0.190},
            {0.295, 0.138, 0.184},
            {0.322, 0.266, 0.151},
            {0.311, 0.213, 0.139}
        };
        for (int order = 1; order <= printed.length; order++) {
            Model car = Wold.derive(EXAMPLE).approximateCar(order, CarMatch.ML).model();
            Inspection found = Wold.inspect(car, 3);
            LagTable r = found.correlation();
            assertThat(new double[] {r.get(3, 0), r.get(3, 3), found.interpolationRatio()})
                    .containsExactly(printed[order - 1], within(order == 1 ? 2e-3 : 1e-3));
            assertThat(car.parameter("alpha[1,0]")).isEqualTo(car.parameter("alpha[0,1]"));
        }
    }

    @Test
    void mlMatchesTheCovariancesInTheNeighbourhood() {
        for (Model model : new Model[] {RSD, Fields.TERRAIN}) {
            LagTable expected = model.autocovariance(2, 2);
            LagTable found =
                    Wold.derive(model).approximateCar(4, CarMatch.ML).model().autocovariance(2, 2);
            DistanceClasses.ofOrder(4).forEach(lag -> assertThat(found.get(lag))
                    .isCloseTo(expected.get(lag), within(1e-5 * expected.get(0, 0))));
        }
    }

    @Test
    void aCarIsItsOwnApproximation() {
        for (CarMatch match : CarMatch.values()) {
            Model found = Wold.derive(CAR).approximateCar(2, match).model();
            found.parameters().forEach((name, value) -> assertThat(value).isCloseTo(CAR.parameter(name), within(1e-5)));
        }
    }

    @Test
    void noNearbyCarBeatsTheRdFit() {
        Model best = Wold.derive(RSD).approximateCar(1, CarMatch.RD).model();
        for (double[] move : new double[][] {{1, 0}, {-1, 0}, {1, -1}, {-1, 1}}) {
            Model moved = best.with(Map.of(
                    "alpha[1,0]", best.parameter("alpha[1,0]") + 1e-4 * move[0],
                    "alpha[0,1]", best.parameter("alpha[0,1]") + 1e-4 * move[1]));
            assertThat(distanceFromRsd(moved)).isGreaterThan(distanceFromRsd(best));
        }
    }

    private static double distanceFromRsd(Model car) {
        LagTable wanted = RSD.autocovariance(50, 50);
        LagTable found = car.autocovariance(50, 50);
        return found.toMap().keySet().stream()
                .filter(lag -> lag.isHalfPlane())
                .mapToDouble(lag -> Math.pow(found.get(lag) / found.get(0, 0) - wanted.get(lag) / wanted.get(0, 0), 2)
                        / Math.hypot(lag.row(), lag.col()))
                .sum();
    }

    @Test
    void correlationsBeyondAnyCarGiveAWarning() {
        Model smooth = Model.of("sar", Map.of("alpha[1,0]", 0.249, "alpha[0,1]", 0.249));
        assertThat(Fields.codes(
                        Wold.derive(smooth).approximateCar(1, CarMatch.ML).warnings()))
                .containsExactly("not-converged");
    }
}
