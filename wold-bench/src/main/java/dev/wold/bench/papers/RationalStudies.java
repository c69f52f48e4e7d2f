package dev.wold.bench.papers;

import picocli.CommandLine.Command;

/** Studies of the families with a rational spectrum. */
@Command(
        name = "rational",
        description = "Studies of the families with a rational spectrum.",
        subcommands = {CarTablesStudy.class, TextureStudy.class})
public final class RationalStudies {}
