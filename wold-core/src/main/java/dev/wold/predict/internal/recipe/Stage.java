package dev.wold.predict.internal.recipe;

/** A step of the default fill that goes beyond kriging under one model. The benchmark {@code stages} switches each off. */
public enum Stage {
    /** Leaves out cells that are far out of line with those around them. */
    WILD_CELLS,
    /** Takes a floor or ceiling on which many cells sit as a bound. */
    BOUNDS,
    /** Draws an odd cell towards its neighbours before kriging. */
    OUTLIER_DAMPING,
    /** Scales each gap's variance by the roughness around it. */
    LOCAL_ROUGHNESS,
    /** Kriges on a scale on which roughness depends less on the value. */
    VALUE_WARP,
    /** Follows the local direction and smoothness. */
    LOCAL_SHAPE,
    /** Draws back a fill that runs away across a wide gap. */
    EXTRAPOLATION_LIMIT,
    /** Adds the errors of the fitted parameters, on a small grid. */
    PARAMETER_UNCERTAINTY,
    /** Adds the errors of a layer's guides and of their weights. */
    GUIDE_UNCERTAINTY,
    /** Scales a guided layer's variances by depth, to suit the errors made on hidden cells. */
    DEPTH_CALIBRATION,
    /** Mixes a second fill, under fixed weights in time, into a band that is mostly hidden. */
    SECOND_PASS,
    /** Moves a pattern along between two dates. */
    MOTION,
    /** Fills a date without data from a guide that saw it. */
    SENSOR_FUSION,
    /** Gives the gaps that no guide observes the layer's own fill. */
    UNGUIDED_GAPS,
    /** Lets a guided layer's roughness go with its values, and with how much each place changes. */
    LIVELINESS,
    /** Draws a cell to the one value that it holds on every other date. */
    STEADY_CELLS,
    /** Allows for what a guide shows inside a gap and nowhere outside. */
    GUIDE_FEATURES
}
