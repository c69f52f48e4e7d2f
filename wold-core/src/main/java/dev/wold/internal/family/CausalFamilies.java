package dev.wold.internal.family;

import java.util.List;

/** The registry's lines for this group of families. */
final class CausalFamilies {
    static final List<FamilyDefinition> ALL = List.of();

    private CausalFamilies() {}
}
