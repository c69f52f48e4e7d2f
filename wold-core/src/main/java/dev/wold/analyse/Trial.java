package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Analysis;
import dev.wold.analyse.internal.trial.Column;
import dev.wold.analyse.internal.trial.Layout;
import dev.wold.analyse.internal.trial.MeanErrors;
import dev.wold.estimate.FTest;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The analysis of a field trial by REML: the treatments' means, adjusted for where their plots lie. Standard errors and
 * degrees of freedom allow for the field's model being an estimate, by Kenward and Roger's method. Immutable.
 */
public final class Trial {
    final Analysis analysis;
    private final List<Treatment> means;

    /**
     * A mean or a difference.
     *
     * @param value its estimate
     * @param standardError its standard error
     * @param df the degrees of freedom of that error
     * @param unadjustedError the standard error if the field's model and the variances were known
     */
    public record Estimate(double value, double standardError, double df, double unadjustedError) {
        /** The two-sided p-value of its being 0. */
        public double p() {
            return standardError == 0
                    ? 1
                    : 2 * TDistribution.of(df).survivalProbability(Math.abs(value) / standardError);
        }

        /** Half the width of its interval at a level such as 0.95. */
        public double margin(double level) {
            if (!(level > 0 && level < 1)) {
                throw new InputException(
                        "The level of an interval must lie between 0 and 1, such as 0.95, not " + level + ".");
            }
            return standardError * TDistribution.of(df).inverseSurvivalProbability((1 - level) / 2);
        }
    }

    /**
     * One treatment.
     *
     * @param level its name
     * @param plots how many of its plots were analysed
     * @param mean its adjusted mean, whose error includes that of the whole field's level
     * @param effect that mean less the average of all, which is the BLUP of a random treatment
     */
    public record Treatment(String level, int plots, Estimate mean, Estimate effect) {}

    /**
     * The covariance of the plots about the terms, in the usual words.
     *
     * @param variance that of the smooth part
     * @param nugget that of each plot's own noise
     * @param rowCorrelation that of the smooth part between neighbouring rows; NaN if there is one row or no such part
     * @param colCorrelation the same between neighbouring columns
     */
    public record Spatial(double variance, double nugget, double rowCorrelation, double colCorrelation) {}

    /**
     * What the field's model gained over independent plots with the same terms.
     *
     * @param logLikelihood the gain in restricted log-likelihood
     * @param parameters how many more parameters it has
     * @param independentSed the average standard error of a difference on independent plots
     * @param efficiency the square of that over the trial's own: independent plots need so many times the replicates.
     *     It is NaN for random treatments, whose errors also shrink with their variance
     */
    public record Gain(double logLikelihood, int parameters, double independentSed, double efficiency) {}

    /**
     * One field on its rectangle.
     *
     * @param name its level; empty if the trial has one field
     * @param values the values as given
     * @param trend the smooth part
     * @param residuals the values less the terms and the trend
     * @param outliers the cells of the outlying plots, by their lines
     */
    public record FieldMap(String name, Grid values, Grid trend, Grid residuals, Map<Integer, Cell> outliers) {}

    private Trial(Analysis analysis) {
        this.analysis = analysis;
        List<MeanErrors.Spread> effects = analysis.errors.ofEffects();
        this.means = IntStream.range(0, analysis.levels.size())
                .mapToObj(index -> treatment(index, effects.get(index)))
                .sorted(Comparator.comparingDouble(treatment -> -treatment.mean.value))
                .toList();
    }

    /** Analyses a table of plots. */
    public static Trial of(Plots plots, TrialOptions options) {
        return Parallel.within(options.settings(), () -> new Trial(new Analysis(plots.table, options)));
    }

    private Treatment treatment(int index, MeanErrors.Spread ofEffect) {
        Estimate effect = estimate(ofEffect, analysis.means[index] - average());
        double[] weights = new double[analysis.means.length];
        weights[index] = 1;
        return new Treatment(analysis.levels.get(index), analysis.replicates[index], estimate(weights), effect);
    }

    private double average() {
        return Arrays.stream(analysis.means).average().orElseThrow();
    }

    private Estimate estimate(double[] weights) {
        return estimate(analysis.errors.of(weights), Vectors.dot(weights, analysis.means));
    }

    private static Estimate estimate(MeanErrors.Spread spread, double value) {
        return new Estimate(value, spread.adjusted(), spread.freedom(), spread.plain());
    }

