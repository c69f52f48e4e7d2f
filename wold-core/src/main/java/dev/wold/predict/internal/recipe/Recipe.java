package dev.wold.predict.internal.recipe;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.Fitter;
import dev.wold.model.Family;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.predict.FillOptions;
import dev.wold.run.Progress;
import dev.wold.run.Settings;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a fill does, as settled from its options. Nothing else asks whether a fit is the default one.
 *
 * @param options what the user asked for; their mask has been applied before a recipe is used
 * @param defaultFit whether the model is fitted under priors, with no order asked for
 * @param stages the stages that run
 * @param signal what is predicted in place of the field itself, if anything
 */
public record Recipe(FillOptions options, boolean defaultFit, Set<Stage> stages, Optional<Extraction> signal) {
    /**
     * A signal to extract.
     *
     * @param part a part of a sum, from 0; without one, the field less its nugget
     */
    public record Extraction(OptionalInt part) {}

    /** The recipe for some options. */
    public static Recipe of(FillOptions options) {
        boolean defaultFit = options.model().isEmpty() && Fitter.shrinks(options.family(), options.fit());
        Recipe plain = new Recipe(options, defaultFit, Set.of(), Optional.empty());
        Set<Stage> stages = EnumSet.allOf(Stage.class);
        if (!plain.automatic()) {
            stages.removeAll(EnumSet.range(Stage.WILD_CELLS, Stage.PARAMETER_UNCERTAINTY));
        }
        if (options.keepOutliers()) {
            stages.removeAll(Set.of(Stage.WILD_CELLS, Stage.OUTLIER_DAMPING));
        }
        if (!options.rangeDetection()) {
            stages.remove(Stage.BOUNDS);
        }

        stages.removeAll(options.skipped());
        return new Recipe(options, defaultFit, Set.copyOf(stages), Optional.empty());
    }

    /** Whether the values are classes. */
    public boolean classes() {
        return options.classes().orElse(false);
    }

    /** A full turn, if the values are angles; else 0. */
    public double period() {
        return options.circular().orElse(0);
    }

    /** The same for angles with a period, or with 0 for numbers. */
    public Recipe withPeriod(double period) {
        return new Recipe(options.withCircular(period), defaultFit, stages, signal);
    }

    /** Whether the fill may depart from its model to follow the data. */
    public boolean automatic() {
        return defaultFit && !options.stationary() && !classes();
    }

    /** Whether layers can guide each other: they share one shape, so nothing about it may be asked for. */
    public boolean takesGuides() {
        Family family = options.family();
        return defaultFit
                && !classes()
                && !options.decompose()
                && !family.hasNugget()
                && family.options().isEmpty()
                && family.symmetry().orElse(Symmetry.NONE) == Symmetry.NONE
                && fit().method() == Method.AUTO
                && fit().fixed().isEmpty()
                && fit().trend() != Trend.POLISH;
    }

    /** Whether a stage runs. */
    public boolean has(Stage stage) {
        return stages.contains(stage);
    }

    /** The options of the fit. */
    public FitOptions fit() {
        return options.fit();
    }

    /** The seed, threads and progress listener. */
    public Settings settings() {
        return options.settings();
    }

    /** The same for other covariates, scale or start, which change nothing that was settled. */
    public Recipe withFit(FitOptions fit) {
        return new Recipe(options.withFit(fit), defaultFit, stages, signal);
    }

    /** The same without reports of progress, for a part of a larger job. */
    public Recipe quiet() {
        return withFit(fit().withSettings(settings().withProgress(Progress.NONE)));
    }

    /** The same without a stage. */
    public Recipe without(Stage stage) {
        return new Recipe(options, defaultFit, kept(other -> other != stage), signal);
    }

    /** The same for a signal. Its values are screened, but the other stages were made for gaps. */
    public Recipe extracting(OptionalInt part) {
        Set<Stage> screening = kept(stage -> stage == Stage.WILD_CELLS || stage == Stage.BOUNDS);
        return new Recipe(options, defaultFit, screening, Optional.of(new Extraction(part)));
    }

    private Set<Stage> kept(Predicate<Stage> test) {
        return stages.stream().filter(test).collect(Collectors.toUnmodifiableSet());
    }
}
