package dev.wold.cli.internal.report;

/**
 * What a layer of a stack is.
 *
 * @param name its date, or its band's name or number
 * @param unit that of its values, or nothing
 * @param time where it lies along the series of its band, in any unit
 * @param band the same for the layers that make one series
 */
public record LayerLabel(String name, String unit, double time, int band) {}
