package dev.wold.analyse.internal.trial;

import java.util.function.UnaryOperator;

/**
 * The inverse of the covariance of a field's plots.
 *
 * @param logDeterminant that of the covariance
 * @param times multiplies a matrix with a row for each plot, which it leaves as it is
 */
record Precision(double logDeterminant, UnaryOperator<double[][]> times) {}
