package dev.wold.predict.internal.layer;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.adapt.Adaptation;
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.adapt.Liveliness;
import dev.wold.predict.internal.adapt.OutlierDamping;
import dev.wold.predict.internal.adapt.ParameterUncertainty;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A layer's model, given or fitted, with the observations on its scale. For one thread at a time. */
public final class FieldModel {
    /** A mean and a variance leave nothing to estimate dependence from. */
    public static final int LEAST_CELLS = 3;
    /** On fewer cells the test has little power, and the fitted model is kept. */
    private static final int CELLS_TO_RULE_OUT_DEPENDENCE = 400;
    /** For a given model in a part of a scene: well below the seams that the tiles' overlap leaves. */
    private static final double TILE_TOLERANCE = 1e-6;
    /** For a stack's short fits, which are far rougher than this. The stacks' scores are those of a full solve. */
    private static final double GUESSED_TOLERANCE = 3e-3;

    private final Observations data;
    private final AppliedModel applied;
    private final Recipe recipe;
    /** Whether the model was settled elsewhere, so that it is neither tested nor warned of again. */
    private final boolean settled;

    private @Nullable Kriging kriging;

    private FieldModel(Observations data, AppliedModel applied, Recipe recipe, boolean settled) {
        this.data = data;
        this.applied = applied;
        this.recipe = recipe;
        this.settled = settled;
    }

    /** Takes the recipe's model, or fits one to a grid. The trend of a fitted one is estimated again by kriging. */
    public static FieldModel of(Grid usable, Recipe recipe) {
        FillOptions options = recipe.options();
        if ((recipe.classes() || options.decompose()) && usable.errors().isPresent()) {
            throw new InputException("{@errors} cannot be used with " + (recipe.classes() ? "classes" : "{@decompose}")
                    + ". Leave it out.");
        }
        if (recipe.classes() || options.model().isPresent()) {
            Preparation.requireCells(usable.observed(), 1);
            AppliedModel known = recipe.classes()
                    ? AppliedModel.of(ClassModel.of(usable), Use.CLASSES)
                    : AppliedModel.of(options.model().orElseThrow(), Use.GIVEN);
            return new FieldModel(observations(usable, known, List.of(), recipe), known, recipe, false);
        }
        Preparation prepared = Preparation.of(usable, options.fit());
        if (prepared.exact()) {
            Model model = prepared.scale().mark(Families.whiteNoise("exp", 0).with(exactMean(prepared, usable)));
            return new FieldModel(prepared.data(), AppliedModel.of(model, Use.MEAN), recipe, false);
        }
        // The tests for waves and stripes rest on the normal likelihood, which a fit that only predicts gives up.
        Fit fit = Fit.of(usable, options.family(), options.fit().withStandardErrors(options.decompose()));
        List<Map<String, Double>> posterior = PosteriorMixture.draws(fit, usable.size());
        Use use = recipe.automatic() && posterior.isEmpty() ? Use.ADAPTED : Use.FITTED;
        return new FieldModel(prepared.data(), new AppliedModel(fit.model(), use, fit, posterior), recipe, false);
    }

    /** A part of a scene under the scene's model, whose trend counts as known. */
    public static FieldModel under(AppliedModel model, Grid usable, Recipe recipe) {
        Recipe known = recipe.without(Stage.PARAMETER_UNCERTAINTY);
        return new FieldModel(observations(usable, model, List.of(), recipe), model, known, true);
    }

    /** The same model for other values, which have been prepared for it. */
    public FieldModel on(Observations others, Model model, Recipe theirs) {
        return new FieldModel(others, applied.withModel(model), theirs, settled);
    }

    /** The same model for a grid that goes on so many cells above and to the left, and perhaps on the other sides. */
    public FieldModel extended(Grid usable, int up, int left, Recipe whole) {
        AppliedModel moved = applied.shifted(-up, -left);
        return on(observations(usable, moved, data.design.names(), whole), moved.model(), whole);
    }

    private static Observations observations(Grid usable, AppliedModel applied, List<String> estimated, Recipe recipe) {
        if (applied.use() == Use.CLASSES) {
            return new Observations(usable, Map.of(), List.of(), List.of());
        }
        Map<String, Double> known = new LinkedHashMap<>(Mean.coefficients(applied.model()));
        known.keySet().removeAll(estimated);
        return new Observations(
                Scale.of(applied.model()).forward(usable),
                known,
                estimated,
                recipe.fit().covariates());
    }

    /** A constant comes back to the last digit, which least squares would not promise. */
    private static Map<String, Double> exactMean(Preparation prepared, Grid grid) {
        double[] values = Vectors.pick(grid.toArray(), prepared.data().cells);
        return Arrays.stream(values).allMatch(value -> value == values[0])
                ? Map.of(Mean.INTERCEPT, prepared.scale().forward(values[0]))
                : prepared.data().mean();
    }

