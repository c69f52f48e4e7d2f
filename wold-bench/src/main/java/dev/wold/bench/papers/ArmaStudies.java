package dev.wold.bench.papers;

import picocli.CommandLine.Command;

/** Simulation studies of the unilateral families. */
@Command(
        name = "arma",
        description = "Simulation studies of the unilateral families.",
        subcommands = {ArmaEstimatorStudy.class, RcarStudy.class, GarchStudy.class, WaldStudy.class, ArmaTiming.class})
public final class ArmaStudies {}
