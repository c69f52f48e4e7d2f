package dev.wold.internal.family;

import dev.wold.internal.causal.ArmaFamily;
import dev.wold.internal.causal.GarchFamily;
import dev.wold.internal.causal.RcarFamily;
import java.util.List;

/** The registry's lines for this group of families. */
final class CausalFamilies {
    static final List<FamilyDefinition> ALL = List.of(new ArmaFamily(), new RcarFamily(), new GarchFamily());

    private CausalFamilies() {}
}
