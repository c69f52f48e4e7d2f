package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.estimate.FTest;
import dev.wold.internal.numeric.Blocks;
import dev.wold.model.internal.mean.Shrinkage;
import dev.wold.run.InputException;
import dev.wold.run.Progress;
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
    /** Of the values' own sum of squares, below which what the terms leave is rounding. */
    private static final double ROUNDING = 1e-11;

    public final Layout layout;
    /** The value of each line. */
    public final double[] values;

    public final MeanTable means;
    /** The marginal means of a factorial's factors and interactions. */
    public final List<MeanTable> margins = new ArrayList<>();

    public final Optional<FTest> test;
    /** Whether that is the {@link ScoreTest}. */
    public final boolean scored;

    public final OptionalDouble plainF;
    /** The test of each fixed term that has one. */
    public final Map<String, FTest> tests = new LinkedHashMap<>();

    public final OptionalDouble heritability;
    /** The coefficient of each term that is a slope. */
    public final Map<String, Double> slopes = new LinkedHashMap<>();

    public final Components components;
    public final String modelName;
    public final int modelParameters;
    public final double logLikelihood;
    /** The same terms on independent plots. */
    public final double independentLogLikelihood;

    public final double independentSed;
    public final PlotValues plots;
    public final List<Warning> warnings = new ArrayList<>();

    private final Terms terms;
    private final Targets targets;
    private final Estimates estimates;

    /** Analyses a table. */
    public Analysis(PlotTable table, TrialOptions options) {
        layout = new Layout(table, options);
        values = table.column(options.value()).numbers();
        terms = new Terms(table, layout, options);
        targets = new Targets(terms, List.of(terms.treatments()));
        warnings.addAll(layout.warnings);
        warnings.addAll(terms.warnings);
        Confounding confounding = targets.confounding();
        warnings.addAll(DesignChecks.of(table, terms, targets, confounding, options));
        warnings.addAll(PooledBlocks.of(table, layout, terms));
        SparseRows rows = confounding.removed(targets.rows());
        Shrinkage independent = independent(terms);
        independentLogLikelihood = independent.logLikelihood;
        independentSed = MeanTable.average(MeanTable.ofDifferences(rows.covariance(independent.covariance())), 0.5);
        MixedModel best = fit(new SoilChoice(table, layout, terms, independent, options), options);
        modelName = best.models.model().name();
        modelParameters = best.point.length;
        logLikelihood = best.logLikelihood;
        plots = new PlotValues(table.size(), best);
        plots.warning(layout).ifPresent(warnings::add);
        Uncertainty uncertainty = new Uncertainty(best);
        components = new Components(best, uncertainty);
        warnIfCapped();
        estimates = new Estimates(best, uncertainty, plots.trend);
        means = new MeanTable(terms.treatments(), rows, targets, estimates);
        boolean random = terms.randomTreatments();
        Optional<FTest> wald = random ? Optional.empty() : Optional.of(uncertainty.test(confounding.differences(rows)));
        Optional<FTest> score = wald.flatMap(
                found -> ScoreTest.inPlaceOf(found, best, options.settings().progress()));
        test = score.or(() -> wald);
        scored = score.isPresent();
        plainF = random ? OptionalDouble.empty() : OptionalDouble.of(uncertainty.plainF(confounding.differences(rows)));
        heritability = random ? OptionalDouble.of(heritability(best, uncertainty)) : OptionalDouble.empty();
        addFactorial();
        terms.further()
                .filter(term -> terms.standsAlone(term) && !terms.isField(term))
                .forEach(term -> addFurther(term, best));
    }

    private static Shrinkage independent(Terms terms) {
        if (terms.residualFreedom() < 1) {
            throw new InputException("The fixed terms have as many levels as there are plots, so nothing is left to"
                    + " measure the error by. Repeat some treatments, or make a term {@random}.");
        }
        double[][] gram = terms.incidence.gram();
        Shrinkage fit =
                Shrinkage.ofGram(terms.groups, gram, terms.lines.length, Shrinkage.Noise.ESTIMATED, new double[0]);
        double[][] residuals = terms.residuals(fit.coefficients);
        if (!(Blocks.dot(residuals, residuals) > ROUNDING * gram[gram.length - 1][gram.length - 1])) {
            throw new InputException("The values are constant, or the terms explain them exactly, so there is no error"
                    + " to measure. Check {@value}.");
        }
        return fit;
    }

    private MixedModel fit(SoilChoice soil, TrialOptions options) {
        warnings.addAll(soil.warnings);
        Progress progress = options.settings().progress();
        Reml.Maximum maximum = Reml.maximise(terms, soil.models, soil.models.starts(), Reml.TOLERANCE, progress);
        if (!maximum.converged()) {
            warnings.add(new Warning(
                    "not-converged", "The search for the field's model stopped early. The estimates may be poor."));
        }
        if (terms.fields.size() > 1) {
            SiteChecks.interaction(maximum.model()).ifPresent(warnings::add);
            soil.separate
                    .filter(separate -> !options.eachField())
                    .flatMap(separate -> SiteChecks.fieldsDiffer(maximum.model(), separate, progress))
                    .ifPresent(warnings::add);
        }
        return maximum.model();
    }

    private void warnIfCapped() {
        List<String> capped = IntStream.range(0, components.soils.size())
                .filter(f -> components.soils.get(f).capped())
                .mapToObj(this::fieldName)
                .toList();
        if (!capped.isEmpty()) {
            warnings.add(new Warning(
                    "correlation-at-limit",
                    "A correlation of the soil is at its limit"
                            + (components.soils.size() > 1 ? " in " + Column.list(capped) : "")
                            + ": a trend runs the length of the field, and its level cannot be told from the means'."
                            + " Differences and the means on this field's soil (fieldMean) hold, but the other means may"
                            + " be far off. To take the trend out, try the row or the column as {@covariate}."));
        }
    }

    /**
     * Cullis, Smith and Coombes's: 1 less the mean variance of the error of a difference, over that of the true difference.
     * Both are of the means' random part.
     */
    private double heritability(MixedModel best, Uncertainty uncertainty) {
        double[] variances = new double[terms.kept.length];
        IntStream.of(terms.random())
                .forEach(g -> Arrays.fill(variances, terms.start(g), terms.start(g + 1), best.effects.variances[g]));
        SparseRows effects = new SparseRows(means.rows.size(), variances.length, level -> {
            double[] row = means.rows.addRow(new double[means.rows.width], 1, level);
            Arrays.setAll(row, c -> c < variances.length && variances[c] > 0 ? row[c] : 0);
            return row;
        });
        double[][] prior = new double[variances.length][variances.length];
        IntStream.range(0, prior.length).forEach(c -> prior[c][c] = variances[c]);
        double genetic = MeanTable.average(MeanTable.ofDifferences(effects.covariance(prior)), 1);
        if (genetic > 0) {
            double[][] errors = effects.covariance(uncertainty.matrices.get(0));
            return Math.max(0, 1 - MeanTable.average(MeanTable.ofDifferences(errors), 1) / genetic);
        }
        warnings.add(new Warning(
                "no-treatment-variance",
                "The treatments differ no more than chance would make them, so their variance is 0 and so is every"
                        + " BLUP. To see their means all the same, take them as fixed."));
        return 0;
    }

    private SparseRows coefficients(int term) {
        return new SparseRows(terms.groups.get(term).size(), terms.kept.length, c -> {
            double[] row = new double[terms.kept.length];
            row[terms.start(term) + c] = 1;
            return row;
        });
    }

    /** The factorial is the treatment, or a fixed term that crosses it with more columns. */
    private void addFactorial() {
        Factor cells = terms.further()
                .filter(g -> terms.roles.get(g) == Role.FIXED && test.isPresent())
                .mapToObj(terms.factors::get)
                .filter(term -> term.columns.containsAll(terms.treatments().columns))
                .max(Comparator.comparingInt(term -> term.columns.size()))
                .filter(term -> new Targets(terms, List.of(term)).confounding().size() == 0)
                .orElse(terms.treatments());
        if (cells.columns.size() == 1) {
            test.ifPresent(found -> tests.put(cells.name(), found));
            return;
        }
        Targets ofCells = new Targets(terms, List.of(cells));
        Confounding confounding = ofCells.confounding();
        SparseRows rows = confounding.removed(ofCells.rows());
        Factorial factorial = new Factorial(cells);
        for (List<Column> part : factorial.parts()) {
            Factor factor = new Factor(part, terms.lines);
            double[][] contrasts =
                    test.isPresent() ? confounding.estimable(factorial.contrasts(part)) : new double[0][];
            if (contrasts.length > 0) {
                tests.put(factor.name(), estimates.uncertainty.test(rows.combined(contrasts)));
            }
            if (factor.size() > 1 && !part.equals(terms.treatments().columns)) {
                margins.add(new MeanTable(factor, rows.combined(factorial.margins(part)), ofCells, estimates));
            }
        }
        if (!factorial.complete()) {
            warnings.add(
                    new Warning(
                            "cells-missing",
                            "Some combinations of " + Column.quote(cells.name()) + " have no plot. "
                                    + (factorial.predicted()
                                            ? "The marginal means predict them from the main effects."
                                            : "Each marginal mean averages those that occur, so two may not be on equal terms.")));
        }
    }

    private void addFurther(int term, MixedModel best) {
        String name = terms.groups.get(term).name();
        boolean slope = terms.roles.get(term) == Role.SLOPE;
        if (slope) {
            slopes.put(name, best.effects.coefficients[terms.start(term)]);
        }
        tests.computeIfAbsent(
                slope ? name + " (slope)" : name, absent -> estimates.uncertainty.test(coefficients(term)));
    }

    /** The terms in words. */
    public List<String> described() {
        return IntStream.rangeClosed(1, terms.last()).mapToObj(terms::described).toList();
    }

    /** The further terms that each mean holds at its own level. */
    public List<String> held() {
        return terms.further()
                .filter(g -> targets.holds(g) && terms.factors.get(g).size() > 1)
                .mapToObj(g -> terms.factors.get(g).name())
                .toList();
    }

    /** The name of a field that was analysed. */
    public String fieldName(int field) {
        return terms.outlines.get(field).name();
    }

    /** The name of a line's treatment, analysed or not. */
    public String treatmentAt(int line) {
        return terms.treatments().nameAt(line);
    }

    /** Each field that was analysed, with its model and, if there are several, each entry's mean on its average soil. */
    public List<Trial.Site> sites() {
        List<Column> columns = new ArrayList<>(terms.treatments().columns);
        columns.removeAll(terms.sites.columns);
        Factor entries = new Factor(columns, terms.lines);
        Targets ofSites = new Targets(terms, List.of(entries, terms.sites));
        return IntStream.range(0, terms.fields.size())
                .mapToObj(f -> {
                    Components.Soil soil = components.soils.get(f % components.soils.size());
                    int site = terms.lines[terms.fields.get(f).first];
                    List<Integer> lines = entries.firstLines.stream()
                            .filter(line -> terms.fields.size() > 1 && entries.size() > 1)
                            .filter(line -> ofSites.columns(line, site).isPresent())
                            .toList();
                    List<Trial.Estimate> found = estimates.fieldMeans(
                            new SparseRows(lines.size(), ofSites.width, e -> ofSites.row(lines.get(e), site)), ofSites);
                    Map<String, Trial.Estimate> byEntry = new LinkedHashMap<>();
                    IntStream.range(0, lines.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(
                                    e -> -found.get(e).value()))
                            .forEach(e -> byEntry.put(entries.nameAt(lines.get(e)), found.get(e)));
                    return new Trial.Site(
                            fieldName(f),
                            soil.model(),
                            soil.spatial(),
                            soil.errors(),
                            Collections.unmodifiableMap(byEntry));
                })
                .toList();
    }
}
