package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.internal.trial.field.FieldModels;
import dev.wold.analyse.internal.trial.field.SpatialModel;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.WoldException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A trial's variances and correlations, with their standard errors by the delta method. */
public final class Components {
    /** Nearer to 1 than this, a correlation has run into the limit of the search. */
    private static final double CAPPED = 0.995;
    /** A smooth part with less than this share of the nugget's variance is none, whatever its correlations. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double STEP = 1e-5;

    /** The variance of each random term, and its standard error: NaN where the plots tell nothing of it. */
    public final Map<String, Double> variances = new LinkedHashMap<>();

    public final Map<String, Double> errors = new LinkedHashMap<>();
    /** One for all fields, or one for each. */
    public final List<Soil> soils = new ArrayList<>();
    /** Their average over the plots, with the model of the largest field. */
    public final Soil average;

    /** A field's model, its figures and their standard errors. */
    public record Soil(Model model, Trial.Spatial spatial, Trial.Spatial errors) {
        /** Whether a correlation is at its limit. */
        boolean capped() {
            return spatial.variance() > NEGLIGIBLE * spatial.nugget()
                    && (Math.abs(spatial.rowCorrelation()) > CAPPED || Math.abs(spatial.colCorrelation()) > CAPPED);
        }
    }

    Components(MixedModel fit, Uncertainty uncertainty) {
        Terms terms = fit.terms;
        for (int g : terms.random()) {
            variances.put(terms.groups.get(g).name(), fit.effects.variances[g]);
            errors.put(terms.groups.get(g).name(), Double.NaN);
        }
        double[][] directions = uncertainty.directions.toArray(double[][]::new);
        double[][] byParameter = Matrices.transpose(directions);
        for (int r = 0; r < uncertainty.random.length; r++) {
            double error = norm(byParameter[fit.point.length + r]);
            errors.put(terms.groups.get(uncertainty.random[r]).name(), error > 0 ? error : Double.NaN);
        }
        FieldModels models = fit.models;
        double[] allFigures = new double[4];
        double[][] allChanges = new double[directions.length][4];
        int largest = 0;
        for (int f = 0; f < models.copies(); f++) {
            double[] point = models.of(f, fit.point);
            double[] figures = figures(models.model(), point);
            double[][] changes = Matrices.multiply(
                    Blocks.columns(directions, models.first(f), models.first(f) + point.length),
                    slopes(models.model(), point, figures));
            soils.add(soil(models.model().model(point), figures, changes));
            int plots = terms.fields.get(f).cells.length;
            double share = models.copies() == 1 ? 1 : (double) plots / terms.lines.length;
            Vectors.addScaled(allFigures, share, figures);
            Blocks.add(allChanges, share, changes);
            largest = plots > terms.fields.get(largest).cells.length ? f : largest;
        }
        average = soil(soils.get(largest).model, allFigures, allChanges);
    }

    /** The components of {@link Trial.Spatial}. */
    private static double[] figures(SpatialModel model, double[] point) {
        EvenTable smooth = model.smooth(point);
        double variance = smooth.values[0];
        return new double[] {
            variance,
            model.nugget(point),
            smooth.maxRow > 0 && variance > 0 ? smooth.get(1, 0) / variance : Double.NaN,
            smooth.maxCol > 0 && variance > 0 ? smooth.get(0, 1) / variance : Double.NaN
        };
    }

    private static double[][] slopes(SpatialModel model, double[] point, double[] figures) {
        double[][] slopes = new double[point.length][];
        for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += STEP;
            try {
                slopes[i] = Vectors.scaled(Vectors.plus(figures(model, moved), -1, figures), 1 / STEP);
            } catch (WoldException outside) {
                slopes[i] = Vectors.scaled(figures, Double.NaN);
            }
        }
        return slopes;
    }

    private static Soil soil(Model model, double[] figures, double[][] changes) {
        double[][] byFigure = Matrices.transpose(changes);
        double[] errors = new double[figures.length];
        for (int i = 0; i < errors.length; i++) {
            double error = norm(byFigure[i]);
            boolean meaningless = i >= 2 && (error > 1 || Math.abs(figures[i]) > CAPPED);
            errors[i] = error > 0 && !meaningless ? error : Double.NaN;
        }
        return new Soil(model, spatial(figures), spatial(errors));
    }

    private static Trial.Spatial spatial(double[] figures) {
        return new Trial.Spatial(figures[0], figures[1], figures[2], figures[3]);
    }

    private static double norm(double[] values) {
        return Math.sqrt(Vectors.dot(values, values));
    }
}
