package dev.wold.analyse.internal.zones;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import java.util.Optional;
import java.util.stream.IntStream;

/** The area of each cell of a grid. */
@FunctionalInterface
public interface CellAreas {
    /** WGS 84's radius at the equator, in metres. Other ellipsoids' areas differ by 0.01%. */
    double RADIUS = 6_378_137;

    double ECCENTRICITY = 0.081_819_190_842_621_5;

    double at(int row, int col);

    /** In square metres if the place is in degrees, else in its own units. Without a place, cells count as 1. */
    static CellAreas of(Optional<Georeference> place, boolean degrees) {
        if (place.isEmpty()) {
            return (row, col) -> 1;
        }
        double[] t = place.get().transform();
        double flat = Math.abs(t[1] * t[5] - t[2] * t[4]);
        double half = Math.hypot(t[4], t[5]) / 2;
        return (row, col) -> {
            double latitude = place.get().y(new Cell(row, col));
            return degrees ? onGlobe(flat / (2 * half), latitude - half, latitude + half) : flat;
        };
    }

    /** The square metres between two latitudes over so many degrees of longitude. A cell on a pole ends there. */
    static double onGlobe(double degreesAcross, double south, double north) {
        return Math.toRadians(degreesAcross) * Math.abs(fromEquator(north) - fromEquator(south));
    }

    /** The area between the equator and a latitude for each radian of longitude (Snyder 1987, equation 3-12). */
    static double fromEquator(double latitude) {
        double sine = ECCENTRICITY * Math.sin(Math.toRadians(Math.max(-90, Math.min(90, latitude))));
        return RADIUS
                * RADIUS
                * (1 - ECCENTRICITY * ECCENTRICITY)
                / (2 * ECCENTRICITY)
                * (sine / (1 - sine * sine) + Math.log((1 + sine) / (1 - sine)) / 2);
    }

    /** The same where all cells of a row are alike, worked out once. */
    default CellAreas byRow(int rows) {
        double[] areas = IntStream.range(0, rows).mapToDouble(row -> at(row, 0)).toArray();
        return (row, col) -> areas[row];
    }

    /** The same without a last column that repeats the first, if a full turn of the globe has one column fewer. */
    default CellAreas onceRound(Georeference degrees, int cols) {
        boolean repeats = Math.abs(360 / Math.abs(degrees.transform()[1]) - (cols - 1)) < 0.1;
        // The two share the cell, so that zones on either side of the edge find it.
        return repeats ? (row, col) -> at(row, col) / (col % (cols - 1) == 0 ? 2 : 1) : this;
    }
}
