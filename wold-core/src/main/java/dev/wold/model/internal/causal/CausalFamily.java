package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;

/** A family whose cells follow from earlier ones, on the quarter plane or the half plane. */
public abstract class CausalFamily implements FamilyDefinition {
    static final String SUPPORT = "support";

    /** The share of the variance that comes from its own feedback; the variance is finite while this is below 1. */
    public double persistence(Model model) {
        return 0;
    }

    /** {@code E X⁴/(E X²)²} under normal noise, which may be infinite; empty where no formula is known. */
    public OptionalDouble kurtosis(Model model) {
        return OptionalDouble.of(3);
    }

    /** A model whose {@code ar} and {@code ma} coefficients say what is predictable in this one. */
    public Model armaForm(Model model) {
        return model;
    }

    /** The stated coefficients that {@link #armaForm} depends on. */
    public List<String> formCoefficients(Model model) {
        List<Term> series = terms(model.options()).stream()
                .filter(term -> term.series() && (term.domain() == Term.Domain.REAL || !hasAutoregression()))
                .toList();
        return model.parameters().keySet().stream()
                .filter(name -> series.stream()
                        .anyMatch(term -> Series.lagOf(term.name(), name).isPresent()))
                .toList();
    }

    /** Present if only the squares of the field can be predicted: the ARMA model that they follow. */
    public Optional<Model> squares(Model model) {
        return Optional.empty();
    }

    /** What must be said of the figures of {@link #armaForm}, where the field lacks the moments that they need. */
    public List<Warning> momentCaveats(Model model) {
        return List.of();
    }

    /** Why the coefficients that a model states cannot be estimated, as a clause; empty if they can. */
    public Optional<String> unidentified(Model model) {
        return Optional.empty();
    }

    /** The series of the conditional variance, the one that multiplies squared cells first. */
    public List<VarianceSeries> varianceSeries() {
        return List.of();
    }

    /**
     * A series of coefficients in the conditional variance.
     *
     * @param name its name in the model file
     * @param startingShare the share of the innovations' variance at which a fit starts it
     * @param test the name of the test that it is absent; empty if it has none
     */
    public record VarianceSeries(String name, double startingShare, String test) {}

    /** The model with the coefficients of its variance multiplied by a factor, and so its persistence too. */
    public Model withScaledPersistence(Model model, double factor) {
        Model scaled = model;
        for (Term term : terms(model.options())) {
            if (term.domain() == Term.Domain.NON_NEGATIVE) {
                scaled = scaled.with(LagPolynomial.of(model, term.name(), 1).named(term.name(), factor));
            }
        }
        return scaled;
    }

    /** The model itself, or one near it whose ψ and π weights shrink by at least a factor at every step. */
    public static Model damped(Model model, double limit) {
        return damped(damped(model, ArmaFamily.AR, -1, limit), ArmaFamily.MA, 1, limit);
    }

    private static Model damped(Model model, String series, int sign, double limit) {
        LagPolynomial polynomial = LagPolynomial.of(model, series, sign);
        return polynomial.damped(1 / limit).isStable()
                ? model
                : model.with(polynomial.damped(limit / polynomial.decay()).named(series, sign));
    }

    /** A series of coefficients that cannot be negative. */
    static Term nonNegative(String series) {
        return new Term(series, Term.Domain.NON_NEGATIVE, true, 0, 0);
    }

    /** Whether a series has the order {@code Q1,Q2} of {@code P1,P2,Q1,Q2}. */
    abstract boolean takesSecondPair(String series);

    /** Reads the option {@code support}. */
    static boolean onHalfPlane(Map<String, String> options) {
        String support = options.getOrDefault(SUPPORT, "quarter");
        if (!support.equals("quarter") && !support.equals("half")) {
            throw new InputException("There is no support '" + support + "'. Use quarter or half.");
        }
        return support.equals("half");
    }

    @Override
    public List<Lag> lags(String series, Family family) {
        int first = takesSecondPair(series) ? 2 : 0;
        boolean half = onHalfPlane(family.options());
        return FamilyDefinition.halfPlane(
                        family.order().get(first), family.order().get(first + 1))
                .stream()
                .filter(lag -> half || lag.col() >= 0)
                .toList();
    }

    /** The lags at which a model states any coefficient, in reading order. */
    public List<Lag> lags(Model model) {
        return terms(model.options()).stream()
                .filter(Term::series)
                .flatMap(term -> LagPolynomial.of(model, term.name(), 1).coefficients().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether a cell's mean depends on earlier cells. If not, only its square can be predicted. */
    public boolean hasAutoregression() {
        return terms(Map.of()).stream().anyMatch(term -> term.name().equals(ArmaFamily.AR));
    }

    /** The lags at which a cell needs an observation for its conditional mean and variance to be known. */
    public Set<Lag> neededLags(Model model) {
        Set<Lag> needed =
                new TreeSet<>(ArmaFamily.autoregression(model).coefficients().keySet());
        needed.addAll(RcarFamily.coefficientVariances(model).coefficients().keySet());
        return needed;
    }

    @Override
    public Set<String> options() {
        return Set.of(SUPPORT);
    }

    /** Tying or dropping unilateral coefficients does not give the spectrum a symmetry. */
    @Override
    public Set<Symmetry> symmetries() {
        return Set.of(Symmetry.NONE);
    }
}
