package dev.wold.predict.internal.decompose;

/**
 * A deterministic part, up to its coefficients. The cells fall into lines, and on line {@code m} its value is {@code
 * a(m)·cos(phase) + b(m)·sin(phase)}. A wave has a single line.
 */
public sealed interface Pattern permits Wave, Stripes {
    /** The number of lines. */
    int lines();

    /** The line of a cell. */
    int line(int row, int col);

    /** The phase of a cell, which is linear in the frequencies. */
    double phase(int row, int col);

    /** The coefficients of each line: 1 where the phase is always a multiple of π, and else 2. */
    int width();

    /** The number of frequencies that are estimated. */
    int frequencies();

    /** The derivative of a cell's phase by one of them. */
    double slope(int frequency, int row, int col);

    /** The pattern with steps added to its frequencies. */
    Pattern moved(double[] steps);

    /** The variance of each coefficient before the data are seen. */
    double variance();
}
