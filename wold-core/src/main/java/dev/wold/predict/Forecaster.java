package dev.wold.predict;

/** How the cells beyond a grid's edges are predicted. */
public enum Forecaster {
    /** The best linear prediction from all observed cells. */
    KRIGING,

    /**
     * Kohli's algorithm: from the cepstrum to the autoregression {@code a}, which is run on from the edge as if the past
     * were infinite. Its standard errors include what it loses where that past is cut off.
     */
    WIENER
}
