package dev.wold.estimate;

import dev.wold.estimate.internal.Fitter;
import dev.wold.estimate.internal.Residuals;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A fitted model with its standard errors, the optimiser's verdict and the candidates that it beat. Immutable. */
public final class Fit {
    private final Fitter.Outcome outcome;
    private final Candidate best;
    private final Grid grid;
    private volatile @Nullable Diagnostics diagnostics;

    private Fit(Fitter.Outcome outcome, Grid grid) {
        this.grid = grid;
        this.outcome = outcome;
        this.best = new Candidate(outcome.best());
    }

    /** Fits a family to a grid, which may have gaps. */
    public static Fit of(Grid grid, Family family, FitOptions options) {
        return new Fit(Parallel.within(options.settings(), () -> Fitter.fit(grid, family, options)), grid);
    }

    /** The model, with its trend and transform. */
    public Model model() {
        return outcome.model();
    }

    /** The family, with the order and symmetry that were used. */
    public Family family() {
        return best.family();
    }

    /** The method that was used: never {@link Method#AUTO}. */
    public Method method() {
        return outcome.best().method();
    }

    /** Whether the coefficients were shrunk by a prior, in place of choosing an order. */
    public boolean shrunk() {
        return outcome.best().problem().space().shrunk();
    }

    /** The criterion that chose among the candidates, if there was a choice. */
    public Optional<Selection> selection() {
        return outcome.selection();
    }

    /** The number of observed cells. */
    public int cells() {
        return outcome.best().problem().data().count();
    }

    /** The number of estimated parameters, the trend's included. */
    public int parameterCount() {
        return best.parameterCount();
    }

    /** The log-likelihood of the data in the user's units, constants included, if the method has one. */
    public OptionalDouble logLikelihood() {
        return best.logLikelihood();
    }

    /** The value of a criterion, where the method defines it. Lower is better. */
    public OptionalDouble criterion(Selection criterion) {
        return best.criterion(criterion);
    }

    /** Whether the optimiser reached its tolerance. */
    public boolean converged() {
        return best.converged();
    }

    /** The standard errors by parameter. They are withheld, with a warning, when the curvature cannot be trusted. */
    public Map<String, Double> standardErrors() {
        return outcome.uncertainty().standardErrors();
    }

    /** The covariance of two estimates; 0 if either has no standard error. */
    public double covariance(String parameter, String other) {
        Uncertainty uncertainty = outcome.uncertainty();
        return uncertainty.covariance(parameter, other);
    }

    /**
     * The residuals, whitened so that they are independent and standard normal if the model holds. They are computed
     * when asked for. It throws an InputException if the estimate is not stationary.
     */
    public Grid whitenedResiduals() {
        return grid.withValues(whitened(UnaryOperator.identity()).toArray());
    }

    /** Checks of the whitened residuals, computed when first asked for; empty if the estimate is not stationary. */
    public Optional<Diagnostics> diagnostics() {
        try {
            Diagnostics known = diagnostics;
            diagnostics = known == null ? new Diagnostics(whitened(Residuals::excerpt)) : known;
            return Optional.ofNullable(diagnostics);
        } catch (WoldException cannotBeWhitened) {
            return Optional.empty();
        }
    }

    private Grid whitened(UnaryOperator<Residuals> choice) {
        Problem problem = outcome.best().problem();
        Settings settings = problem.options().settings();
        return Parallel.within(settings, () -> choice.apply(Residuals.of(problem.data(), model()))
                .whitened(model(), settings.seed()));
    }

    /** The draws, if the method was {@link Method#BAYES}. */
    public Optional<Posterior> posterior() {
        return outcome.best().estimate().draws().map(Posterior::new);
    }

    /** The models that were compared, best first; empty if there was no choice. */
    public List<Candidate> candidates() {
        return outcome.candidates().stream().map(Candidate::new).toList();
    }

    /** What only some methods report, as nested maps, lists, numbers and text under the model file's names. */
    public Map<String, Object> details() {
        return outcome.best().estimate().details();
    }

    /** What limits the trust in this fit. */
    public List<Warning> warnings() {
        return outcome.warnings();
    }

    /** The fit as text for a person. Its layout may change. */
    public String summary() {
        return FitSummary.of(this);
    }

    @Override
    public String toString() {
        return summary();
    }
}
