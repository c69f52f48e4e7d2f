package dev.wold.predict;

import java.util.OptionalInt;

/**
 * How much another layer mattered in a fill.
 *
 * @param name what messages call it
 * @param layer its place in the stack, from 0; empty for a guide from outside
 * @param share its part of the weight of all guides, from 0 to 1
 */
public record GuideShare(String name, OptionalInt layer, double share) {}
