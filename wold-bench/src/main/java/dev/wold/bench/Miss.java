package dev.wold.bench;

import dev.wold.estimate.Fit;
import dev.wold.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far one fit is from the model that its grid was drawn from.
 *
 * @param errors each estimate less the truth
 * @param standardErrors those that the fit gave
 */
record Miss(Map<String, Double> errors, Map<String, Double> standardErrors) {
    private static final double NORMAL_975 = 1.959964;

    static Miss of(Fit fit, Model truth) {
        Map<String, Double> errors = new HashMap<>(fit.model().parameters());
        errors.replaceAll((name, estimate) -> estimate - truth.parameter(name));
        return new Miss(errors, fit.standardErrors());
    }

    double error(String name) {
        return errors.getOrDefault(name, Double.NaN);
    }

    static double bias(List<Miss> misses, String name) {
        return misses.stream().mapToDouble(miss -> miss.error(name)).average().orElseThrow();
    }

    static double meanSquare(List<Miss> misses, String name) {
        return misses.stream()
                .mapToDouble(miss -> Math.pow(miss.error(name), 2))
                .average()
                .orElseThrow();
    }

    /** The share of 95% intervals that hold the truth. One that is withheld counts as a miss. */
    static double coverage(List<Miss> misses, List<String> names) {
        return misses.stream()
                .flatMap(miss -> names.stream()
                        .map(name ->
                                Math.abs(miss.error(name)) <= NORMAL_975 * miss.standardErrors.getOrDefault(name, 0.0)))
                .mapToInt(covered -> covered ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
