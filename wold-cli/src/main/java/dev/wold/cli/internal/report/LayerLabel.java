package dev.wold.cli.internal.report;

import dev.wold.predict.internal.scene.Window;
import java.util.List;

/**
 * What a layer of a stack is.
 *
 * @param name its date, or its band's name or number
 * @param unit that of its values, or nothing
 * @param time where it lies along the series of its band, in any unit
 * @param band the same for the layers that make one series
 * @param extent the part of the map that its file takes up, from whose corner its rows and columns count
 * @param palette its file's colour for each class, if any
 */
public record LayerLabel(String name, String unit, double time, int band, Window extent, List<Integer> palette) {}
