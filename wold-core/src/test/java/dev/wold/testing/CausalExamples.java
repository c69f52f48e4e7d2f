package dev.wold.testing;

import dev.wold.model.Model;
import java.util.List;
import java.util.Map;

/** Valid models of the unilateral families. */
public final class CausalExamples {
    public static final Model QUARTER_PLANE = Model.of(
            "arma",
            Map.of("variance", 1.5, "ar[1,0]", 0.5, "ar[0,1]", 0.3, "ar[1,1]", -0.1, "ma[1,0]", 0.2, "ma[0,1]", 0.25));
    public static final Model HALF_PLANE =
            Model.of("arma", Map.of("ar[0,1]", 0.4, "ar[1,-1]", 0.25, "ar[1,0]", 0.15, "ma[1,-2]", 0.3));
    public static final Model FARIMA = Model.of(
            "arma",
            Map.of("alpha1", 0.2, "alpha2", 0.1, "ar[1,0]", 0.3, "ma[0,1]", 0.2),
            Map.of("memory", "separable"),
            List.of());
    public static final Model RCAR = Model.of(
            "rcar",
            Map.of("variance", 0.5, "ar[1,0]", 0.4, "ar[0,1]", 0.3, "arVariance[1,0]", 0.1, "arVariance[0,1]", 0.05));
    public static final Model CORRELATED = RCAR.with(Map.of("arCovariance[0,1;1,0]", -0.05));
    public static final Model GARCH =
            Model.of("garch", Map.of("omega", 0.4, "arch[1,0]", 0.15, "arch[0,1]", 0.1, "garch[0,1]", 0.35));

    public static final List<Model> ALL = List.of(QUARTER_PLANE, HALF_PLANE, FARIMA, RCAR, CORRELATED, GARCH);

    private CausalExamples() {}
}
