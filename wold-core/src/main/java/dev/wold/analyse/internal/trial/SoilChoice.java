package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.internal.trial.field.Ar1Model;
import dev.wold.analyse.internal.trial.field.FamilyModel;
import dev.wold.analyse.internal.trial.field.Field;
import dev.wold.analyse.internal.trial.field.FieldModels;
import dev.wold.analyse.internal.trial.field.IndependentModel;
import dev.wold.analyse.internal.trial.field.SpatialModel;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.internal.mean.Shrinkage;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Settles the model of a trial's fields, from the options and what the table can bear. */
final class SoilChoice {
    /** A family other than the default holds several dense matrices of a field's plots, and works with their cube. */
    private static final int MOST_DENSE_PLOTS = 4000;
    /** With fewer degrees of freedom the four parameters of the default cannot be estimated, and its tests reject too often. */
    private static final int LEAST_SPATIAL_FREEDOM = 20;
    /** That is five to a parameter, which a field with a model of its own must have as plots. */
    private static final int LEAST_PLOTS_PER_PARAMETER = 5;
    /** The errors take a pass over the trial for each parameter. */
    private static final int MOST_PARAMETERS = 240;
    /** The matrices of coefficients by coefficients that are held at once, besides one for each parameter. */
    private static final int MATRICES_HELD = 10;

    final FieldModels models;
    /** A model for each field, if there are several that can bear it. */
    final Optional<FieldModels> separate;

    final List<Warning> warnings = new ArrayList<>();

    SoilChoice(PlotTable table, Layout layout, Terms terms, Shrinkage independent, TrialOptions options) {
        boolean plain = options.family().filter(SoilChoice::isIndependent).isPresent();
        if (layout.positions.isEmpty() && !plain) {
            String advice = "Name the columns of the positions across and down with {@coordinates X,Y}, from "
                    + Column.list(table.columns().stream().map(Column::name).toList()) + ".";
            if (options.family().isPresent()) {
                throw new InputException(
                        "A {@family} needs positions, and the table has no columns row and col. " + advice);
            }
            warnings.add(new Warning(
                    "no-positions",
                    "The table has no columns row and col, so the plots were taken as independent. " + advice));
        } else if (options.family().isEmpty() && terms.residualFreedom() < LEAST_SPATIAL_FREEDOM) {
            warnings.add(new Warning(
                    "too-small-for-spatial",
                    "The fixed terms leave " + terms.residualFreedom() + " degrees of freedom, and a spatial model"
                            + " needs " + LEAST_SPATIAL_FREEDOM + ". The plots were taken as independent."));
        }
        SpatialModel model = plain || !warnings.isEmpty()
                ? new IndependentModel(independent.noiseVariance)
                : spatial(terms, independent, options);
        FieldModels each = new FieldModels(model, terms.fields.size());
        int least = LEAST_PLOTS_PER_PARAMETER * each.each();
        separate = Optional.of(each)
                .filter(own -> own.copies() > 1 && own.size() <= MOST_PARAMETERS)
                .filter(own -> terms.fields.stream().allMatch(field -> field.cells.length >= least));
        if (options.eachField() && separate.isEmpty()) {
            throw new InputException(
                    "{@each-field} needs from 2 to " + MOST_PARAMETERS / each.each() + " fields of " + least
                            + " plots or more. This trial has " + each.copies() + ", and the smallest has "
                            + terms.fields.stream()
                                    .mapToInt(field -> field.cells.length)
                                    .min()
                                    .orElseThrow()
                            + " plots. Leave it out, or check {@field}.");
        }
        models = options.eachField() ? each : new FieldModels(model, 1);
        long held = (long) MATRICES_HELD + models.size() + terms.random().length;
        long megabytes = (held * Double.BYTES * terms.kept.length * terms.kept.length) >> 20;
        if (megabytes > Runtime.getRuntime().maxMemory() >> 20) {
            throw new InputException(
                    "This trial needs a heap of " + megabytes + " MB. Give Java more memory, or split the trial.");
        }
    }

    private static boolean isIndependent(Family family) {
        return family.name().equals("exp") && family.order().equals(List.of(0, 0));
    }

    private static SpatialModel spatial(Terms terms, Shrinkage independent, TrialOptions options) {
        int rows = terms.fields.stream().mapToInt(field -> field.rows).max().orElseThrow();
        int cols = terms.fields.stream().mapToInt(field -> field.cols).max().orElseThrow();
        if (options.family().isEmpty()) {
            return new Ar1Model(rows, cols, independent.noiseVariance);
        }
        Field largest = Collections.max(terms.fields, Comparator.comparingInt(field -> field.cells.length));
        if (largest.cells.length > MOST_DENSE_PLOTS) {
            throw new InputException("A {@family} of your own takes fields of up to " + MOST_DENSE_PLOTS
                    + " plots, and one has " + largest.cells.length + ". Leave it out for AR1 × AR1.");
        }
        double[][] residuals = largest.part(terms.residuals(independent.coefficients));
        double[] map = new double[largest.rows * largest.cols];
        Arrays.fill(map, Double.NaN);
        IntStream.range(0, residuals.length).forEach(plot -> map[largest.cells[plot]] = residuals[plot][0]);
        return new FamilyModel(
                options.family().get(),
                Grid.of(largest.rows, largest.cols, map),
                rows,
                cols,
                independent.noiseVariance,
                options.settings());
    }
}
