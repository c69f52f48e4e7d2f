package dev.wold.estimate.internal.bayes;

import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ParameterSpace.Coordinate;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The priors of {@code bayes}: the user's, else the family's where the fit is shrunk, and weak normal ones elsewhere. */
public final class Priors {
    /** The spreads are wide enough to leave the estimate to the data, and keep a flat direction proper. */
    private static final double COEFFICIENT_SPREAD = 2;

    private static final double LOG_VARIANCE_SPREAD = 5;
    private static final double LOG_SPREAD = 2.5;
    private static final double NOISE_SHARE = 0.1;

    private Priors() {}

    /** The prior of each coordinate. Those of variances are centred by the variance of the data. */
    public static List<Prior> of(ParameterSpace space, double dataVariance) {
        List<Prior> own = space.priors();
        return IntStream.range(0, space.size())
                .mapToObj(i -> own.get(i).precision() > 0
                        ? own.get(i)
                        : weak(space.coordinates().get(i).domain(), dataVariance))
                .toList();
    }

    /** The same with the user's own in their place, each given by its mean and standard deviation. */
    static List<Prior> of(ParameterSpace space, double dataVariance, Map<String, List<Double>> given) {
        List<Prior> priors = new ArrayList<>(of(space, dataVariance));
        // A series sorts before its coefficients, so the prior of one of those overrides that of the series.
        given.forEach((name, moments) -> {
            int[] named = IntStream.range(0, space.size())
                    .filter(i -> isNamed(space.coordinates().get(i), name))
                    .toArray();
            if (named.length == 0) {
                throw new InputException(
                        "{@prior} names " + name + ", which is no free parameter of the spectrum. Those are: "
                                + String.join(
                                        ", ",
                                        space.coordinates().stream()
                                                .map(Coordinate::name)
                                                .toList()) + ". The trend's prior is flat.");
            }
            for (int i : named) {
                priors.set(
                        i,
                        space.coordinates().get(i).domain().logarithmic()
                                ? lognormal(name, moments.get(0), moments.get(1))
                                : normal(moments.get(0), moments.get(1)));
            }
        });
        return priors;
    }

    private static boolean isNamed(Coordinate coordinate, String name) {
        return coordinate.names().contains(name)
                || (coordinate.name().startsWith(name + "[") && coordinate.domain() != Term.Domain.LOG_VARIANCE);
    }

    private static Prior lognormal(String name, double mean, double deviation) {
        if (!(mean > 0)) {
            throw new InputException(
                    name + " is positive, so the mean of its {@prior} must be above 0, not " + mean + ".");
        }
        double variance = Math.log1p(deviation * deviation / mean / mean);
        return normal(Math.log(mean) - variance / 2, Math.sqrt(variance));
    }

    private static Prior weak(Term.Domain domain, double dataVariance) {
        return switch (domain) {
            case VARIANCE, LOG_VARIANCE -> normal(Math.log(dataVariance), LOG_VARIANCE_SPREAD);
            case NOISE_VARIANCE -> normal(Math.log(NOISE_SHARE * dataVariance), LOG_SPREAD);
            case POSITIVE -> normal(0, LOG_SPREAD);
            default -> normal(0, COEFFICIENT_SPREAD);
        };
    }

    private static Prior normal(double mean, double spread) {
        return new Prior(mean, 1 / (spread * spread));
    }

    /** The priors in words, by parameter, each with its mean and standard deviation. */
    public static Map<String, String> stated(ParameterSpace space, List<Prior> priors, List<String> trend) {
        Map<String, String> stated = new LinkedHashMap<>();
        for (int i = 0; i < space.size(); i++) {
            String text = String.format(
                    Locale.ROOT,
                    "%snormal(%.3g, %.3g)",
                    space.coordinates().get(i).domain().logarithmic() ? "log" : "",
                    priors.get(i).mean(),
                    1 / Math.sqrt(priors.get(i).precision()));
            space.coordinates().get(i).names().forEach(name -> stated.put(name, text));
        }
        space.names().forEach(name -> stated.putIfAbsent(name, "a product of others"));
        trend.forEach(name -> stated.put(name, "flat"));
        return stated;
    }
}
