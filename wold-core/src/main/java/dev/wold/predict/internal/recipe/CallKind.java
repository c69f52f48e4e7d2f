package dev.wold.predict.internal.recipe;

/** A judgement of the default fill that the data cannot settle. */
public enum CallKind {
    /** The warning of the same name lists the cells, so this one is not given again. */
    OUTLIERS(false, "Left out as wild", "{@keep-outliers} uses them."),
    ODD_NEIGHBOURS(
            false,
            "Filled beside an odd value, which was drawn towards its neighbours",
            "{@keep-outliers} uses it as it is."),
    BOUNDED(false, "Held at a floor or ceiling that the data suggest", "{@range none} lifts it."),
    BOUND_IN_DOUBT(
            true,
            "The fill heads past a floor or ceiling that no cell nearby reaches, and is held there with intervals that pass it",
            "If the limit is real, give it with {@range}; if not, use {@range none}."),
    DRAWN_BACK(
            true,
            "The slope at a gap's rim leads far outside the data, so the errors were widened, and the fill drawn back where it ran farthest",
            "If the gap hides a real summit or pit, use {@stationary}."),
    GUIDE_FEATURE(
            true,
            "Another layer shows something inside a gap that is unlike all it shows outside, so the errors there were widened",
            "If that is an unmasked cloud, mask it. To fill without other layers, use {@separately} and no {@guide}."),
    STEADY_CELLS(
            false, "Drawn to the one value that they hold on every other date", "{@separately} fills each date alone.");

    /** Whether it is in enough doubt to be a warning. */
    public final boolean warns;

    public final String what;
    /** How to undo it. */
    public final String advice;

    CallKind(boolean warns, String what, String advice) {
        this.warns = warns;
        this.what = what;
        this.advice = advice;
    }
}
