package dev.wold.testing;

import dev.wold.model.Model;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A model for each kind of long memory. */
public final class MemoryExamples {
    public static final List<Model> ALL = List.of(
            fexp("isotropic", Map.of("alpha", 0.7)),
            fexp("separable", Map.of("alpha1", 0.35, "alpha2", 0.15)),
            fexp("line:2", Map.of("alpha", 0.3)));

    private MemoryExamples() {}

    private static Model fexp(String memory, Map<String, Double> exponents) {
        return Model.of("fexp", exponents, Map.of("memory", memory), List.of())
                .with(new TreeMap<>(Map.of("theta[0,0]", 0.1, "theta[1,0]", 0.2, "theta[1,-1]", -0.1)));
    }
}
