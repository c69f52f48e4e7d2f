package dev.wold.bench.support;

import dev.wold.estimate.Fit;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The estimates of one parameter over the draws of a study. */
public final class Estimates {
    private static final double Z_95 = 1.959964;

    private final double truth;
    private final double[] errors;
    private final double[] standardErrors;

    /** From pairs of an estimate and its standard error, which is NaN if it was withheld. */
    public Estimates(double truth, List<double[]> pairs) {
        this.truth = truth;
        this.errors = pairs.stream().mapToDouble(pair -> pair[0] - truth).toArray();
        this.standardErrors = pairs.stream().mapToDouble(pair -> pair[1]).toArray();
    }

    /** A fit's estimate of a parameter, and its standard error. */
    public static double[] pair(Fit fit, String parameter) {
        return new double[] {
            fit.model().parameter(parameter), fit.standardErrors().getOrDefault(parameter, Double.NaN)
        };
    }

    /** The estimates of each named parameter, over the fits of so many draws from a model. */
    public static List<Estimates> of(Model truth, List<String> names, int draws, IntFunction<Fit> fitOfDraw) {
        List<List<double[]>> pairs = Parallel.map(draws, draw -> {
            Fit fit = fitOfDraw.apply(draw);
            return names.stream().map(name -> pair(fit, name)).toList();
        });
        return IntStream.range(0, names.size())
                .mapToObj(p -> new Estimates(
                        truth.parameter(names.get(p)),
                        pairs.stream().map(all -> all.get(p)).toList()))
                .toList();
    }

    public double mean() {
        return truth + bias();
    }

    public double bias() {
        return Vectors.sum(errors) / errors.length;
    }

    public double rmse() {
        return Math.sqrt(Vectors.dot(errors, errors) / errors.length);
    }

    public double standardDeviation() {
        return Math.sqrt((rmse() * rmse() - bias() * bias()) * errors.length / (errors.length - 1));
    }

    /** The share of 95% intervals that hold the truth. A withheld standard error counts as a miss. */
    public double coverage() {
        return (double) IntStream.range(0, errors.length)
                        .filter(i -> Math.abs(errors[i]) <= Z_95 * standardErrors[i])
                        .count()
                / errors.length;
    }
}
