package dev.wold.estimate.internal.problem;

import dev.wold.model.Model;

/**
 * What like grids suggest of a default fit, which then takes a few steps from there on a small sample.
 *
 * @param shape where the search starts; its level does not matter
 * @param trusted whether the priors are centred on the shape, too
 * @param cells about how many cells are sampled
 */
public record Guess(Model shape, boolean trusted, int cells) {}
