package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.model.internal.family.FamilyDefinition;
import java.util.Comparator;
import java.util.List;

/** Neighbourhoods by order: order {@code p} holds the {@code p} nearest distances on the lattice. */
public final class DistanceClasses {
    private DistanceClasses() {}

    /** The half-plane lags of an order, nearest first. */
    public static List<Lag> ofOrder(int order) {
        List<Lag> lags = FamilyDefinition.halfPlane(order, order);
        List<Integer> distances = lags.stream()
                .map(DistanceClasses::squaredLength)
                .distinct()
                .sorted()
                .limit(order)
                .toList();
        return lags.stream()
                .filter(lag -> distances.contains(squaredLength(lag)))
                .sorted(Comparator.comparingInt(DistanceClasses::squaredLength))
                .toList();
    }

    /** {@code k² + l²}. */
    public static int squaredLength(Lag lag) {
        return lag.row() * lag.row() + lag.col() * lag.col();
    }
}
