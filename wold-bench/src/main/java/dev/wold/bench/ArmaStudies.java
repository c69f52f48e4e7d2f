package dev.wold.bench;

import picocli.CommandLine.Command;

/** Simulation studies of the unilateral families. */
@Command(
        name = "arma",
        description = "Simulation studies of the unilateral families.",
        subcommands = {ArmaEstimatorStudy.class, RcarStudy.class, GarchStudy.class, WaldStudy.class, ArmaTiming.class})
final class ArmaStudies {}
