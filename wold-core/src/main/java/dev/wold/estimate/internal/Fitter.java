package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a fit: prepares the grid, estimates one structure or compares several, and gathers what must be said. */
public final class Fitter {

    private final Grid grid;
    private final FitOptions options;
    private final Preparation prepared;
    private final double logJacobian;
    private final Map<String, Double> fixed;
    private double startVariance = Double.NaN;

    /**
     * A finished fit.
     *
     * @param model the chosen model, with its transform
     * @param best how it was found
     * @param uncertainty the covariance of its estimates
     * @param candidates all that were compared, best first
     * @param selection what compared them
     * @param warnings what limits the trust in it
     */
    public record Outcome(
            Model model,
            Scored best,
            Uncertainty uncertainty,
            List<Scored> candidates,
            Optional<Selection> selection,
            List<Warning> warnings) {}

    private Fitter(Grid grid, FitOptions options, Preparation prepared) {
        this.grid = grid;
        this.options = options;
        this.prepared = prepared;
        this.logJacobian = prepared.scale().logJacobian(grid);
        this.fixed = new LinkedHashMap<>(options.fixed());
        fixed.keySet()
                .removeIf(name -> Mean.isParameter(name)
                        || (name.equals(Scale.LAMBDA) && prepared.scale().transform() == Transform.BOXCOX));
        for (String name : fixed.keySet()) {
            String last = name.substring(name.lastIndexOf('.') + 1);
            if (Mean.isParameter(last)) {
                throw new InputException("The data tell only the total of a mean over the parts. Fix " + last
                        + " instead of " + name + ".");
            }
        }
        if (prepared.exact()) {
            throw new InputException(
                    "The grid is constant, or its trend explains it exactly, so there is nothing to fit.");
        }
    }

    /** Fits a family, or the options' starting model if there is one. */
    public static Outcome fit(Grid grid, Family family, FitOptions options) {
        return new Fitter(grid, options, Preparation.of(grid, options)).run(family);
    }

    private Outcome run(Family family) {
        if (!options.priors().isEmpty() && options.method() != Method.BAYES) {
            throw new InputException("{@prior} is for {@method bayes}. Add that, or leave it out.");
        }
        boolean forward = options.selection().equals(Optional.of(Selection.FORWARD));
        Optional<Problem> given = given(family);
        Optional<Selection> deletion =
                options.selection().filter(Set.of(Selection.BACKWARD, Selection.SUBSET)::contains);
        if (given.isPresent() && deletion.isEmpty() && !forward) {
            return finish(Submodels.checked(this, estimate(given.get())), List.of(), Optional.empty());
        }
        boolean sampling = options.method() == Method.BAYES;
        Fitter chooser = sampling ? new Fitter(grid, options.withMethod(Method.AUTO), prepared) : this;
        Selection criterion;
        List<Scored> ranked;
        if (deletion.isPresent()) {
            criterion = deletion.get();
            ranked = new Deletion(chooser, criterion)
                    .from(given.orElseGet(() -> largest(family)).with(chooser.options));
        } else if (forward) {
            criterion = Selection.FORWARD;
            ranked = Addition.of(chooser, family, chooser.options);
        } else {
            OrderSearch search = OrderSearch.of(chooser, family, chooser.options);
            criterion = search.criterion();
            ranked = new ArrayList<>(search.run());
            ranked.set(0, Submodels.checked(chooser, ranked.get(0)));
        }
        Scored best = sampling
                ? estimate(ranked.get(0).problem().with(options))
                : LongMemoryCaveats.withRival(this, ranked.get(0));
        return finish(best, ranked, Optional.of(criterion));
    }

    /** The structure to fit, unless its order is left to a search. */
    private Optional<Problem> given(Family family) {
        if (options.start().isPresent()) {
            Model start =
                    Scale.of(Transform.NONE).mark(Mean.without(options.start().get()));
            ParameterSpace space = ParameterSpace.of(start).fixing(fixed);
            return Optional.of(new Problem(prepared.data(), Family.named(start.family()), space, options, true));
        }
        FamilyDefinition definition = Families.named(family.name());
        if (!family.order().isEmpty() || definition.orders().least().isEmpty()) {
            return Optional.of(problem(family, false));
        }
        if (shrinks(family, options)) {
            return definition
                    .shrunkOrder(prepared.data().rows, prepared.data().cols)
                    .map(order -> problem(family.withOrder(order), true));
        }
        return !searches(options) && Estimators.isNarrowBand(options.method())
                ? Optional.of(problem(family.withOrder(definition.orders().least()), false))
                : Optional.empty();
    }

    /** Whether a fit shrinks its coefficients towards 0, in place of taking or choosing an order. */
    public static boolean shrinks(Family family, FitOptions options) {
        return options.start().isEmpty()
                && family.order().isEmpty()
                && !searches(options)
                && !Estimators.isNarrowBand(options.method())
                && Families.named(family.name()).shrunkOrder(1, 1).isPresent();
    }

    private static boolean searches(FitOptions options) {
        return options.selection().isPresent()
                || !options.minOrder().isEmpty()
                || !options.maxOrder().isEmpty();
    }

