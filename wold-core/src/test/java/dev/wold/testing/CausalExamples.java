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

    public static final List<Model> ALL = List.of(QUARTER_PLANE, HALF_PLANE);

    private CausalExamples() {}
}
