package dev.wold.bench;

import dev.wold.bench.papers.ArmaStudies;
import dev.wold.bench.papers.CepstralStudies;
import dev.wold.bench.papers.DecompositionStudies;
import dev.wold.bench.papers.PredictionStudies;
import dev.wold.bench.papers.RationalStudies;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code wold-bench/run}. */
@Command(
        name = "wold-bench/run",
        description = "Measures wold's accuracy and speed.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            Suite.class,
            HardGrids.class,
            Race.class,
            Kernels.class,
            Stacks.class,
            Stages.class,
            ZoneCoverage.class,
            StackRace.class,
            TrialStudy.class,
            InferenceStudy.class,
            CepstralStudies.class,
            RationalStudies.class,
            ArmaStudies.class,
            PredictionStudies.class,
            DecompositionStudies.class,
            ScaleStudies.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
