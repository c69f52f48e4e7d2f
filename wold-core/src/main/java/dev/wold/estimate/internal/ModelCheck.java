package dev.wold.estimate.internal;

import dev.wold.describe.internal.Crop;
import dev.wold.describe.internal.Periodogram;
import dev.wold.describe.internal.SampleCovariances;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.List;

/** What a report needs to set a model against its grid, as plain grids and tables. */
public final class ModelCheck {
    private final Model model;
    private final Observations data;

    /**
     * A window of a grid.
     *
     * @param grid its cells
     * @param top their first row in the whole, from 0
     * @param left their first column
     */
    public record Part(Grid grid, int top, int left) {}

    /** Takes a grid in the user's units. */
    public ModelCheck(Model model, Grid grid, List<Grid> covariates) {
        this.model = model;
        this.data = Observations.under(model, grid, covariates);
    }

    /** The window of about {@code side × side} cells that has the fewest gaps. */
    public static Part bestObserved(Grid grid, int side) {
        Crop best = Crop.best(grid, side);
        return new Part(best.grid(), best.top(), best.left());
    }

    /** The model with its trend counted from a window's corner. */
    public static Model movedTo(Model model, int top, int left) {
        return Mean.shifted(model, top, left);
    }

    /** The grid less its trend, on the model's scale. */
    public Grid residuals() {
        return Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN));
    }

    /** Whether the trend leaves anything to check. */
    public boolean varies() {
        return data.variance() > 0;
    }

    /** The whitened residuals: those of a window if the grid is large. */
    public Part whitened(long seed) {
        Residuals checked = Residuals.of(data, model).excerpt();
        return new Part(checked.whitened(model, seed), checked.corner.row(), checked.corner.col());
    }

    /** The model's covariances up to a lag. */
    public LagTable covariances(int down, int across) {
        return Families.spectrum(model).covariance(down, across).table().toLagTable(1);
    }

    /** The model's spectrum, laid out as {@link Periodogram#centred} is. A pole takes the highest finite value. */
    public Grid spectrum(int rows, int cols) {
        double[] power = Arrays.stream(
                        Families.spectrum(model).on(Mesh.halfTorus(rows, cols)).log())
                .map(Math::exp)
                .toArray();
        double highest = Arrays.stream(power).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(power, at -> Double.isFinite(power[at]) ? power[at] : highest);
        return new Periodogram(rows, cols, power).centred();
    }

    /** The periodogram of residuals whose gaps are bridged, laid out in the same way. */
    public static Grid periodogram(Grid residuals, double taper) {
        return Periodogram.bridged(residuals, taper).centred();
    }

    /** The correlations of residuals up to a lag. A lag without pairs has NaN. */
    public static LagTable correlations(Grid residuals, int down, int across) {
        SampleCovariances sums = SampleCovariances.of(residuals, down, across);
        EvenTable covariance = sums.unbiased();
        return LagTable.of(
                down,
                across,
                lag -> sums.pairs().get(lag.row(), lag.col()) > 0
                        ? covariance.get(lag.row(), lag.col()) / covariance.get(0, 0)
                        : Double.NaN);
    }
}