    public Observations data() {
        return data;
    }

    public AppliedModel applied() {
        return applied;
    }

    public Model model() {
        return applied.model();
    }

    /** How the model was fitted, if it was. */
    public Optional<Fit> fit() {
        return Optional.ofNullable(applied.fit());
    }

    /** Whether the mean explains the values, so that the model has no random part. */
    public boolean exact() {
        return applied.use() == Use.MEAN;
    }

    public Recipe recipe() {
        return recipe;
    }

    /** The kriging equations, which are solved when they are first asked for. */
    public Kriging kriging() {
        if (kriging == null) {
            double given = settled ? TILE_TOLERANCE : KrigingSystem.EXACT;
            boolean damped = applied.use() == Use.ADAPTED && recipe.has(Stage.OUTLIER_DAMPING);
            kriging = new Kriging(
                    data,
                    model(),
                    applied.use() == Use.GIVEN
                            ? given
                            : recipe.fit().guess().isPresent() ? GUESSED_TOLERANCE : Kriging.FITTED_TOLERANCE,
                    recipe.settings(),
                    whitening -> damped ? OutlierDamping.of(whitening) : data.values);
        }
        return kriging;
    }

    /** The law of no cells, whose model has its trend estimated and has been tested against noise. */
    public GapLaw estimate() {
        if (!applied.use().krigesValues()) {
            return noted(new GapLaw(applied));
        }
        FieldModel tested = tested();
        return tested.noted(tested.kriging().estimate());
    }

    /** The law of some gaps, or of the recipe's signal at any cells. */
    public GapLaw fill(int[] cells) {
        return fill(cells, Optional.empty());
    }

    /** The same for what other layers leave unexplained. */
    public GapLaw fill(int[] cells, Optional<Liveliness> others) {
        if (applied.use() == Use.CLASSES) {
            return noted(ClassFill.of(data, applied, cells, recipe));
        }
        if (recipe.signal().isPresent()) {
            return noted(Signal.of(this, recipe.signal().get(), cells));
        }
        if (exact() || cells.length == 0) {
            return noted(fromMean(cells));
        }
        if (data.count() == 0) {
            return correlated(noted(fromMean(cells)));
        }
        if (!applied.posterior().isEmpty()) {
            return correlated(noted(PosteriorMixture.of(this, (solved, drawn) -> solved.field(cells, Effort.FULL))));
        }
        FieldModel tested = tested();
        return correlated(tested.noted(tested.kriged(cells, others)));
    }

    /** The law of cells of which the data say nothing more than the model does. */
    GapLaw fromMean(int[] cells) {
        double[] variances = new double[cells.length];
        Arrays.fill(variances, exact() || cells.length == 0 ? 0 : model().variance());
        return new GapLaw(applied).at(cells, data.meanAt(Mean.coefficients(model()), cells), variances);
    }

    private GapLaw kriged(int[] cells, Optional<Liveliness> others) {
        GapLaw stationary = kriging().field(cells, applied.use().effort());
        GapLaw law = applied.use() == Use.ADAPTED ? Adaptation.of(kriging(), stationary, recipe, others) : stationary;
        return fit().map(fit -> Adjustment.inTurn(
                        law,
                        recipe,
                        ParameterUncertainty.of(kriging(), fit, recipe.fit().fixed())))
                .orElse(law);
    }

    /** This, unless its fit describes the data no better than noise. The default fit then gives way to white noise. */
    private FieldModel tested() {
        if (settled
                || fit().isEmpty()
                || !applied.posterior().isEmpty()
                || Dependence.found(kriging().whitening(), fit().get())) {
            return this;
        }
        AppliedModel independent = applied.withUse(Use.INDEPENDENT);
        if (recipe.defaultFit() && data.count() >= CELLS_TO_RULE_OUT_DEPENDENCE) {
            Model noise = Scale.of(model()).mark(Families.whiteNoise(model().family(), data.variance()));
            return new FieldModel(
                    data, independent.withModel(noise), recipe.without(Stage.PARAMETER_UNCERTAINTY), false);
        }
        FieldModel kept = new FieldModel(data, independent, recipe, false);
        kept.kriging = kriging;
        return kept;
    }

    private GapLaw correlated(GapLaw law) {
        return law.withCorrelation(ErrorCorrelation.of(law.model(), data));
    }

    /** A law with this model's use, after what its fit gave cause to say. */
    private GapLaw noted(GapLaw law) {
        if (settled) {
            return law.under(applied.withModel(law.model()));
        }
        List<Warning> ofModel = applied.use() == Use.CLASSES
                ? ClassModel.warnings(data, recipe)
                : fit().map(Fit::warnings).orElse(List.of());
        return law.under(applied.withModel(law.model())).afterWarnings(ofModel);
    }
}
