package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.model.Family;
import dev.wold.model.Symmetry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to fit. */
@Heading("Fitting")
public class FamilyArguments {
    @Option(
            names = "--family",
            paramLabel = "NAME",
            description =
                    "tempered (default, unless the command names another), exp, fexp, matern, car, dc, rsd, sar, bilateral, power, arma, rcar or garch.")
    private String family;

    @Option(
            names = "--order",
            paramLabel = "P,Q",
            split = ",",
            hideParamSyntax = true,
            description =
                    "Rows,columns of lag; P for car, dc, sar and power; P1,P2,Q1,Q2 for arma and garch. Default: selected, or shrunk for tempered.")
    private List<Integer> order = new ArrayList<>();

    @Option(
            names = "--symmetry",
            paramLabel = "NAME",
            description = "none, reflection, complete, separable or quadrant.")
    private @Nullable Symmetry symmetry;

    @Option(
            names = "--memory",
            paramLabel = "NAME",
            description = "Long memory, for fexp, arma and the rational families: isotropic, separable or line:K.")
    private @Nullable String memory;

    @Option(names = "--support", paramLabel = "NAME", description = "The lags of arma: quarter (default) or half.")
    private @Nullable String support;

    @Option(names = "--correlated", description = "For rcar: fit the covariances among the random coefficients too.")
    private boolean correlated;

    @Option(names = "--nugget", description = "Add white noise to the model.")
    private boolean nugget;

    /** With the name of the default family. */
    public FamilyArguments(String family) {
        this.family = family;
    }

    /** The family, with its order and options. */
    public final Family family() {
        Family chosen = Family.named(family.toLowerCase(Locale.ROOT));
        chosen = memory == null ? chosen : chosen.withMemory(memory);
        chosen = support == null ? chosen : chosen.withSupport(support);
        chosen = order.isEmpty() ? chosen : chosen.withOrder(order);
        chosen = symmetry == null ? chosen : chosen.withSymmetry(symmetry);
        chosen = correlated ? chosen.withCorrelated() : chosen;
        return nugget ? chosen.withNugget() : chosen;
    }

    final boolean ordered() {
        return !order.isEmpty();
    }
}
