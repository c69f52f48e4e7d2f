package dev.wold.predict.internal.adapt;

/**
 * What other layers say of where a layer is rough, by cell. Errors often grow with the value, as in high waves, or with
 * how much a place changes, as at an ice edge. The values that are kriged have both taken out.
 *
 * @param level what was taken from the layer's values
 * @param variability how far the other dates differ from each other
 */
public record Liveliness(double[] level, double[] variability) {}
