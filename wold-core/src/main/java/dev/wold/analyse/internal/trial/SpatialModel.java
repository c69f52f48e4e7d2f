package dev.wold.analyse.internal.trial;

import dev.wold.model.Model;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.List;

/** The covariance of the plots of a field, as a function of free coordinates. Outside its range it throws a WoldException. */
interface SpatialModel {
    /** What it is called. */
    String name();

    /** Points from which a search may start. */
    List<double[]> starts();

    /** The prior of each coordinate. */
    List<Prior> priors();

    Model model(double[] point);

    /** The covariance at every lag of the largest field. */
    EvenTable table(double[] point);

    /** Factors the covariance of a field, given the table at that point. */
    Precision precision(double[] point, EvenTable table, Field field);
}
