package dev.wold.analyse.internal.trial.field;

import dev.wold.model.Model;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.List;
import java.util.function.Function;

/** The covariance of the plots of a field, as a function of free coordinates. Outside its range it throws a WoldException. */
public interface SpatialModel {
    /** What it is called. */
    String name();

    /** Points from which a search may start. */
    List<double[]> starts();

    /** The prior of each coordinate. */
    List<Prior> priors();

    Model model(double[] point);

    /** The variance of each plot's own noise. */
    default double nugget(double[] point) {
        return model(point).parameter("nugget");
    }

    /** The covariance without the nugget, at every lag of the largest field. */
    EvenTable smooth(double[] point);

    /** Factors the covariance of any field at a point. */
    Function<Field, FieldCovariance> at(double[] point);
}
