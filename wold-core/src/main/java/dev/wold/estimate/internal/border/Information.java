package dev.wold.estimate.internal.border;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import java.util.stream.IntStream;

/** The Fisher information of independent Gaussian amplitudes whose variances are the spectrum on a mesh. */
final class Information {
    private Information() {}

    /** {@code Σ weight·∂log f·∂log fᵀ} by a space's coordinates. */
    static double[][] of(ParameterSpace space, double[] point, Mesh mesh, double[] rootWeights) {
        Surface surface = Families.uncheckedSpectrum(space.model(point)).on(mesh);
        return Matrices.gram(IntStream.range(0, space.size())
                .mapToObj(i -> space.coordinates().get(i).names().stream()
                        .map(surface::derivative)
                        .reduce((sum, tied) -> Vectors.plus(sum, 1, tied))
                        .map(score -> Vectors.scaled(Vectors.product(score, rootWeights), space.slope(i, point)))
                        .orElseThrow())
                .toArray(double[][]::new));
    }
}
