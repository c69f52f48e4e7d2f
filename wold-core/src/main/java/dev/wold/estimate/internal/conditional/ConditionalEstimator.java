package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What the estimators of unilateral fields share. The trend stays at ordinary least squares, since near a unit root the
 * one-step errors say almost nothing about it. An estimate that is not stationary is drawn back inside, and is scored by
 * its conditional likelihood.
 */
abstract class ConditionalEstimator implements Estimator {
    /** The largest rate of decay, or persistence, that an estimate keeps. */
    static final double EDGE = 0.999;

    private static final double LEAST_ROOM = 1e-9;
    /** With fewer, a regression fits its own noise. */
    static final int LEAST_CELLS_PER_PARAMETER = 3;

    private final Set<String> families;

    /**
     * An estimate before it is checked.
     *
     * @param model the model without its trend
     * @param converged the optimiser's verdict
     * @param details what the method reports besides
     * @param warnings what it noticed
     */
    record Raw(Model model, boolean converged, Map<String, Object> details, List<Warning> warnings) {
        static Raw of(Model model, boolean converged) {
            return new Raw(model, converged, Map.of(), List.of());
        }
    }

    ConditionalEstimator(String... families) {
        this.families = Set.of(families);
    }

    /** Estimates the free parameters. */
    abstract Raw search(Steps steps);

    /** How much more the coefficients of the mean vary than those of least squares. */
    double varianceInflation() {
        return 1;
    }

    /** The covariance of the free parameters: by default the sandwich of the Gaussian conditional likelihood. */
    Uncertainty uncertainty(Steps steps, Model model) {
        List<String> names = steps.problem().space().names();
        return new Loss(Loss.Kind.GAUSSIAN, model, steps.sample())
                .influence(steps.problem().space().around(model))
                .map(influence -> {
                    steps.names(Steps.MEAN)
                            .forEach(name ->
                                    Vectors.scale(influence[names.indexOf(name)], Math.sqrt(varianceInflation())));
                    return new Uncertainty(names, Matrices.gram(influence));
                })
                .orElse(Uncertainty.NONE);
    }

    @Override
    public Optional<String> objection(Problem problem) {
        if (!families.contains(problem.family().name())) {
            return Optional.of("it is for "
                    + String.join(" and ", families.stream().sorted().toList()));
        }
        // Nothing else fits rcar or garch, so outside a search they are refused by estimate, which gives the reason.
        boolean canBePassedOver = problem.family().name().equals(ArmaFamily.NAME)
                || !(problem.highestOrder().isEmpty() || isLowest(problem));
        return canBePassedOver
                ? obstacle(problem).or(() -> shortage(problem, Conditioning.of(problem)))
                : Optional.empty();
    }

    private static boolean isLowest(Problem problem) {
        List<Integer> order = problem.family().order();
        return order.equals(problem.options().minOrder()) || order.stream().allMatch(entry -> entry == 0);
    }

    /** Why it cannot follow a model's recursion over the data, as a clause; empty if it can. */
    Optional<String> notFollowed(Model template, Observations data) {
        return Families.recursive(template).isPresent()
                ? Optional.empty()
                : Optional.of("a nugget or long memory leaves no finite recursion to follow");
    }

    private Optional<String> obstacle(Problem problem) {
        Model template = problem.space().template();
        Optional<String> unfit = notFollowed(template, problem.data())
                .or(() -> Conditioning.family(template).unidentified(template));
        if (unfit.isPresent()) {
            return unfit;
        }
        long arrays = 2L * problem.space().size() + 16;
        long megabytes = (arrays * Double.BYTES * problem.data().rows * problem.data().cols) >> 20;
        if (megabytes > Runtime.getRuntime().maxMemory() >> 20) {
            return Optional.of("it needs a heap of " + megabytes + " MB");
        }
        return Optional.empty();
    }

