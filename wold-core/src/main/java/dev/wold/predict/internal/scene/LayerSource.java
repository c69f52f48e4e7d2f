package dev.wold.predict.internal.scene;

/** One band or date with its mask and covariates, read by windows and from any thread. */
@FunctionalInterface
public interface LayerSource {
    /** A rectangle that lies inside the scene. */
    Patch read(Window window);
}
