package dev.wold.predict.internal.fill;

import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.predict.Prediction;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way from other packages to the constructor of {@link Prediction}, which is no part of the public API. */
public final class Predictions {
    private static volatile @Nullable Constructor constructor;

    /** Lays predictions over a grid. */
    public interface Constructor {
        Prediction of(Grid input, Kriged kriged, Optional<Fit> fit);
    }

    private Predictions() {}

    /** Called once, as {@link Prediction} is loaded. */
    public static void register(Constructor only) {
        constructor = only;
    }

    /** Lays predictions over a grid, whose other cells stay as they are. */
    public static Prediction of(Grid input, Kriged kriged, Optional<Fit> fit) {
        try {
            MethodHandles.lookup().ensureInitialized(Prediction.class);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
        return Objects.requireNonNull(constructor).of(input, kriged, fit);
    }
}
