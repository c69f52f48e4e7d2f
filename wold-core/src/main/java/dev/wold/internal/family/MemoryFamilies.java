package dev.wold.internal.family;

import java.util.List;

/** The registry's lines for this group of families. */
final class MemoryFamilies {
    static final List<FamilyDefinition> ALL = List.of(new FexpFamily());

    private MemoryFamilies() {}
}
