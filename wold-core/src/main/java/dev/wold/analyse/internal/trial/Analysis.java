package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.estimate.FTest;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.model.internal.mean.Shrinkage;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Runs the analysis of a trial, and holds what it found. The arrays are shared: callers must not change them. */
public final class Analysis {
    /** A family other than the default holds several dense matrices of a field's plots, and works with their cube. */
    private static final int MOST_DENSE_PLOTS = 4000;
    /** Of the values' own sum of squares, below which what the terms leave is rounding. */
    private static final double ROUNDING = 1e-11;
    /** With fewer degrees of freedom the four parameters of the default cannot be estimated, and its tests reject too often. */
    private static final int LEAST_SPATIAL_FREEDOM = 20;

    private static final Family INDEPENDENT = Family.exp(0, 0);

    public final Layout layout;
    /** The value of each line. */
    public final double[] values;

    public final List<String> levels;
    /** The number of plots of each treatment. */
    public final int[] replicates;

    public final double[] means;
    public final MeanErrors errors;
    public final Optional<FTest> test;
    public final OptionalDouble plainF;
    public final OptionalDouble heritability;
    public final List<String> terms;
    /** The variance of each random term. */
    public final Map<String, Double> variances = new LinkedHashMap<>();

    /** The coefficient of each term that is a slope. */
    public final Map<String, Double> slopes = new LinkedHashMap<>();

    public final Model model;
    public final String modelName;
    public final int modelParameters;
    public final double logLikelihood;
    /** The same terms on independent plots. */
    public final double independentLogLikelihood;

    public final double independentSed;
    public final PlotValues plots;
    public final List<Warning> warnings = new ArrayList<>();

    /** Analyses a table. */
    public Analysis(PlotTable table, TrialOptions options) {
        layout = new Layout(table, options);
        values = table.column(options.value()).numbers();
        Terms design = new Terms(table, layout, options);
        warnings.addAll(layout.warnings);
        warnings.addAll(design.warnings);
        Regressors treatments = design.treatments;
        terms = List.copyOf(design.described);
        levels = treatments.columns();
        replicates = Arrays.stream(Regressors.at(List.of(treatments), design.lines))
                .mapToInt(column -> (int) Vectors.sum(column))
                .toArray();
        Shrinkage independent = independent(design);
        independentLogLikelihood = independent.logLikelihood;
        independentSed = MeanErrors.averageOfDifferences(
                Matrices.multiply(
                        design.means, Matrices.multiply(independent.covariance(), Matrices.transpose(design.means))),
                0.5);
        SpatialModel spatial = spatial(design, independent, options);
        Reml.Maximum maximum = Reml.maximise(design, spatial, options.settings().progress());
        MixedModel best = maximum.found().model();
        model = spatial.model(best.point);
        modelName = spatial.name();
        modelParameters = best.point.length;
        logLikelihood = best.logLikelihood;
        means = Matrices.multiply(design.means, best.effects.coefficients);
        errors = new MeanErrors(best, maximum.found().derivatives());
        test = treatments.shrunk() ? Optional.empty() : Optional.of(errors.test(means));
        plainF = treatments.shrunk() ? OptionalDouble.empty() : OptionalDouble.of(errors.plainF(means));
        Arrays.setAll(means, t -> means[t] + design.centre);
        IntStream.range(0, design.groups.size())
                .filter(g -> design.groups.get(g).shrunk())
                .forEach(g -> variances.put(design.groups.get(g).name(), best.effects.variances[g]));
        design.slopes.forEach(g -> slopes.put(design.groups.get(g).name(), best.effects.coefficients[design.start(g)]));
        heritability = treatments.shrunk()
                ? OptionalDouble.of(heritability(best.effects.variances[design.groups.size() - 1]))
                : OptionalDouble.empty();
        plots = new PlotValues(table.size(), best, maximum.found().derivatives());
        plots.warning(layout).ifPresent(warnings::add);
        if (!maximum.converged()) {
            warnings.add(new Warning(
                    "not-converged", "The search for the field's model stopped early. The estimates may be poor."));
        }
    }

    private static Shrinkage independent(Terms design) {
        if (design.residualFreedom() < 1) {
            throw new InputException("The fixed terms have as many levels as there are plots, so nothing is left to"
                    + " measure the error by. Repeat some treatments, or make a term {@random}.");
        }
        double[][] gram = design.incidence.gram();
        Shrinkage fit =
                Shrinkage.ofGram(design.groups, gram, design.lines.length, Shrinkage.Noise.ESTIMATED, new double[0]);
        double[] residuals = Matrices.transpose(design.residuals(fit.coefficients))[0];
        if (!(Vectors.dot(residuals, residuals) > ROUNDING * gram[gram.length - 1][gram.length - 1])) {
            throw new InputException("The values are constant, or the terms explain them exactly, so there is no error"
                    + " to measure. Check {@value}.");
        }
        return fit;
    }

    private SpatialModel spatial(Terms design, Shrinkage independent, TrialOptions options) {
        int rows = design.fields.stream().mapToInt(field -> field.rows).max().orElseThrow();
        int cols = design.fields.stream().mapToInt(field -> field.cols).max().orElseThrow();
        if (options.family().isEmpty()) {
            if (design.residualFreedom() >= LEAST_SPATIAL_FREEDOM) {
                return new Ar1Model(rows, cols, independent.noiseVariance);
            }
            warnings.add(new Warning(
                    "too-small-for-spatial",
                    "The fixed terms leave " + design.residualFreedom() + " degrees of freedom, and a spatial model"
                            + " needs " + LEAST_SPATIAL_FREEDOM + ". The plots were taken as independent."));
        }
        Field largest = Collections.max(design.fields, Comparator.comparingInt(field -> field.cells.length));
        if (largest.cells.length > MOST_DENSE_PLOTS) {
            throw new InputException("A {@family} of your own takes fields of up to " + MOST_DENSE_PLOTS
                    + " plots, and one has " + largest.cells.length + ". Leave it out for AR1 × AR1.");
        }
        double[][] residuals = largest.part(design.residuals(independent.coefficients));
        double[] map = new double[largest.rows * largest.cols];
        Arrays.fill(map, Double.NaN);
        IntStream.range(0, residuals.length).forEach(plot -> map[largest.cells[plot]] = residuals[plot][0]);
        return new FamilyModel(
                options.family().orElse(INDEPENDENT),
                Grid.of(largest.rows, largest.cols, map),
                rows,
                cols,
                independent.noiseVariance,
                options.settings());
    }

    /** Cullis, Smith and Coombes's: 1 less the mean variance of a difference's error over twice the genetic variance. */
    private double heritability(double genetic) {
        if (genetic > 0) {
            return Math.max(0, 1 - errors.plainAverage(1) / (2 * genetic));
        }
        warnings.add(new Warning(
                "no-treatment-variance",
                "The treatments differ no more than chance would make them, so their variance is 0 and every BLUP is"
                        + " the trial's mean. To see their means all the same, take them as fixed."));
        return 0;
    }
}
