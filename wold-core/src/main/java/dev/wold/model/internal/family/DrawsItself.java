package dev.wold.model.internal.family;

import dev.wold.model.Model;
import org.apache.commons.rng.UniformRandomProvider;

/** A family that is not Gaussian, and so cannot be drawn from its covariance. */
public interface DrawsItself {
    /** A field with mean 0 and without the nugget, row after row. The model has passed its family's check. */
    double[] draw(Model model, int rows, int cols, UniformRandomProvider random);
}
