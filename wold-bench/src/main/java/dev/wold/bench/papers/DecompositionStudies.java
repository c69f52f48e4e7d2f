package dev.wold.bench.papers;

import picocli.CommandLine.Command;

/** Studies of the Wold decomposition. */
@Command(
        name = "decomposition",
        description = "Studies of the Wold decomposition.",
        subcommands = {FalseFindingStudy.class, PlantedPartStudy.class, StripedFillStudy.class})
public final class DecompositionStudies {}
