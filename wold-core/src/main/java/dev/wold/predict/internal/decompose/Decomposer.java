package dev.wold.predict.internal.decompose;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes a grid apart: fits a model, finds the patterns that stand out from it, fits again without them, and so on until
 * no more are found. All of it happens on the model's scale, which the first fit chooses.
 */
public final class Decomposer {
    /** Each round refits the smooth spectrum without the patterns found, at the cost of a whole fit. */
    private static final int MOST_FITS = 6;

    /** A remainder with under this share of the variance is rounding error, in which nothing is looked for. */
    private static final double ROUNDING = 1e-8;

    private static final Scale PLAIN = Scale.of(Transform.NONE);

    private final Scale scale;
    private final Grid scaled;
    private final Observations data;
    private final FillOptions unscaled;
    private final long seed;

    private FieldModel filler;
    private Optional<PatternFit> patterns = Optional.empty();
    private List<Warning> warnings = List.of();

    /** Decomposes the cells that the options' mask leaves. */
    public Decomposer(Grid grid, FillOptions options) {
        Grid usable = Targets.required(grid, options);
        this.filler = FieldModel.of(usable, Recipe.of(options.withClasses(false)));
        this.scale = Scale.of(filler.model());
        this.scaled = scale.forward(usable);
        this.data = filler.data();
        this.unscaled = withoutTransform(options.withClasses(false));
        this.seed = options.settings().seed();
        if (!filler.exact() && data.variance() > 0) {
            search();
        }
    }

    private static FillOptions withoutTransform(FillOptions options) {
        Map<String, Double> fixed = new LinkedHashMap<>(options.fit().fixed());
        fixed.remove(Scale.LAMBDA);
        FitOptions fit = options.fit().withTransform(Transform.NONE).withFixed(fixed);
        FillOptions plain =
                options.withFit(fit.start().map(PLAIN::mark).map(fit::withStart).orElse(fit));
        return options.model().map(PLAIN::mark).map(plain::withModel).orElse(plain);
    }

    private void search() {
        boolean unbiased = false;
        for (int fits = 1; ; fits++) {
            List<Pattern> known = patterns.map(fit -> fit.patterns).orElse(List.of());
            PatternSearch search =
                    new PatternSearch(whitening(filler), known, values -> whitening(refit(values)), seed);
            PatternFit fit = search.run();
            warnings = search.warnings;
            if (fit.patterns.isEmpty()) {
                return;
            }
            patterns = Optional.of(fit);
            List<Pattern> found = fit.patterns.subList(known.size(), fit.patterns.size());
            if ((found.isEmpty() && unbiased)
                    || fits == MOST_FITS
                    || unscaled.model().isPresent()) {
                break;
            }
            unbiased = found.isEmpty();
            PatternFit unshrunk = fit.unshrunk();
            if (vanishes(unshrunk.fitted())) {
                filler = refit(unshrunk.fitted());
                patterns = Optional.of(PatternFit.settled(whitening(filler), fit.patterns, seed));
                break;
            }
            filler = refit(unbiased ? fit.drawn(seed) : unshrunk.fitted());
        }
        Grid rest = less(patterns.orElseThrow().fitted());
        Model model = PLAIN.mark(filler.model());
        Observations left = unscaled.model().isPresent()
                ? Observations.under(model, rest, unscaled.fit().covariates())
                : Preparation.of(rest, unscaled.fit()).data();
        filler = filler.on(left, model, Recipe.of(unscaled));
    }

    private boolean vanishes(double[] fitted) {
        return Preparation.of(less(fitted), unscaled.fit()).data().variance() < ROUNDING * data.variance();
    }

    /** The model of the data less some values. Rounding error is not worth a fit, and counts as white noise. */
    private FieldModel refit(double[] fitted) {
        if (unscaled.model().isPresent() || !vanishes(fitted)) {
            return FieldModel.of(less(fitted), Recipe.of(unscaled));
        }
        Model noise = Families.whiteNoise("exp", ROUNDING * data.variance());
        return FieldModel.of(less(fitted), Recipe.of(unscaled.withModel(noise)));
    }

    private Whitening whitening(FieldModel fitted) {
        return Whitening.of(data, Families.spectrum(fitted.model()), seed);
    }

    private Grid less(double[] values) {
        return scaled.withValues(Vectors.plus(scaled.toArray(), -1, data.spread(values, 0)));
    }

    /** The waves and stripes, in the order in which they were found. */
    public List<Part> parts() {
        return patterns.map(PatternFit::parts).orElse(List.of());
    }

    /** The usable cells on the model's scale. */
    public Grid scaled() {
        return scaled;
    }

    /** The model of the remainder. */
    public Model model() {
        return scale.mark(filler.model());
    }

    /** How that was fitted, if it was. */
    public Optional<Fit> fit() {
        return filler.fit();
    }

    /** Which limits the search met. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Predicts gaps as the sum of the patterns and the kriged remainder. */
    public GapLaw fill(int[] gaps) {
        GapLaw rest = filler.fill(gaps);
        double[] variances = patterns.isEmpty() || gaps.length == 0 || filler.exact()
                ? rest.variances()
                : Vectors.plus(rest.variances(), 1, PatternErrors.variances(patterns.get(), filler, gaps));
        return rest.at(gaps, Vectors.plus(rest.means(), 1, Part.sum(parts(), gaps, data.cols)), variances)
                .withModel(scale.mark(rest.model()))
                .withWarnings(warnings);
    }
}
