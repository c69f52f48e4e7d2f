package dev.wold.bench.papers;

import picocli.CommandLine.Command;

/** Studies of predictors and of site selection. */
@Command(
        name = "prediction",
        description = "Studies of predictors and of site selection.",
        subcommands = {ArmaForecastStudy.class, WheatForecastStudy.class, ImpactStudy.class, SitesStudy.class})
public final class PredictionStudies {}