    private static Optional<String> shortage(Problem problem, Optional<Sample> sample) {
        int cells = sample.map(Sample::count).orElse(0);
        int needed = LEAST_CELLS_PER_PARAMETER * Math.max(1, problem.space().size());
        return cells < needed
                ? Optional.of("only " + cells + " cells have every earlier neighbour observed, and this order needs "
                        + needed)
                : Optional.empty();
    }

    @Override
    public Estimate estimate(Problem problem) {
        Sample sample = sampleOrRefusal(problem);
        Steps steps = new Steps(problem, sample);
        Raw raw = search(steps);
        Model model = stationary(steps, raw.model());
        boolean held = !model.equals(raw.model());
        double conditional = -new Loss(Loss.Kind.GAUSSIAN, model, sample).value;
        Map<String, Object> details = new LinkedHashMap<>(raw.details());
        CausalFamily family = Conditioning.family(model);
        if (!family.hasAutoregression()) {
            details.put("squares", family.armaForm(model).parameters());
        }
        details.put("conditionalCells", sample.count());
        Estimate estimate = new Estimate(
                model.with(problem.data().mean()),
                Double.isFinite(conditional)
                        ? OptionalDouble.of(conditional + sample.logDensityOfTheRest())
                        : OptionalDouble.empty(),
                raw.converged(),
                () -> uncertainty(steps, model).and(trend(model, problem.data())),
                Map.of(),
                details,
                raw.warnings());
        return held
                ? estimate.withDetail("unconstrained", raw.model().parameters())
                        .withWarning(
                                new Warning(
                                        "held-stationary",
                                        "The best fit is not stationary or not invertible, or only just, so it was drawn back"
                                                + " inside and its standard errors are rough. Try {@trend}, or another family."))
                : estimate;
    }

    private Sample sampleOrRefusal(Problem problem) {
        Optional<String> obstacle = obstacle(problem);
        Optional<Sample> sample = obstacle.isPresent() ? Optional.empty() : Conditioning.of(problem);
        obstacle.or(() -> shortage(problem, sample)).ifPresent(reason -> {
            throw new InputException(
                    "Cannot fit " + problem.family() + ": " + reason + ". Change the order or options, or use arma.");
        });
        return sample.orElseThrow();
    }

    private static Model stationary(Steps steps, Model estimate) {
        Model model = steps.keepingFixed(CausalFamily.damped(estimate, EDGE));
        if (!model.equals(estimate)) {
            model = steps.minimise(Loss.Kind.GAUSSIAN, steps.withStartingVariances(model), Steps.MEAN.negate())
                    .model();
        }
        CausalFamily family = Conditioning.family(model);
        double persistence = family.persistence(model);
        if (persistence <= EDGE) {
            return model;
        }
        // It comes nearer to 1 than the edge only if the model's variance would fall short of that of the errors.
        double level =
                model.parameter(family.level(model.options()).orElseThrow().name());
        double target = 1 - Math.max(LEAST_ROOM, Math.min(1 - EDGE, level / steps.meanSquare(model)));
        return target < persistence
                ? steps.keepingFixed(family.withScaledPersistence(model, target / persistence))
                : model;
    }

    /** The covariance {@code BᵀΓB} of least squares on an orthonormal basis, under the fitted model. */
    private static Uncertainty trend(Model model, Observations data) {
        double[][] basis = data.design.basis();
        if (basis.length == 0) {
            return Uncertainty.NONE;
        }
        Convolution covariance;
        try {
            covariance = new Convolution(
                    Families.spectrum(model)
                            .covariance(data.rows - 1, data.cols - 1)
                            .table(),
                    data.rows,
                    data.cols);
        } catch (InputException notStationary) {
            return Uncertainty.NONE;
        }
        double[][] inBasis = new double[basis.length][];
        for (int b = 0; b < basis.length; b++) {
            double[] product = data.spread(basis[b], 0);
            covariance.apply(product);
            inBasis[b] = Matrices.multiply(basis, Vectors.pick(product, data.cells));
        }
        return new Uncertainty(data.design.names(), data.design.covariance(inBasis));
    }
}
