package dev.wold.estimate.internal.problem;

import dev.wold.model.Model;
import java.util.List;

/** A likelihood, exact or not, of the models of any family. */
@FunctionalInterface
public interface Likelihood {
    /**
     * The negative log-likelihood, writing its derivative by each of the named parameters. Where the model is not
     * valid it is infinite, or throws a WoldException.
     */
    double evaluate(Model model, List<String> parameters, double[] gradient);
}
