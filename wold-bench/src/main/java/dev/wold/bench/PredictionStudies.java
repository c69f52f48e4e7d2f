package dev.wold.bench;

import picocli.CommandLine.Command;

/** Studies of predictors, site selection and tests of predictability. */
@Command(name = "prediction", description = "Studies of predictors, site selection and tests of predictability.")
final class PredictionStudies {}
