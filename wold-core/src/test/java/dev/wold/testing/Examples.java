package dev.wold.testing;

import dev.wold.model.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** At least one model of every family. */
public final class Examples {
    private static final Model EXP =
            Model.of("exp", Map.of("theta[0,0]", -0.3, "theta[1,0]", 0.4, "theta[0,1]", 0.2, "theta[1,-1]", 0.15));
    private static final Model TEMPERED = Model.of(
            "tempered",
            Map.of("theta[0,1]", 0.1, "alpha", 1.2, "kappa", 0.02, "stretch", 0.5, "shear", -0.4, "nugget", 0.3));

    private static final Model BILATERAL = Model.of(
            "bilateral",
            Map.of("scale", 2.0, "alpha[1,0]", 0.2, "alpha[0,1]", 0.15, "skew[1,0]", 0.1, "skew[0,1]", -0.2));
    private static final Model MATERN =
            Model.of("matern", Map.of("variance", 2.0, "range", 2.5, "smoothness", 1.3, "stretch", 0.6, "angle", 0.4));

    /** The models. */
    public static final List<Model> ALL = Stream.of(
                    List.of(EXP, TEMPERED, Model.sum(TEMPERED, EXP), MATERN, BILATERAL),
                    CausalExamples.ALL,
                    RationalExamples.ALL,
                    MemoryExamples.ALL)
            .flatMap(List::stream)
            .toList();

    private Examples() {}
}
