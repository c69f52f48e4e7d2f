package dev.wold.bench;

import picocli.CommandLine.Command;

/** Simulation studies of the cepstral and long-memory families. */
@Command(
        name = "cepstral",
        description = "Simulation studies of the cepstral and long-memory families.",
        subcommands = {MemoryStudy.class})
final class CepstralStudies {}
