package dev.wold.analyse.internal.zones;

import dev.wold.internal.numeric.Vectors;

/** What a zone adds up to in one layer, or in the layers of a period. */
final class Tally {
    double cells;
    double observed;
    double area;
    /** Of a period: its layers in which the zone has cells. */
    int layers;

    /** The area that was observed, and the variance that the known errors there give the total. */
    double observedArea;

    double noise;

    final Sum total = new Sum();
    final Sum above = new Sum();
    /** Of a period: the sum of its layers' means. */
    final Sum means = new Sum();

    /**
     * Adds the known errors of the observed cells to the total's members, given a standard normal number for each pair.
     * The gaps were filled from such cells and share their errors, which is taken to happen evenly over the zone.
     */
    void addNoise(double[] normal) {
        total.members = total.members.length > 0 ? total.members : new double[2 * normal.length];
        double ofGaps = Vectors.dot(total.members, total.members) / total.members.length;
        double shared = Math.min(noise * (area - observedArea) / observedArea, Math.sqrt(noise * ofGaps));
        double scale = Math.sqrt((noise + 2 * shared) * normal.length / Vectors.dot(normal, normal));
        for (int member = 0; member < total.members.length; member++) {
            total.members[member] += (member % 2 == 0 ? scale : -scale) * normal[member / 2];
        }
        total.least = Double.NEGATIVE_INFINITY;
        total.most = Double.POSITIVE_INFINITY;
    }

    /** Adds a layer to a period. */
    void add(Tally layer) {
        if (layer.area > 0) {
            layers++;
            cells += layer.cells;
            observed += layer.observed;
            area += layer.area;
            total.add(1, layer.total);
            above.add(1, layer.above);
            means.add(1 / layer.area, layer.total);
        }
    }
}
