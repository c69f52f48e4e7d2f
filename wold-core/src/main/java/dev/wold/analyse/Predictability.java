package dev.wold.analyse;

import dev.wold.analyse.internal.predictability.DeltaMethod;
import dev.wold.analyse.internal.predictability.NearPast;
import dev.wold.estimate.Fit;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.predict.Past;
import dev.wold.predict.PredictionErrors;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The share of a field's variance that an infinite past explains: {@code R²(h) = 1 − error variance/γ(0,0)} for the cell
 * {@code h} beyond the past's corner, and {@code R²} for {@code h = 0,0}. The cells of a garch field are uncorrelated,
 * so for that family it is the share for their squares. Immutable.
 */
public final class Predictability {
    private static final int MOST_LAGS = 20;

    private final Model model;
    private final List<Lag> horizons;
    private final SortedMap<Lag, Double> shares;
    private final SortedMap<Lag, Double> errors;
    private final List<Warning> warnings = new ArrayList<>();

    private Predictability(Model model, Past past, int lags, @Nullable Fit fit) {
        if (lags < 0 || lags > MOST_LAGS) {
            throw new InputException("The number of lags must be from 0 to " + MOST_LAGS + ", not " + lags + ".");
        }
        this.model = model;
        this.horizons = IntStream.range(0, (lags + 1) * (lags + 1))
                .mapToObj(i -> new Lag(i / (lags + 1), i % (lags + 1)))
                .filter(horizon -> !past.contains(horizon, Lag.ZERO))
                .toList();
        PredictionErrors prediction = PredictionErrors.of(measured(model), past, horizons);
        NearPast near = new NearPast(cell -> past.contains(cell, Lag.ZERO), horizons, lags);
        this.shares =
                byHorizon(horizons.stream().mapToDouble(prediction::rSquared).toArray());
        this.errors = fit == null || DeltaMethod.parameters(fit).isEmpty()
                ? Collections.emptySortedMap()
                : byHorizon(DeltaMethod.standardErrors(fit, moved -> near.rSquared(measured(moved))));
        warnings.addAll(prediction.warnings());
        Families.recursive(model).ifPresent(family -> warnings.addAll(family.momentCaveats(model)));
    }

    /** For a known model, at horizons up to so many rows down and columns right. */
    public static Predictability of(Model model, Past past, int lags) {
        return new Predictability(model, past, lags, null);
    }

    /** For a fitted model, with standard errors by the delta method if the fit has its own. */
    public static Predictability of(Fit fit, Past past, int lags) {
        return new Predictability(fit.model(), past, lags, fit);
    }

    private Model measured(Model field) {
        Families.check(field);
        return Families.recursive(field).map(family -> family.armaForm(field)).orElse(field);
    }

    private SortedMap<Lag, Double> byHorizon(double[] values) {
        SortedMap<Lag, Double> table = new TreeMap<>();
        IntStream.range(0, values.length).forEach(i -> table.put(horizons.get(i), values[i]));
        return Collections.unmodifiableSortedMap(table);
    }

    /** {@code R²}: the share explained in the first cell after the past. */
    public double rSquared() {
        return shares.getOrDefault(Lag.ZERO, 0.0);
    }

    /** The standard error of {@code R²}, if the model was fitted. */
    public OptionalDouble standardError() {
        Double error = errors.get(Lag.ZERO);
        return error == null ? OptionalDouble.empty() : OptionalDouble.of(error);
    }

    /** {@code R²(h)} by horizon. */
    public SortedMap<Lag, Double> horizons() {
        return shares;
    }

    /** The standard errors of {@code R²(h)}; empty unless the model was fitted. */
    public SortedMap<Lag, Double> standardErrors() {
        return errors;
    }

    /** Whether the figures are for the squares of the field, as they are for garch. */
    public boolean ofSquares() {
        return Families.recursive(model)
                .filter(family -> !family.hasAutoregression())
                .isPresent();
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "R² %.4f", rSquared());
    }
}
