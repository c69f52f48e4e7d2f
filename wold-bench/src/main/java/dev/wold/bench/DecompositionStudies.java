package dev.wold.bench;

import picocli.CommandLine.Command;

/** Studies of the Wold decomposition. */
@Command(
        name = "decomposition",
        description = "Studies of the Wold decomposition.",
        subcommands = {FalseFindingStudy.class, PlantedPartStudy.class, StripedFillStudy.class})
final class DecompositionStudies {}
