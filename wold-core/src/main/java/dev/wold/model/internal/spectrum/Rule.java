package dev.wold.model.internal.spectrum;

/** A quadrature rule for Fourier coefficients: a linear map from values on a mesh to a table of lags. */
interface Rule {
    /** Where the integrand is needed. */
    Mesh mesh();

    /** The weight of each point, windows included. */
    double[] weights();

    /** The derivative of {@code Σ lagWeights·coefficients} by the weighted value at each point. */
    double[] adjoint(EvenTable lagWeights);
}
