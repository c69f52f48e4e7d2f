package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Analysis;
import dev.wold.analyse.internal.trial.Layout;
import dev.wold.estimate.FTest;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The analysis of a field trial by REML: the treatments' means, adjusted for where their plots lie. Standard errors and
 * degrees of freedom allow for the field's model being an estimate, by Kenward and Roger's method. Immutable.
 */
public final class Trial {
    final Analysis analysis;
    private final TrialMeans treatments;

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

    /**
     * What was found of one field.
     *
     * @param name its level; empty if the trial has one field
     * @param model its model, which the fields share unless each was given its own
     * @param spatial what that model says of neighbouring plots
     * @param spatialErrors the standard error of each of those figures
     * @param means each entry's mean on this field's average soil, from the highest down, whether it grew here or not; empty
     *     if the trial has one field
     */
    public record Site(String name, Model model, Spatial spatial, Spatial spatialErrors, Map<String, Estimate> means) {}

    /**
     * The table's positions along one side of a field's maps.
     *
     * @param name that of their column
     * @param first the position of the first row or column of the maps
     * @param step the change from one to the next
     */
    public record Axis(String name, double first, double step) {}

    /**
     * One line of the table.
     *
     * @param position where it lies, in the table's own words
     * @param treatment what grew there
     * @param value its value, or NaN
     */
    public record Plot(String position, String treatment, double value) {}

    /**
     * How a field's maps go with the table.
     *
     * @param down the positions of their rows
     * @param across those of their columns
     * @param cells the cell of each of the field's plots, by its line, from 0
     */
    public record Plan(Axis down, Axis across, Map<Integer, Cell> cells) {}

    private Trial(Analysis analysis) {
        this.analysis = analysis;
        this.treatments = new TrialMeans(analysis.means);
    }

    /** Analyses a table of plots. */
    public static Trial of(Plots plots, TrialOptions options) {
        return Parallel.within(options.settings(), () -> new Trial(new Analysis(plots.table, options)));
    }

    /** The treatments, from the highest mean down. */
    public List<Treatment> means() {
        return treatments.means();
    }

    /** The treatments with their field means, least significant difference, letter groups and comparisons with a control. */
    public TrialMeans treatments() {
        return treatments;
    }

    /** The same for each factor and interaction of a factorial but the treatment itself. */
    public List<TrialMeans> margins() {
        return analysis.margins.stream().map(TrialMeans::new).toList();
    }

    /** One treatment's mean less another's. */
    public Estimate contrast(String one, String other) {
        return treatments.contrast(one, other);
    }

    /** Any weighted sum of the means, by treatment. */
    public Estimate contrast(Map<String, Double> weights) {
        return treatments.contrast(weights);
    }

    /**
     * The test of each fixed term, given the others. A treatment {@code A:B} has {@code A}, {@code B} and {@code A:B}. The
     * field has none, and nor has a further term in which a later one is nested.
     */
    public Map<String, FTest> terms() {
        return Collections.unmodifiableMap(analysis.tests);
    }

    /** The test that all means are equal; empty if the treatments are random. */
    public Optional<FTest> test() {
        return analysis.test;
    }

    /**
     * Whether that test is on the soil as fitted without the treatments, because too few plots are repeated to tell the soil
     * from the nugget with them. If not, it is Kenward and Roger's.
     */
    public boolean isScoreTest() {
        return analysis.scored;
    }

    /** Wald's statistic for that test if the field's model were known. */
    public OptionalDouble unadjustedF() {
        return analysis.plainF;
    }

    /** The standard error of the difference between two treatments, averaged over all pairs. */
    public double averageSed() {
        return treatments.averageSed();
    }

    /** Cullis's generalised heritability, from 0 to 1; empty if the treatments are fixed. */
    public OptionalDouble heritability() {
        return analysis.heritability;
    }

    /** The variance of each random term. */
    public Map<String, Double> variances() {
        return Collections.unmodifiableMap(analysis.components.variances);
    }

    /** The standard error of each of those variances; NaN where the plots tell nothing of it. */
    public Map<String, Double> varianceErrors() {
        return Collections.unmodifiableMap(analysis.components.errors);
    }

    /** The coefficient of each column that got a slope. */
    public Map<String, Double> slopes() {
        return Collections.unmodifiableMap(analysis.slopes);
    }

    /**
     * The model of the field, without a mean; that of the largest, if each has its own. AR1 × AR1 is the {@code arma} whose
     * {@code ar[1,1]} makes it separable.
     */
    public Model model() {
        return analysis.components.average.model();
    }

    /** What that model says of neighbouring plots; the average over the plots, if each field has its own. */
    public Spatial spatial() {
        return analysis.components.average.spatial();
    }

    /** The standard error of each of those figures; NaN for a correlation that is at its limit or not determined. */
    public Spatial spatialErrors() {
        return analysis.components.average.errors();
    }

    /** Each field that was analysed. */
    public List<Site> sites() {
        return analysis.sites();
    }

    /** The restricted log-likelihood, which compares only trials with the same fixed terms. */
    public double logLikelihood() {
        return analysis.logLikelihood;
    }

    /** Akaike's criterion of that likelihood, which counts the variances and correlations. Lower is better. */
    public double aic() {
        return 2 * (analysis.modelParameters + variances().size() - logLikelihood());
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

    /** The maps of each field; none if the table has no positions. */
    public List<FieldMap> fields() {
        return mapped().map(this::map).toList();
    }

    /** For each of those fields, how its maps go with the table. */
    public List<Plan> plans() {
        return mapped().map(this::plan).toList();
    }

    private Stream<Layout.Outline> mapped() {
        return analysis.layout.positions.isEmpty() ? Stream.empty() : analysis.layout.outlines.stream();
    }

    private Plan plan(Layout.Outline field) {
        Layout layout = analysis.layout;
        return new Plan(
                new Axis(layout.axis(0), field.down().first(), field.down().step()),
                new Axis(layout.axis(1), field.across().first(), field.across().step()),
                Collections.unmodifiableMap(field.cells()));
    }

    /** A line of the table, from 0. */
    public Plot plot(int line) {
        return new Plot(analysis.layout.where(line), analysis.treatmentAt(line), analysis.values[line]);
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
        return summary(TrialSummary.USUAL_LEVEL);
    }

    /** The same with the least significant difference and the letter groups at a level such as 0.99. */
    public String summary(double level) {
        return TrialSummary.of(this, level);
    }

    @Override
    public String toString() {
        return summary();
    }
}
