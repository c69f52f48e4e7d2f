package dev.wold.model.internal.family;

/**
 * A parameter that a symmetry makes the product of two others.
 *
 * @param name the parameter
 * @param sign what the product is multiplied by
 * @param first one factor
 * @param second the other
 */
public record SeparableProduct(String name, int sign, String first, String second) {}
