package dev.wold.analyse;

import dev.wold.estimate.FitOptions;
import dev.wold.model.Family;
import dev.wold.model.Transform;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How grids are compared. Immutable: each {@code with} method returns a changed copy. */
public final class CompareOptions {
    private final Family family;
    private final FitOptions fit;
    private final @Nullable Boolean paired;
    private final List<Transform> transforms;

    private CompareOptions(Family family, FitOptions fit, @Nullable Boolean paired, List<Transform> transforms) {
        this.family = family;
        this.fit = fit;
        this.paired = paired;
        this.transforms = transforms;
    }

    /** Independent grids, under an ARMA model whose order is selected. */
    public static CompareOptions defaults() {
        return new CompareOptions(Family.named(ArmaFamily.NAME), FitOptions.defaults(), null, List.of());
    }

    /** Sets the family: arma, rcar, or garch to compare the squares. */
    public CompareOptions withFamily(Family family) {
        return new CompareOptions(family, fit, paired, transforms);
    }

    /** Sets how each grid is fitted, with the seed, threads and progress listener. */
    public CompareOptions withFit(FitOptions fit) {
        return new CompareOptions(family, fit, paired, transforms);
    }

    /** Sets whether the grids are of the same cells, so that their fits may be correlated. */
    public CompareOptions withPaired(boolean paired) {
        return new CompareOptions(family, fit, paired, transforms);
    }

    /** Sets transforms of a single grid to compare. One alone is compared with {@link Transform#NONE}. */
    public CompareOptions withTransforms(List<Transform> transforms) {
        List<Transform> all =
                transforms.size() == 1 ? List.of(Transform.NONE, transforms.get(0)) : List.copyOf(transforms);
        if (Set.copyOf(all).size() < all.size()) {
            throw new InputException(
                    "A transform cannot be compared with itself. Name different ones, such as none,log.");
        }
        return new CompareOptions(family, fit, paired, all);
    }

    /** The family. */
    public Family family() {
        return family;
    }

    /** How each grid is fitted. */
    public FitOptions fit() {
        return fit;
    }

    /** Whether the fits may be correlated. Unless it is set, transforms are paired and grids are not. */
    public boolean paired() {
        return paired == null ? !transforms.isEmpty() : paired;
    }

    /** The transforms of a single grid to compare; empty to compare several grids. */
    public List<Transform> transforms() {
        return transforms;
    }
}
