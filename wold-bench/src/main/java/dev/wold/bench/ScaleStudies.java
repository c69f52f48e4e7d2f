package dev.wold.bench;

import picocli.CommandLine.Command;

/** Time and memory on large grids. */
@Command(name = "scale", description = "Time and memory on large grids.")
final class ScaleStudies {}
