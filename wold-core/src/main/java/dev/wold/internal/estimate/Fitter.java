package dev.wold.internal.estimate;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.internal.family.Families;
import dev.wold.internal.family.FamilyDefinition;
import dev.wold.internal.family.ParameterCheck;
import dev.wold.internal.mean.Mean;
import dev.wold.internal.mean.Observations;
import dev.wold.internal.mean.Scale;
import dev.wold.internal.rational.ValidRegion;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a fit: prepares the grid, estimates one structure or compares several, and gathers what must be said. */
public final class Fitter {
    private final FitOptions options;
    private final Preparation prepared;
    private final double logJacobian;
    private final Map<String, Double> fixed;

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

    private Fitter(Grid grid, FitOptions options) {
        this.options = options;
        this.prepared = Preparation.of(grid, options);
        this.logJacobian = prepared.scale().logJacobian(grid);
        this.fixed = new LinkedHashMap<>(options.fixed());
        fixed.keySet()
                .removeIf(name -> Mean.isParameter(name)
                        || (name.equals(ParameterCheck.LAMBDA)
                                && prepared.scale().transform() == Transform.BOXCOX));
        if (prepared.exact()) {
            throw new InputException(
                    "The grid is constant, or its trend explains it exactly, so there is nothing to fit.");
        }
    }

    /** Fits a family, or the options' starting model if there is one. */
    public static Outcome fit(Grid grid, Family family, FitOptions options) {
        return new Fitter(grid, options).run(family);
    }

    private Outcome run(Family family) {
        if (options.start().isPresent()) {
            Model start =
                    Scale.of(Transform.NONE).mark(Mean.without(options.start().get()));
            ParameterSpace space = ParameterSpace.of(start).fixing(fixed);
            return single(new Problem(prepared.data(), Family.named(start.family()), space, options, true));
        }
        FamilyDefinition definition = Families.named(family.name());
        if (!family.order().isEmpty() || definition.orders().least().isEmpty()) {
            return single(problem(family, false));
        }
        Optional<List<Integer>> shrunk = definition.shrunkOrder(prepared.data().rows, prepared.data().cols);
        if (shrunk.isPresent()
                && options.selection().isEmpty()
                && options.minOrder().isEmpty()
                && options.maxOrder().isEmpty()) {
            return single(problem(family.withOrder(shrunk.get()), true));
        }
        Selection criterion = options.selection().orElse(Selection.BIC);
        List<Scored> ranked = new OrderSearch(this, family, options, criterion).run();
        return finish(ranked.get(0), ranked, Optional.of(criterion));
    }

    private Outcome single(Problem problem) {
        return finish(estimate(problem), List.of(), Optional.empty());
    }

    /** A family at one order, started with the variance of the data. */
    Problem problem(Family family, boolean shrunk) {
        Observations data = prepared.data();
        ParameterSpace space = ParameterSpace.of(family, shrunk);
        space = space.scaled(data.variance() / space.template().variance()).fixing(fixed);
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

    Scored estimate(Problem problem) {
        Preparation.requireCells(problem.data().count(), cellsNeeded(problem));
        Estimator estimator = Estimators.require(options.method(), problem);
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
                    new Warning("not-stationary", "The estimate cannot predict or simulate. " + invalid.getMessage()));
        }
        ValidRegion.warning(best.problem().space(), estimate.model()).ifPresent(warnings::add);
        Uncertainty uncertainty =
                options.standardErrors() ? estimate.uncertainty().get() : Uncertainty.NONE;
        if (options.standardErrors()
                && best.problem().space().size() > 0
                && uncertainty.names().stream().allMatch(Mean::isParameter)) {
            warnings.add(
                    new Warning(
                            "no-standard-errors",
                            "Standard errors are withheld: the data do not pin down every parameter, or the method gives none."));
        }
        return new Outcome(
                prepared.scale().mark(estimate.model()),
                best,
                uncertainty,
                candidates,
                selection,
                List.copyOf(warnings));
    }
}
