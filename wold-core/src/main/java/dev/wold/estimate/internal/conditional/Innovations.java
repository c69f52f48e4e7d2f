package dev.wold.estimate.internal.conditional;

import dev.wold.model.Model;
import java.util.List;

/** The one-step errors of a model at a sample's scored cells, with their conditional variances. */
interface Innovations {
    /** Runs a model's recursion over a sample. */
    static Innovations of(Model model, Sample sample) {
        return Conditioning.family(model).hasAutoregression()
                ? new ArmaInnovations(model, sample)
                : new GarchInnovations(model, sample);
    }

    double[] errors();

    double[] variances();

    /** Whether a parameter moves the variances. The others move the errors. */
    boolean movesVariances(String parameter);

    /** A new array of the derivative by a parameter of whichever it moves. */
    double[] slope(String parameter);

    /** The gradient of a sum over the cells, given the derivative of each term by its error and by its variance. */
    double[] gradient(List<String> parameters, double[] byError, double[] byVariance);
}
