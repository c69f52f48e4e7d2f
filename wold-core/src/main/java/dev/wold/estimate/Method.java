package dev.wold.estimate;

/** How a model is estimated. A method that does not suit a family or a grid is refused with those that do. */
public enum Method {
    /** Exact maximum likelihood where that is quick, restricted if the mean is large; else the best quick method for the family. */
    AUTO,
    /** Exact Gaussian maximum likelihood, with the trend by generalised least squares. */
    ML,
    /** Restricted maximum likelihood, which allows for the estimated trend. */
    REML,
    /** The product of each cell's density given its nearest earlier cells. */
    VECCHIA,
    /** Whittle's likelihood with the unbiased sample autocovariances. */
    WHITTLE,
    /** The same on a mesh of frequencies. */
    WHITTLE_MESH,
    /** Whittle's likelihood with the expected periodogram in place of the spectrum. */
    WHITTLE_DEBIASED,
    /** Exact likelihood for a grid whose opposite edges are joined. */
    TORUS,
    /** Exact likelihood for a CAR or SAR that equals its mean beyond the edges. */
    DIRICHLET,
    /** Exact likelihood for a CAR or SAR that is reflected at the edges. */
    NEUMANN,
    /** The same, reflected about the centres of the border cells. */
    NEUMANN_CENTRED,
    /** Least squares on the log-periodogram at all frequencies. */
    REGRESSION,
    /** Least squares on the log-periodogram near the pole. */
    GPH,
    /** Whittle's likelihood near the pole. */
    LOCAL_WHITTLE,
    /** The ratio of two averages of the periodogram near the pole. */
    AVERAGED_PERIODOGRAM,
    /** The Yule-Walker equations, or their extension to rational spectra. */
    YULE_WALKER,
    /** Conditional least squares. */
    LEAST_SQUARES,
    /** ARMA coefficients from the estimated cepstrum. */
    CEPSTRUM,
    /** The posterior, by Markov chain Monte Carlo. */
    BAYES
}
