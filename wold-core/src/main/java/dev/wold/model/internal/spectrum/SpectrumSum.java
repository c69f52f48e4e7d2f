package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.Vectors;
import java.util.List;

/**
 * The spectrum of independent fields added together. Covariances add part by part, so each part keeps its own way of
 * computing them.
 *
 * @param parts the fields' spectra
 * @param prefixes what stands before the names of each part's parameters
 */
public record SpectrumSum(List<Spectrum> parts, List<String> prefixes) implements Spectrum {
    @Override
    public Surface on(Mesh mesh) {
        List<Surface> surfaces = parts.stream().map(part -> part.on(mesh)).toList();
        double[] total = new double[mesh.size()];
        surfaces.forEach(surface -> Vectors.addScaled(total, 1, Vectors.exp(surface.log())));
        double[] log = Vectors.log(total);
        List<double[]> shares =
                surfaces.stream().map(surface -> share(surface.log(), log)).toList();
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                double[] derivative = new double[log.length];
                for (int p = 0; p < parts.size(); p++) {
                    double[] own = surfaces.get(p).derivative(local(p, parameter));
                    Vectors.addScaled(derivative, 1, Vectors.product(own, shares.get(p)));
                }
                return derivative;
            }

            @Override
            public double[] gradient(List<String> parameters, double[] weights) {
                double[] gradient = new double[parameters.size()];
                for (int p = 0; p < parts.size(); p++) {
                    double[] own = Vectors.product(weights, shares.get(p));
                    Vectors.addScaled(gradient, 1, surfaces.get(p).gradient(local(p, parameters), own));
                }
                return gradient;
            }
        };
    }

    private static double[] share(double[] partLog, double[] totalLog) {
        double[] share = new double[partLog.length];
        for (int i = 0; i < share.length; i++) {
            share[i] = partLog[i] == totalLog[i] ? 1 : Math.exp(partLog[i] - totalLog[i]);
        }
        return share;
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        List<Covariance> covariances =
                parts.stream().map(part -> part.covariance(maxRow, maxCol)).toList();
        EvenTable table = new EvenTable(maxRow, maxCol);
        covariances.forEach(covariance -> Vectors.addScaled(table.values, 1, covariance.table().values));
        return Covariance.of(table, covariances.stream().allMatch(Covariance::converged), (parameters, weights) -> {
            double[] gradient = new double[parameters.size()];
            for (int p = 0; p < parts.size(); p++) {
                Vectors.addScaled(gradient, 1, covariances.get(p).gradient(local(p, parameters), weights));
            }
            return gradient;
        });
    }

    /** A parameter's name within a part; one of another part becomes a name that nothing depends on. */
    private String local(int part, String parameter) {
        String prefix = prefixes.get(part);
        return parameter.startsWith(prefix) ? parameter.substring(prefix.length()) : "";
    }

    private List<String> local(int part, List<String> parameters) {
        return parameters.stream().map(parameter -> local(part, parameter)).toList();
    }
}