    /** The family's usual highest order, without the cepstral lags that would reach halfway across the grid. */
    List<Integer> defaultHighest(Family family) {
        List<Integer> most = Families.named(family.name()).orders().most();
        return Families.term(family.name(), family.options(), "theta[1,0]").isEmpty()
                ? most
                : List.of(Math.min(most.get(0), (grid.rows() - 1) / 2), Math.min(most.get(1), (grid.cols() - 1) / 2));
    }

    private Problem largest(Family family) {
        return problem(
                family.withOrder(options.maxOrder().isEmpty() ? defaultHighest(family) : options.maxOrder()), false);
    }

    /** A family at one order, started with the variance of the data. */
    Problem problem(Family family, boolean shrunk) {
        Observations data = prepared.data();
        ParameterSpace space = ParameterSpace.of(family, shrunk);
        if (Double.isNaN(startVariance)) {
            // Coefficients start at 0, so this is the same at every order.
            startVariance = space.template().variance();
        }
        space = space.scaled(data.variance() / startVariance).fixing(fixed);
        return new Problem(data, family, shrunk ? ShrunkStart.adapt(space, data) : space, options, false);
    }

    /** Whether there are enough cells for a problem, and the method takes it. */
    boolean feasible(Problem problem) {
        return cellsNeeded(problem) <= problem.data().count()
                && Estimators.find(options.method(), problem).isPresent();
    }

    private static int cellsNeeded(Problem problem) {
        return problem.data().design.names().size()
                + 2
                + (problem.space().shrunk() ? 0 : problem.space().size());
    }

    /** The estimator that the options mean for a problem, or an error that says why there is none. */
    Estimator estimator(Problem problem) {
        Preparation.requireCells(problem.data().count(), cellsNeeded(problem));
        if (!problem.gaussian() && problem.space().template().parameter(Families.NUGGET.name()) != 0) {
            throw new InputException("Cannot fit " + problem.family()
                    + ": a nugget leaves no finite recursion to follow. Use arma, or fit it without a nugget.");
        }
        if (!problem.gaussian() && problem.data().noisy()) {
            throw new InputException("Cannot fit " + problem.family()
                    + ": {@errors} leaves no finite recursion to follow. Use arma, or leave it out.");
        }
        Estimator estimator = Estimators.require(options.method(), problem);
        MethodOptions.check(estimator.method(), problem);
        return estimator;
    }

    /** The covariance of an estimate, in the form that the options ask for. */
    Uncertainty uncertainty(Scored fit) {
        Uncertainty information = fit.estimate().uncertainty().get();
        return options.sandwich() ? Sandwich.of(fit.problem(), fit.estimate().model(), information) : information;
    }

    Scored estimate(Problem problem) {
        Estimator estimator = estimator(problem);
        Method method = estimator.method();
        return new Scored(problem, method, estimator.estimate(problem), logJacobian, prepared.otherParameters());
    }

    private Outcome finish(Scored best, List<Scored> candidates, Optional<Selection> selection) {
        Estimate estimate = best.estimate();
        List<Warning> warnings = new ArrayList<>(estimate.warnings());
        if (!estimate.converged()) {
            warnings.add(new Warning(
                    "not-converged",
                    "The optimiser stopped early or on the edge of the valid parameters. The estimates may be poor."));
        }
        try {
            Families.check(estimate.model());
        } catch (InputException invalid) {
            warnings.add(
                    new Warning("not-stationary", "The estimate cannot predict or simulate. " + Messages.of(invalid)));
        }
        ValidRegion.warning(best.problem().space(), estimate.model()).ifPresent(warnings::add);
        warnings.addAll(LongMemoryCaveats.nearLimits(best));
        Uncertainty uncertainty = options.standardErrors()
                ? LongMemoryCaveats.widened(uncertainty(best), best, candidates)
                : Uncertainty.NONE;
        if (options.standardErrors()
                && best.problem().space().size() > 0
                && uncertainty.names().stream().allMatch(Mean::isParameter)) {
            warnings.add(
                    new Warning(
                            "no-standard-errors",
                            "Standard errors are withheld: the data do not pin down every parameter, or the method gives none."));
        }
        return new Outcome(
                prepared.scale()
                        .mark(options.start()
                                .map(start -> Mean.sharedAs(estimate.model(), start))
                                .orElse(estimate.model())),
                recorded(best),
                uncertainty,
                candidates,
                selection,
                List.copyOf(warnings));
    }

    /** The fit with how it was made, and what a later likelihood-ratio test must know of it. */
    private Scored recorded(Scored best) {
        Scored noted = best.withDetail("rows", grid.rows())
                .withDetail("cols", grid.cols())
                .withDetail("checksum", Findings.checksum(grid))
                .withDetail("trend", Labels.of(options.trend()))
                .withDetail("seed", options.settings().seed());
        noted = prepared.data().noisy() ? noted.withDetail("knownErrors", true) : noted;
        noted = options.sandwich() ? noted.withDetail("sandwich", true) : noted;
        return options.fixed().isEmpty()
                ? noted
                : noted.withDetail("fixed", List.copyOf(options.fixed().keySet()));
    }
}
