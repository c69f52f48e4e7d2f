package dev.wold.internal.family;

import dev.wold.internal.derive.DerivedFamily;
import dev.wold.internal.rational.Factor;
import java.util.List;
import java.util.OptionalDouble;

/** The registry's lines for this group of families. */
final class RationalFamilies {
    static final List<FamilyDefinition> ALL = List.of(
            new RationalFamily("car", List.of(Factor.A), OptionalDouble.of(1)),
            new RationalFamily("dc", List.of(Factor.B), OptionalDouble.of(1)),
            new RationalFamily("sar", List.of(Factor.A), OptionalDouble.of(2)),
            new RationalFamily("power", List.of(Factor.A), OptionalDouble.empty()),
            new RationalFamily("rsd", List.of(Factor.A, Factor.B), OptionalDouble.of(1)),
            new DerivedFamily());

    private RationalFamilies() {}
}
