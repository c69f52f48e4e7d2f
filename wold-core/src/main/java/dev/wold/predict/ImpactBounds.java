package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.internal.past.Entries;
import dev.wold.predict.internal.past.Projection;
import dev.wold.predict.internal.past.Region;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;

/**
 * Arezki's bounds (2.32) on the impact of missing cells. Her proof uses only the weights {@code W} that are lost, so it
 * holds for any target and past: {@code σ_η·max |W| ≤ impact ≤ Σ |W|·φ}. Here {@code σ_η²} is the interpolation
 * variance, and {@code φ²} a cell's error variance from the past moved back behind all the missing cells.
 */
record ImpactBounds(double lower, double upper, List<Warning> warnings) {
    static ImpactBounds of(Spectrum spectrum, PredictorOptions options, Map<Lag, Double> weights) {
        List<Lag> missing = options.lost();
        if (missing.isEmpty()) {
            return new ImpactBounds(0, 0, List.of());
        }
        boolean all = options.past().equals(Past.ALL);
        Region behind = (all ? Past.HALF : options.past()).region();
        Lag origin = behind.retreat(all ? options.named() : options.missing());
        List<Lag> moved = missing.stream().map(cell -> cell.minus(origin)).toList();
        Projection errors = new Projection(spectrum, behind, Entries.of(List.of(), moved, true));
        double largest = 0;
        double upper = 0;
        for (Lag cell : missing) {
            double size = Math.abs(weights.getOrDefault(cell, 0.0));
            largest = Math.max(largest, size);
            upper += size * Math.sqrt(Math.max(0, errors.errorVariance(cell.minus(origin))));
        }
        double lower =
                largest / Math.sqrt(spectrum.inverseCovariance(0, 0).table().get(0, 0));
        return new ImpactBounds(lower, upper, errors.warnings());
    }
}
