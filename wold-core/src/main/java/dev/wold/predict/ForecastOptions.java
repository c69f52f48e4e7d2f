package dev.wold.predict;

import dev.wold.run.InputException;

/** How far a grid is extended, and by which predictor. Immutable: each {@code with} method returns a changed copy. */
public final class ForecastOptions {
    private static final int MOST_CELLS_BEYOND = 10_000;

    private final int down;
    private final int right;
    private final int up;
    private final int left;
    private final Forecaster predictor;
    private final FillOptions fill;

    private ForecastOptions(int down, int right, int up, int left, Forecaster predictor, FillOptions fill) {
        this.down = down;
        this.right = right;
        this.up = up;
        this.left = left;
        this.predictor = predictor;
        this.fill = fill;
    }

    /** Kriging under the default fit. At least one side must still be extended. */
    public static ForecastOptions defaults() {
        return new ForecastOptions(0, 0, 0, 0, Forecaster.KRIGING, FillOptions.defaults());
    }

    private static int checked(String side, int cells) {
        if (cells < 0 || cells > MOST_CELLS_BEYOND) {
            throw new InputException(
                    "--" + side + " extends the grid by 0 to " + MOST_CELLS_BEYOND + " cells, not " + cells + ".");
        }
        return cells;
    }

    /** Sets the number of rows added below. */
    public ForecastOptions withDown(int rows) {
        return new ForecastOptions(checked("down", rows), right, up, left, predictor, fill);
    }

    /** Sets the number of columns added on the right. */
    public ForecastOptions withRight(int cols) {
        return new ForecastOptions(down, checked("right", cols), up, left, predictor, fill);
    }

    /** Sets the number of rows added above. */
    public ForecastOptions withUp(int rows) {
        return new ForecastOptions(down, right, checked("up", rows), left, predictor, fill);
    }

    /** Sets the number of columns added on the left. */
    public ForecastOptions withLeft(int cols) {
        return new ForecastOptions(down, right, up, checked("left", cols), predictor, fill);
    }

    /** Sets how the new cells are predicted. */
    public ForecastOptions withPredictor(Forecaster predictor) {
        return new ForecastOptions(down, right, up, left, predictor, fill);
    }

    /** Sets the model or its fit, and which cells are predicted. Covariates and a mask cover the extended grid. */
    public ForecastOptions withFill(FillOptions fill) {
        return new ForecastOptions(down, right, up, left, predictor, fill);
    }

    /** The number of rows added below. */
    public int down() {
        return down;
    }

    /** The number of columns added on the right. */
    public int right() {
        return right;
    }

    /** The number of rows added above. */
    public int up() {
        return up;
    }

    /** The number of columns added on the left. */
    public int left() {
        return left;
    }

    /** How the new cells are predicted. */
    public Forecaster predictor() {
        return predictor;
    }

    /** The model or its fit, and which cells are predicted. */
    public FillOptions fill() {
        return fill;
    }
}
