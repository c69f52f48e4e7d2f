package dev.wold.estimate;

import dev.wold.estimate.internal.Findings;
import dev.wold.estimate.internal.Fitter;
import dev.wold.estimate.internal.Residuals;
import dev.wold.estimate.internal.Wald;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A fitted model with its standard errors, the optimiser's verdict and the candidates that it beat. Immutable. */
public final class Fit {
    private final Findings findings;
    private final Candidate best;
    /** What a model file does not keep. */
    private final Optional<Fitted> fitted;

    private volatile @Nullable Diagnostics diagnostics;

    private record Fitted(Grid grid, Scored best) {}

    private Fit(Findings findings, Optional<Fitted> fitted) {
        this.findings = findings;
        this.best = new Candidate(findings.best());
        this.fitted = fitted;
    }

    /** Fits a family to a grid, which may have gaps. */
    public static Fit of(Grid grid, Family family, FitOptions options) {
        return Parallel.within(options.settings(), () -> {
            Fitter.Outcome outcome = Fitter.fit(grid, family, options);
            return new Fit(Findings.of(outcome), Optional.of(new Fitted(grid, outcome.best())));
        });
    }

    /**
     * A fit that was saved.
     *
     * @hidden
     */
    @Internal
    public static Fit of(Findings findings) {
        return new Fit(findings, Optional.empty());
    }

    /**
     * What a model file keeps.
     *
     * @hidden
     */
    @Internal
    public Findings findings() {
        return findings;
    }

    /** The model, with its trend and transform. */
    public Model model() {
        return findings.model();
    }

    /** The family, with the order and symmetry that were used. */
    public Family family() {
        return best.family();
    }

    /** The method that was used: never {@link Method#AUTO}. */
    public Method method() {
        return findings.method();
    }

    /** Whether the coefficients were shrunk by a prior, in place of choosing an order. */
    public boolean shrunk() {
        return findings.shrunk();
    }

    /** The criterion that chose among the candidates, if there was a choice. */
    public Optional<Selection> selection() {
        return findings.selection();
    }

    /** The number of observed cells. */
    public int cells() {
        return findings.cells();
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
        return findings.errors().standardErrors();
    }

    /**
     * The covariance of two estimates; 0 if either has no standard error. A covariate may go by its own name. It throws
     * an InputException for a name that the model does not state.
     */
    public double covariance(String parameter, String other) {
        return findings.covariance(List.of(parameter, other))[0][1];
    }

    /** Wald's test that some parameters are all 0. A covariate may go by its own name. */
    public FTest wald(List<String> parameters) {
        Map<String, Double> zeros = new LinkedHashMap<>();
        parameters.forEach(name -> zeros.put(name, 0.0));
        return Wald.of(findings, zeros);
    }

    /**
     * Wald's test of the terms that the mean of this fit or the other has in addition. Only the larger fit's estimates are
     * used, so any method serves, and REML serves best.
     */
    public FTest wald(Fit other) {
        return Wald.between(findings, other.findings);
    }

    /**
     * The residuals, whitened so that they are independent and standard normal if the model holds. They are computed
     * when asked for. It throws an InputException if the estimate is not stationary, or was read from a file.
     */
    public Grid whitenedResiduals() {
        return live().grid
                .withoutErrors()
                .withValues(whitened(UnaryOperator.identity()).toArray());
    }

    /** Checks of the whitened residuals, computed when first asked for; empty where there are none. */
    public Optional<Diagnostics> diagnostics() {
        try {
            Diagnostics known = diagnostics;
            diagnostics = known == null ? new Diagnostics(whitened(Residuals::excerpt)) : known;
            return Optional.ofNullable(diagnostics);
        } catch (WoldException cannotBeWhitened) {
            return Optional.empty();
        }
    }

    private Fitted live() {
        return fitted.orElseThrow(() -> new InputException("A fit from a file has no residuals. Fit the grid again."));
    }

    /** REML's variance is that of the degrees of freedom which the mean leaves, so its residuals are scaled up to them. */
    private Grid whitened(UnaryOperator<Residuals> choice) {
        Problem problem = live().best.problem();
        Settings settings = problem.options().settings();
        Grid white = Parallel.within(settings, () -> choice.apply(Residuals.of(problem.data(), model()))
                .whitened(model(), settings.seed()));
        double scale = Math.sqrt(
                (double) cells() / (cells() - problem.data().design.names().size()));
        return method() == Method.REML ? white.map(value -> scale * value) : white;
    }

    /** The draws, if the method was {@link Method#BAYES}. */
    public Optional<Posterior> posterior() {
        return fitted.flatMap(live -> live.best.estimate().draws()).map(Posterior::new);
    }

    /** The models that were compared, best first; empty if there was no choice. */
    public List<Candidate> candidates() {
        return findings.candidates().stream().map(Candidate::new).toList();
    }

    /** What only some methods report, as nested maps, lists, numbers and text under the model file's names. */
    public Map<String, Object> details() {
        return findings.details();
    }

    /** What limits the trust in this fit. */
    public List<Warning> warnings() {
        return findings.warnings();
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
