package dev.wold.analyse.internal.predictability;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.conditional.CellInfluence;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Matrices;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.List;

/** The covariance of the same coefficients in several fits, fit after fit. */
public final class JointCovariance {
    private JointCovariance() {}

    /** For independent grids. */
    public static double[][] independent(List<Fit> fits, List<String> names) {
        int size = names.size();
        double[][] joint = new double[fits.size() * size][fits.size() * size];
        for (int fit = 0; fit < fits.size(); fit++) {
            double[][] own = DeltaMethod.covariance(fits.get(fit), names);
            for (int p = 0; p < size; p++) {
                System.arraycopy(own[p], 0, joint[fit * size + p], fit * size, size);
            }
        }
        return joint;
    }

    /** For grids of the same cells: the sum over the cells of the products of their influences on the fits. */
    public static double[][] paired(List<Fit> fits, List<String> names, List<Grid> grids, List<Grid> covariates) {
        List<double[]> influences = new ArrayList<>();
        for (int i = 0; i < fits.size(); i++) {
            Fit fit = fits.get(i);
            List<String> free = DeltaMethod.parameters(fit);
            Observations data = Observations.under(fit.model(), grids.get(i), covariates);
            influences.addAll(CellInfluence.of(fit, data, free, names)
                    .orElseThrow(() -> new ComputationException("Too few cells have all their earlier neighbours to"
                            + " pair the fits. Fit a lower order, or leave out {@paired}.")));
        }
        return Matrices.gram(influences.toArray(double[][]::new));
    }

    /** The largest correlation between the estimates of one coefficient in two fits. */
    public static double largestCorrelation(double[][] joint, int size) {
        double largest = 0;
        for (int a = 0; a < joint.length; a++) {
            for (int b = a + size; b < joint.length; b += size) {
                largest = Math.max(largest, Math.abs(joint[a][b]) / Math.sqrt(joint[a][a] * joint[b][b]));
            }
        }
        return largest;
    }
}
