package dev.wold.estimate.internal.problem;

import dev.wold.estimate.Selection;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What an estimator found for one problem, on the model's scale.
 *
 * @param model the model with its mean
 * @param logLikelihood the log-likelihood with its constants, if the method has one
 * @param converged the optimiser's verdict
 * @param uncertainty computes the covariance of the estimates; called for the chosen candidate only
 * @param criteria the method's own selection criteria, which replace those that follow from the likelihood
 * @param details what goes into the model file's {@code fit} besides: maps, lists, numbers and text
 * @param warnings what the method noticed
 * @param draws those of the posterior, if the method samples it
 */
public record Estimate(
        Model model,
        OptionalDouble logLikelihood,
        boolean converged,
        Supplier<Uncertainty> uncertainty,
        Map<Selection, Double> criteria,
        Map<String, Object> details,
        List<Warning> warnings,
        Optional<Draws> draws) {

    /** An estimate without draws. */
    public Estimate(
            Model model,
            OptionalDouble logLikelihood,
            boolean converged,
            Supplier<Uncertainty> uncertainty,
            Map<Selection, Double> criteria,
            Map<String, Object> details,
            List<Warning> warnings) {
        this(model, logLikelihood, converged, uncertainty, criteria, details, warnings, Optional.empty());
    }

    /** An estimate with nothing else to report. */
    public static Estimate of(
            Model model, OptionalDouble logLikelihood, boolean converged, Supplier<Uncertainty> uncertainty) {
        return new Estimate(
                model, logLikelihood, converged, uncertainty, Map.of(), Map.of(), List.of(), Optional.empty());
    }

    /** This estimate with the method's own criteria. */
    public Estimate withCriteria(Map<Selection, Double> own) {
        return new Estimate(model, logLikelihood, converged, uncertainty, own, details, warnings, draws);
    }

    /** This estimate with one more detail. */
    public Estimate withDetail(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(details);
        more.put(key, value);
        return new Estimate(
                model,
                logLikelihood,
                converged,
                uncertainty,
                criteria,
                Collections.unmodifiableMap(more),
                warnings,
                draws);
    }

    /** This estimate with one more warning. */
    public Estimate withWarning(Warning warning) {
        List<Warning> more = new ArrayList<>(warnings);
        more.add(warning);
        return new Estimate(model, logLikelihood, converged, uncertainty, criteria, details, List.copyOf(more), draws);
    }

    /** This estimate with the draws that it summarises. */
    public Estimate withDraws(Draws kept) {
        return new Estimate(
                model, logLikelihood, converged, uncertainty, criteria, details, warnings, Optional.of(kept));
    }
}
