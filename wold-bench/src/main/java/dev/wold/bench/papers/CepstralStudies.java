package dev.wold.bench.papers;

import picocli.CommandLine.Command;

/** Simulation studies of the cepstral and long-memory families. */
@Command(
        name = "cepstral",
        description = "Simulation studies of the cepstral and long-memory families.",
        subcommands = {CepstralOrderStudy.class, MemoryStudy.class, PoleStudy.class, StrawStudy.class, FitTimes.class})
public final class CepstralStudies {}
