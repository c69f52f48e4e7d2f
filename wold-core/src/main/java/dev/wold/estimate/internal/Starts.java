package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.border.TorusPilot;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Labels;
import java.util.Optional;

/** Where a costly search starts. */
public final class Starts {
    private Starts() {}

    /** The problem's own start if that is to be trusted; else the estimate of the family's cheap method, if valid. */
    public static double[] point(Problem problem) {
        Optional<double[]> torus = TorusPilot.start(problem);
        if (torus.isPresent()) {
            return torus.get();
        }
        Optional<Estimator> pilot = problem.started()
                ? Optional.empty()
                : problem.definition()
                        .pilotMethod()
                        .flatMap(label -> Estimators.find(Labels.parse(Method.class, label), problem));
        if (pilot.isPresent()) {
            try {
                Model model =
                        pilot.get().estimate(problem.from(problem.space())).model();
                Families.check(model);
                return problem.space().point(model);
            } catch (WoldException unusable) {
                return problem.space().start();
            }
        }
        return problem.space().start();
    }
}
