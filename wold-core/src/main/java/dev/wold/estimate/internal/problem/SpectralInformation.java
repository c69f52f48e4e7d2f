package dev.wold.estimate.internal.problem;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Whittle's approximation to the Fisher information, {@code n/2·mean(∂log f·∂log fᵀ)}. It is cheap, and close enough to
 * the curvature of every Gaussian likelihood to steer a search.
 */
public final class SpectralInformation {
    /** The mesh only steers a search, so it is fine near the origin and coarse elsewhere. */
    private static final double WIDEST_STEP = Math.PI / 20;

    private static final double GROWTH = 1.7;

    private final Mesh mesh;
    private final double[] rootWeights;
    /** The median known noise, which hides the frequencies where the spectrum lies below it. */
    private final double noise;

    /** The information of so many observations, on a mesh that is as fine near the origin as their grid can resolve. */
    public SpectralInformation(Observations data) {
        this.noise = Arrays.stream(data.noise)
                .sorted()
                .skip(data.noise.length / 2)
                .findFirst()
                .orElse(0);
        double[][] down = axis(data.rows);
        double[][] across = axis(data.cols);
        this.mesh = Mesh.mirrored(down[0], across[0]);
        this.rootWeights = new double[mesh.size()];
        Arrays.setAll(
                rootWeights,
                at -> Math.sqrt(data.count()
                        / 4.0
                        / Math.PI
                        / Math.PI
                        * down[1][at / mesh.cols()]
                        * across[1][at % across[1].length]));
    }

    /** The information of a sum over any mesh, given the square root of each point's weight. */
    public SpectralInformation(Mesh mesh, double[] rootWeights) {
        this.mesh = mesh;
        this.rootWeights = rootWeights;
        this.noise = 0;
    }

    /** Midpoints and widths that cover {@code (0, π)}. */
    private static double[][] axis(int cells) {
        List<Double> edges = new ArrayList<>(List.of(0.0));
        double step = Math.min(WIDEST_STEP, 2 * Math.PI / cells);
        for (double edge = step; edge < Math.PI - step / 2; edge += step) {
            edges.add(edge);
            step = Math.min(WIDEST_STEP, step * GROWTH);
        }
        edges.add(Math.PI);
        double[][] axis = new double[2][edges.size() - 1];
        Arrays.setAll(axis[0], i -> (edges.get(i) + edges.get(i + 1)) / 2);
        Arrays.setAll(axis[1], i -> edges.get(i + 1) - edges.get(i));
        return axis;
    }

    /** The information about a space's coordinates at a point. */
    public double[][] at(ParameterSpace space, double[] point) {
        return Matrices.gram(scores(space, point));
    }

    /** The derivative of {@code log f} by each coordinate, times the root weights. */
    public double[][] scores(ParameterSpace space, double[] point) {
        Surface surface = Families.uncheckedSpectrum(space.model(point)).on(mesh);
        double[][] scores = new double[space.size()][mesh.size()];
        double[] weights = rootWeights.clone();
        if (noise > 0) {
            double[] log = surface.log();
            Arrays.setAll(weights, at -> rootWeights[at] / (1 + noise * Math.exp(-log[at])));
        }
        for (int i = 0; i < scores.length; i++) {
            double[] score = scores[i];
            space.slopes(i, point).forEach((name, slope) -> Vectors.addScaled(score, slope, surface.derivative(name)));
            Vectors.multiply(scores[i], weights);
            if (!Double.isFinite(Vectors.sum(scores[i]))) {
                // A pole along a line can fall on the mesh.
                Arrays.setAll(score, at -> Double.isFinite(score[at]) ? score[at] : 0);
            }
        }
        return scores;
    }
}
