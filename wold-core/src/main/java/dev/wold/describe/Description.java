package dev.wold.describe;

import dev.wold.describe.internal.Crop;
import dev.wold.describe.internal.Preparer;
import dev.wold.describe.internal.SampleCovariances;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A first look at a grid. The moments are those of the values after any transform, and all else is of those values less
 * their trend. A constant grid has only moments. Immutable.
 */
public final class Description {
    /** The standard errors within a 95% band. */
    static final double BAND = 1.959964;

    /** Gaps are drawn on a window of at most this side, which bounds the cost. */
    private static final int DRAWN_SIDE = 512;

    private final Grid residuals;
    private final Moments moments;
    private final Optional<Moran> moran;
    private final Optional<SampleCovariances> covariances;
    private final Optional<SampleSpectrum> spectrum;
    private final List<Warning> warnings = new ArrayList<>();

    private Description(Grid grid, DescribeOptions options) {
        Preparer.Detrended detrended = Preparer.PROVIDED.detrended(grid, options);
        this.residuals = detrended.grid();
        this.moments = Moments.of(detrended.scaled());
        Optional<Grid> varying = detrended.vanish() ? Optional.empty() : Optional.of(residuals);
        this.moran = varying.flatMap(Moran::of);
        this.covariances = varying.map(values -> SampleCovariances.of(
                values, Math.min(options.lags(), grid.rows() - 1), Math.min(options.lags(), grid.cols() - 1)));
        this.spectrum = varying.map(values -> new SampleSpectrum(
                values.observed() == values.size()
                        ? values
                        : Crop.best(values, DRAWN_SIDE).grid(),
                options));
        if (varying.isEmpty()) {
            warnings.add(new Warning(
                    "constant-field",
                    "The field is constant, or its trend explains it exactly, so it has no correlations."));
        } else if (2L * grid.observed() < grid.size()) {
            warnings.add(
                    new Warning(
                            "mostly-gaps",
                            "Over half the cells are gaps. The periodogram and inverse correlations draw them from the default model, and so partly reflect it."));
        }
    }

    /** Describes a grid of at least three observed cells. */
    public static Description of(Grid grid, DescribeOptions options) {
        return Parallel.within(options.settings(), () -> new Description(grid, options));
    }

    /** The values less their trend. */
    public Grid residuals() {
        return residuals;
    }

    /** The distribution of the values. */
    public Moments moments() {
        return moments;
    }

    /** Moran's test, unless no observed cells share a side. */
    public Optional<Moran> moran() {
        return moran;
    }

    /**
     * The sample correlations: {@code Σ x(t)·x(t+h)/Σ x(t)²} on a complete grid. With gaps each sum is scaled up to as
     * many pairs as a complete grid has, and a lag without pairs is NaN.
     */
    public Optional<LagTable> correlation() {
        return covariances.map(sums -> {
            EvenTable means = sums.unbiased();
            return LagTable.of(means.maxRow, means.maxCol, lag -> {
                double ratio = overlap(lag.row(), lag.col()) * means.get(lag.row(), lag.col()) / means.get(0, 0);
                return sums.pairs().get(lag.row(), lag.col()) > 0 ? Math.max(-1, Math.min(1, ratio)) : Double.NaN;
            });
        });
    }

    /** The size that a correlation of white noise stays under 95% of the time; infinite at a lag without pairs. */
    public Optional<LagTable> correlationBand() {
        return covariances
                .map(SampleCovariances::pairs)
                .map(pairs -> LagTable.of(
                        pairs.maxRow,
                        pairs.maxCol,
                        lag -> BAND
                                * overlap(lag.row(), lag.col())
                                / Math.sqrt(Math.abs(pairs.get(lag.row(), lag.col())))));
    }

    private double overlap(int down, int across) {
        return (1 - (double) Math.abs(down) / residuals.rows()) * (1 - (double) Math.abs(across) / residuals.cols());
    }

    /** The periodogram and inverse correlations. A large grid with gaps gives those of its best 512 × 512 cells. */
    public Optional<SampleSpectrum> spectrum() {
        return spectrum;
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return moments() + moran().map(found -> "; " + found).orElse("");
    }
}
