package dev.wold.model.internal.composite;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.rational.RationalSpectrum;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The spectrum of a resampled field: the mean, over the aliases, of the old spectrum times the filter's gain. */
final class DerivedSpectrum implements Spectrum {
    /** The most covariances of the old field that are worth computing; beyond it the new spectrum is integrated. */
    private static final double MAX_OLD_LAGS = 2e7;

    private final Spectrum old;
    private final Resampling resampling;
    private final CosinePolynomial gain;
    /** The gain kept off 0, for its logarithm. */
    private final CosinePolynomial positiveGain;

    DerivedSpectrum(Spectrum old, Resampling resampling) {
        this.old = old;
        this.resampling = resampling;
        this.gain = resampling.gain();
        this.positiveGain = gain.lifted();
    }

    @Override
    public Surface on(Mesh mesh) {
        double[] total = new double[mesh.size()];
        forEachAlias(mesh, (surface, density) -> Vectors.addScaled(total, 1, density));
        double[] log = Vectors.log(Vectors.scaled(total, 1.0 / resampling.cells()));
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                double[] sum = new double[log.length];
                forEachAlias(
                        mesh,
                        (surface, density) -> Vectors.addScaled(
                                sum, 1, Vectors.product(surface.derivative(withinPart(parameter)), shares(density))));
                return sum;
            }

            @Override
            public double[] gradient(List<String> parameters, double[] weights) {
                double[] sum = new double[parameters.size()];
                forEachAlias(
                        mesh,
                        (surface, density) -> Vectors.addScaled(
                                sum,
                                1,
                                surface.gradient(withinPart(parameters), Vectors.product(weights, shares(density)))));
                return sum;
            }

            private double[] shares(double[] density) {
                Arrays.setAll(density, at -> density[at] == total[at] ? 1 : density[at] / total[at]);
                return density;
            }
        };
    }

    /** The aliases are computed anew for each use, since there may be thousands. */
    private void forEachAlias(Mesh mesh, BiConsumer<Surface, double[]> action) {
        for (Lag alias : resampling.aliases()) {
            Mesh unfolded = resampling.unfolded(mesh, alias);
            Surface surface = old.on(unfolded);
            action.accept(surface, Vectors.product(Vectors.exp(surface.log()), positiveGain.on(unfolded)));
        }
    }

    private static String withinPart(String parameter) {
        String prefix = FamilyDefinition.partPrefix(0);
        return parameter.startsWith(prefix) ? parameter.substring(prefix.length()) : "";
    }

    private static List<String> withinPart(List<String> parameters) {
        return parameters.stream().map(DerivedSpectrum::withinPart).toList();
    }

    /** Combines the old field's covariances, so that its own way of resolving a pole or a peak is kept. */
    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        double oldRows =
                (double) maxRow * resampling.step().row() + gain.degree().row();
        double oldCols =
                (double) maxCol * resampling.step().col() + gain.degree().col();
        if (resampling.cells() > 1 && (oldRows + 1) * (2 * oldCols + 1) > MAX_OLD_LAGS) {
            return Spectrum.super.covariance(maxRow, maxCol);
        }
        Covariance fine = old.covariance((int) oldRows, (int) oldCols);
        EvenTable table = new EvenTable(maxRow, maxCol);
        double[] values = fine.table().values;
        forEachTerm(table, fine.table(), (at, oldAt, weight) -> table.values[at] += weight * values[oldAt]);
        return Covariance.of(table, fine.converged(), (parameters, weights) -> {
            EvenTable back = new EvenTable((int) oldRows, (int) oldCols);
            forEachTerm(table, back, (at, oldAt, weight) -> back.values[oldAt] += weight * weights.values[at]);
            return fine.gradient(withinPart(parameters), back);
        });
    }

    /** Hears that an entry of the new table holds a multiple of an entry of the old. */
    @FunctionalInterface
    private interface Terms {
        void accept(int at, int oldAt, double weight);
    }

    private void forEachTerm(EvenTable table, EvenTable oldTable, Terms terms) {
        Lag step = resampling.step();
        gain.bothHalves().forEach((lag, weight) -> {
            for (int k = 0; k <= table.maxRow; k++) {
                int centre = oldTable.position(step.row() * k + lag.row(), lag.col());
                for (int l = k == 0 ? 0 : -table.maxCol; l <= table.maxCol; l++) {
                    terms.accept(table.position(k, l), Math.abs(centre + step.col() * l), weight);
                }
            }
        });
    }

    @Override
    public Coefficients cepstrum(int maxRow, int maxCol) {
        if (resampling.cells() > 1) {
            Spectrum finite = this::besidePoles;
            return finite.cepstrum(maxRow, maxCol);
        }
        Coefficients own = old.cepstrum(maxRow, maxCol);
        Coefficients added = RationalSpectrum.cepstrum(positiveGain, maxRow, maxCol);
        EvenTable table = new EvenTable(maxRow, maxCol);
        Vectors.addScaled(table.values, 1, Vectors.plus(own.table().values, 1, added.table().values));
        return Coefficients.of(table, own.converged() && added.converged());
    }

    /** A sum over {@code n} frequencies integrates a logarithmic pole best if it takes the value {@code 1/n} from it. */
    private Surface besidePoles(Mesh mesh) {
        double[] log = on(mesh).log();
        // A pole at the origin alone is cut out by the quadrature.
        if (Arrays.stream(log).skip(1).anyMatch(Double::isInfinite)) {
            double[] beside = on(new Mesh(
                            mesh.mapRows(x -> x + 0.5 / mesh.rows()), mesh.mapCols(x -> x + 1.0 / mesh.cols())))
                    .log();
            Arrays.setAll(log, at -> Double.isFinite(log[at]) ? log[at] : beside[at]);
        }
        return Surface.of(log, Map.of());
    }
}
