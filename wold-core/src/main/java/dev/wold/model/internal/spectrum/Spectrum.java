package dev.wold.model.internal.spectrum;

/**
 * A spectral density {@code f} at fixed parameter values. Stating its logarithm and that logarithm's derivatives is
 * enough: all else follows by quadrature, and is overridden only where something better is known.
 */
@FunctionalInterface
public interface Spectrum {
    /** The log-spectrum on a mesh. */
    Surface on(Mesh mesh);

    /** The autocovariances {@code γ}: the Fourier coefficients of {@code f}. */
    default Covariance covariance(int maxRow, int maxCol) {
        return Quadrature.of(this, Quadrature.Integrand.SPECTRUM, maxRow, maxCol);
    }

    /** The inverse autocovariances: the Fourier coefficients of {@code 1/f}. */
    default Coefficients inverseCovariance(int maxRow, int maxCol) {
        return Quadrature.of(this, Quadrature.Integrand.INVERSE, maxRow, maxCol);
    }

    /** The cepstrum: the Fourier coefficients of {@code log f}. */
    default Coefficients cepstrum(int maxRow, int maxCol) {
        return Quadrature.of(this, Quadrature.Integrand.LOG, maxRow, maxCol);
    }
}