    /** The treatments, from the highest mean down. */
    public List<Treatment> means() {
        return means;
    }

    /** One treatment's mean less another's. */
    public Estimate contrast(String one, String other) {
        if (one.equals(other)) {
            throw new InputException("A contrast needs two treatments, and both are " + Column.quote(one) + ".");
        }
        return contrast(Map.of(one, 1.0, other, -1.0));
    }

    /** Any weighted sum of the means, by treatment. */
    public Estimate contrast(Map<String, Double> weights) {
        double[] all = new double[analysis.means.length];
        weights.keySet().stream().sorted().forEach(level -> {
            if (!analysis.levels.contains(level)) {
                throw new InputException("No treatment that was analysed is called " + Column.quote(level)
                        + ". Name one of " + Column.list(analysis.levels) + ".");
            }
        });
        Arrays.setAll(all, t -> weights.getOrDefault(analysis.levels.get(t), 0.0));
        if (!Double.isFinite(Vectors.sum(all))) {
            throw new InputException("The weights of a contrast must be finite numbers.");
        }
        return estimate(all);
    }

    /** The test that all means are equal; empty if the treatments are random. */
    public Optional<FTest> test() {
        return analysis.test;
    }

    /** That test's statistic if the field's model were known. */
    public OptionalDouble unadjustedF() {
        return analysis.plainF;
    }

    /** The standard error of the difference between two treatments, averaged over all pairs. */
    public double averageSed() {
        return analysis.errors.averageSed();
    }

    /** Cullis's generalised heritability, from 0 to 1; empty if the treatments are fixed. */
    public OptionalDouble heritability() {
        return analysis.heritability;
    }

    /** The variance of each random term. */
    public Map<String, Double> variances() {
        return Collections.unmodifiableMap(analysis.variances);
    }

    /** The coefficient of each column that got a slope. */
    public Map<String, Double> slopes() {
        return Collections.unmodifiableMap(analysis.slopes);
    }

    /** The model of the field, without a mean. AR1 × AR1 is the {@code arma} whose {@code ar[1,1]} makes it separable. */
    public Model model() {
        return analysis.model;
    }

    /** What that model says of neighbouring plots. */
    public Spatial spatial() {
        return analysis.plots.spatial;
    }

    /** The restricted log-likelihood, which compares only trials with the same fixed terms. */
    public double logLikelihood() {
        return analysis.logLikelihood;
    }

    /** What the field's model gained. */
    public Gain gain() {
        double ratio = analysis.independentSed / averageSed();
        return new Gain(
                analysis.logLikelihood - analysis.independentLogLikelihood,
                analysis.modelParameters - 1,
                analysis.independentSed,
                test().isPresent() ? ratio * ratio : Double.NaN);
    }

    /** The smooth part of the field at each line of the table, missing plots included. */
    public double[] trend() {
        return analysis.plots.trend.clone();
    }

    /** Each line's value less the terms and the trend; NaN where it was not analysed. */
    public double[] residuals() {
        return analysis.plots.residuals.clone();
    }

    /** How far each line's value lies from its prediction by all other plots, in standard errors. */
    public double[] scores() {
        return analysis.plots.scores.clone();
    }

    /** The lines, from 0, whose scores are beyond chance, the furthest first. They were used all the same. */
    public List<Integer> outliers() {
        return List.copyOf(analysis.plots.outliers);
    }

    /** The maps of each field. */
    public List<FieldMap> fields() {
        return analysis.layout.outlines.stream().map(this::map).toList();
    }

    private FieldMap map(Layout.Outline field) {
        Map<Integer, Cell> outliers = new LinkedHashMap<>(field.cells());
        outliers.keySet().retainAll(analysis.plots.outliers);
        return new FieldMap(
                field.name(),
                field.map(analysis.values),
                field.map(analysis.plots.trend),
                field.map(analysis.plots.residuals),
                Collections.unmodifiableMap(outliers));
    }

    /** What limits the trust in this analysis. */
    public List<Warning> warnings() {
        return List.copyOf(analysis.warnings);
    }

    /** What was fitted and what came of it, in a few lines for a person, by their headings. The wording may change. */
    public Map<String, String> overview() {
        return TrialSummary.overview(this);
    }

    /** The overview and the best means as text. Its layout may change. */
    public String summary() {
        return TrialSummary.of(this);
    }

    @Override
    public String toString() {
        return summary();
    }
}
