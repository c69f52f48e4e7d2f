package dev.wold.estimate;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a family is fitted. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {
    private final Values values;

    /** Changed only while a copy is made. */
    private static final class Values {
        Method method = Method.AUTO;
        Trend trend = Trend.CONSTANT;
        List<Grid> covariates = List.of();
        Transform transform = Transform.NONE;

        @Nullable
        Selection selection;

        List<Integer> minOrder = List.of();
        List<Integer> maxOrder = List.of();
        Map<String, Double> fixed = Map.of();

        @Nullable
        Model start;

        boolean standardErrors = true;
        Settings settings = Settings.defaults();
    }

    private FitOptions(Values values) {
        this.values = values;
    }

    /** The options of the command line when none is given. */
    public static FitOptions defaults() {
        return new FitOptions(new Values());
    }

    private FitOptions with(Consumer<Values> change) {
        Values copy = new Values();
        copy.method = values.method;
        copy.trend = values.trend;
        copy.covariates = values.covariates;
        copy.transform = values.transform;
        copy.selection = values.selection;
        copy.minOrder = values.minOrder;
        copy.maxOrder = values.maxOrder;
        copy.fixed = values.fixed;
        copy.start = values.start;
        copy.standardErrors = values.standardErrors;
        copy.settings = values.settings;
        change.accept(copy);
        return new FitOptions(copy);
    }

    /** Sets the estimator. */
    public FitOptions withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Sets the form of the mean. */
    public FitOptions withTrend(Trend trend) {
        return with(copy -> copy.trend = trend);
    }

    /** Sets grids of the same shape that enter the mean. */
    public FitOptions withCovariates(List<Grid> covariates) {
        return with(copy -> copy.covariates = List.copyOf(covariates));
    }

    /** Sets the scale on which values are modelled. */
    public FitOptions withTransform(Transform transform) {
        return with(copy -> copy.transform = transform);
    }

    /** Sets the criterion that chooses the order. */
    public FitOptions withSelection(Selection selection) {
        return with(copy -> copy.selection = selection);
    }

    /** Sets the lowest order searched; empty for the family's default. */
    public FitOptions withMinOrder(List<Integer> minOrder) {
        return with(copy -> copy.minOrder = List.copyOf(minOrder));
    }

    /** Sets the highest order searched; empty for the family's default. */
    public FitOptions withMaxOrder(List<Integer> maxOrder) {
        return with(copy -> copy.maxOrder = List.copyOf(maxOrder));
    }

    /** Sets parameters that are held at a value. */
    public FitOptions withFixed(Map<String, Double> fixed) {
        return with(copy -> copy.fixed = Collections.unmodifiableMap(new TreeMap<>(fixed)));
    }

    /** Sets a model whose structure is refitted from its values, in place of the family. */
    public FitOptions withStart(Model start) {
        return with(copy -> copy.start = start);
    }

    /** Sets whether standard errors are computed, which can take longer than the fit. */
    public FitOptions withStandardErrors(boolean standardErrors) {
        return with(copy -> copy.standardErrors = standardErrors);
    }

    /** Sets the seed, threads and progress listener. */
    public FitOptions withSettings(Settings settings) {
        return with(copy -> copy.settings = settings);
    }

    /** The estimator. */
    public Method method() {
        return values.method;
    }

    /** The form of the mean. */
    public Trend trend() {
        return values.trend;
    }

    /** Grids of the same shape that enter the mean. */
    public List<Grid> covariates() {
        return values.covariates;
    }

    /** The scale on which values are modelled. */
    public Transform transform() {
        return values.transform;
    }

    /** The criterion that chooses the order. */
    public Optional<Selection> selection() {
        return Optional.ofNullable(values.selection);
    }

    /** The lowest order searched. */
    public List<Integer> minOrder() {
        return values.minOrder;
    }

    /** The highest order searched. */
    public List<Integer> maxOrder() {
        return values.maxOrder;
    }

    /** Parameters that are held at a value. */
    public Map<String, Double> fixed() {
        return values.fixed;
    }

    /** A model whose structure is refitted from its values, in place of the family. */
    public Optional<Model> start() {
        return Optional.ofNullable(values.start);
    }

    /** Whether standard errors are computed. */
    public boolean standardErrors() {
        return values.standardErrors;
    }

    /** The seed, threads and progress listener. */
    public Settings settings() {
        return values.settings;
    }
}
