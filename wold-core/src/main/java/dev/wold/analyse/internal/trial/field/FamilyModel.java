package dev.wold.analyse.internal.trial.field;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import java.util.List;
import java.util.function.Function;

/** Any Gaussian family as the model of a trial's fields, by dense algebra. */
public final class FamilyModel implements SpatialModel {
    private final Family family;
    private final ParameterSpace space;
    private final double[] pilot;
    private final int rows;
    private final int cols;

    /** An ordinary fit to the residuals of one field settles an open order, and gives a start. */
    public FamilyModel(Family asked, Grid residuals, int rows, int cols, double variance, Settings settings) {
        Fit fit = Fit.of(
                residuals, asked, FitOptions.defaults().withSettings(settings).withStandardErrors(false));
        if (!Families.secondOrderCaveats(fit.model()).isEmpty()) {
            throw new InputException("A trial needs a Gaussian field, and " + asked.name()
                    + " is none. Leave {@family} out, or choose one such as matern or car.");
        }
        ParameterSpace plain = ParameterSpace.of(fit.family(), fit.shrunk());
        this.family = fit.family();
        this.space = plain.scaled(variance / plain.template().variance());
        this.pilot = space.point(fit.model());
        this.rows = rows;
        this.cols = cols;
    }

    @Override
    public String name() {
        return family.toString();
    }

    @Override
    public List<double[]> starts() {
        return List.of(pilot, space.start());
    }

    @Override
    public List<Prior> priors() {
        return space.priors();
    }

    @Override
    public Model model(double[] point) {
        return space.model(point);
    }

    private EvenTable table(double[] point) {
        return Families.spectrum(model(point)).covariance(rows - 1, cols - 1).table();
    }

    @Override
    public EvenTable smooth(double[] point) {
        EvenTable table = table(point);
        EvenTable smooth = new EvenTable(table.maxRow, table.maxCol);
        Vectors.addScaled(smooth.values, 1, table.values);
        smooth.add(0, 0, -nugget(point));
        return smooth;
    }

    @Override
    public Function<Field, FieldCovariance> at(double[] point) {
        CovarianceSlopes slopes = new CovarianceSlopes(this::table, point, true);
        return field -> new DenseCovariance(field, slopes);
    }
}
