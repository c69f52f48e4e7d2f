package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.border.TorusPilot;
import dev.wold.estimate.internal.conditional.LeastSquaresEstimator;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.run.WoldException;
import java.util.Optional;

/** Where a costly search starts. */
public final class Starts {
    private Starts() {}

    /** The problem's own start if that is to be trusted; else the estimate of a cheap method that takes it, if valid. */
    public static double[] point(Problem problem) {
        Optional<double[]> torus = TorusPilot.start(problem);
        if (torus.isPresent()) {
            return torus.get();
        }
        Estimator pilot = new LeastSquaresEstimator();
        if (!problem.started() && pilot.objection(problem).isEmpty()) {
            try {
                Model model = pilot.estimate(problem.from(problem.space())).model();
                Families.check(model);
                return problem.space().point(model);
            } catch (WoldException unusable) {
                return problem.space().start();
            }
        }
        return problem.space().start();
    }
}
