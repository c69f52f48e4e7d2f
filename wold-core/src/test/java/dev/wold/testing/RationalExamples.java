package dev.wold.testing;

import dev.wold.model.Model;
import java.util.List;
import java.util.Map;

/** Valid models of the families with a rational spectrum. */
public final class RationalExamples {
    /** A CAR(1) that is stronger down the rows than along them. */
    public static final Model CAR = Model.of("car", Map.of("scale", 2.0, "alpha[1,0]", 0.3, "alpha[0,1]", 0.17));
    /** An RSD(2,2) without any symmetry. */
    public static final Model RSD = Model.of(
            "rsd",
            Map.of(
                    "scale",
                    0.5,
                    "alpha[1,0]",
                    0.3,
                    "alpha[0,1]",
                    0.25,
                    "alpha[1,1]",
                    -0.08,
                    "beta[0,1]",
                    0.3,
                    "beta[1,0]",
                    -0.07,
                    "beta[1,-1]",
                    0.05));

    public static final List<Model> ALL = List.of(
            CAR,
            RSD,
            Model.of("derived", Map.of(), Map.of("filter", "1,0.5; -0.2,0.3; 0,1", "sample", "2,1"), List.of(CAR)),
            Model.of("dc", Map.of("scale", 3.0, "beta[1,0]", 0.2, "beta[0,1]", 0.25, "beta[1,1]", 0.1)),
            Model.of("sar", Map.of("scale", 1.5, "alpha[1,0]", 0.2, "alpha[0,1]", 0.22)),
            Model.of(
                    "sar",
                    Map.of("alpha[1,0]", 0.15, "alpha[0,1]", -0.1, "alpha", 0.4),
                    Map.of("memory", "isotropic"),
                    List.of()),
            Model.of(
                    "power",
                    Map.of("scale", 2.0, "alpha[1,0]", 0.3, "alpha[0,1]", 0.1, "alpha[1,-1]", 0.04, "power", 1.6)));

    private RationalExamples() {}
}
