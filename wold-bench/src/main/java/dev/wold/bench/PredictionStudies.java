package dev.wold.bench;

import picocli.CommandLine.Command;

/** Studies of predictors and of site selection. */
@Command(
        name = "prediction",
        description = "Studies of predictors and of site selection.",
        subcommands = {ArmaForecastStudy.class, WheatForecastStudy.class, ImpactStudy.class, SitesStudy.class})
final class PredictionStudies {}
