package dev.wold.internal.family;

import java.util.List;

/** The registry's lines for this group of families. */
final class RationalFamilies {
    static final List<FamilyDefinition> ALL = List.of();

    private RationalFamilies() {}
}
