package dev.wold.internal.family;

import dev.wold.internal.matern.MaternFamily;
import java.util.List;

/** The registry's lines for this group of families. */
final class MaternFamilies {
    static final List<FamilyDefinition> ALL = List.of(new MaternFamily());

    private MaternFamilies() {}
}
