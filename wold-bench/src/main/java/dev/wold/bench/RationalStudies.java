package dev.wold.bench;

import picocli.CommandLine.Command;

/** Simulation studies of the families with a rational spectrum. */
@Command(name = "rational", description = "Simulation studies of the families with a rational spectrum.")
final class RationalStudies {}
