package dev.wold.predict.internal.decompose;

import dev.wold.describe.internal.Periodogram;
import dev.wold.internal.kriging.Whitening;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Under one model, adds the strongest wave or stripes to those already known, and looks again, until none stands out. */
final class PatternSearch {
    private static final int MOST_WAVES = 16;
    private static final int MOST_STRIPES = 6;
    private static final int MOST_RIDGES = 8;
    private static final int MOST_FRESH_FITS = 3;

    /** A line that fails is tried under a fresh fit only if it has this many times the model's power. */
    private static final double WORTH_A_FIT = 2.5;

    /** The equations are dense in the lines' offsets. */
    private static final int MOST_COEFFICIENTS = 5000;

    /** Every line through a wave gains about what the wave does, so stripes must gain this many times more. */
    private static final double LINE_OVER_POINT = 3;

    /** Coefficients start with this multiple of the data's variance. */
    private static final double VAGUE = 100;

    final List<Warning> warnings = new ArrayList<>();

    private final Whitening whitening;
    private final Observations data;
    private final Scanner scanner;
    private final Function<double[], Whitening> refit;
    private final long seed;
    private final List<Stripes> rejected = new ArrayList<>();
    private PatternFit fit;

    /** Starts from known patterns. The function gives the model of the data less some values. */
    PatternSearch(Whitening whitening, List<Pattern> known, Function<double[], Whitening> refit, long seed) {
        this.refit = refit;
        this.whitening = whitening;
        this.data = whitening.data;
        this.scanner = new Scanner(whitening);
        this.seed = seed;
        this.fit = PatternFit.settled(whitening, known, seed);
    }

    /** The fit of all the patterns. */
    PatternFit run() {
        boolean more = true;
        while (more) {
            more = step();
        }
        return fit;
    }

    private boolean step() {
        double[] weighted = scanner.weighted(fit.drawn(seed));
        Periodogram statistics = scanner.scan(weighted);
        List<Stripes> excluded = new ArrayList<>(rejected);
        fit.patterns.stream()
                .filter(Stripes.class::isInstance)
                .map(Stripes.class::cast)
                .forEach(excluded::add);
        Optional<PointSearch.Peak> peak = new PointSearch(statistics, data.rows, data.cols).best(fit.patterns);
        Optional<LineSearch.Line> line = rejected.size() < MOST_RIDGES
                ? new LineSearch(statistics, weighted, data).best(excluded, VAGUE * data.variance())
                : Optional.empty();
        if (line.isPresent()
                && (peak.isEmpty()
                        || line.get().gain() > LINE_OVER_POINT * peak.get().gain())) {
            tryStripes(line.get());
            return true;
        }
        if (peak.isEmpty()) {
            return false;
        }
        if (count(Wave.class) == MOST_WAVES) {
            limit("Only the " + MOST_WAVES + " strongest waves were taken out; more remain.");
            return false;
        }
        fit = with(Wave.at(peak.get().down(), peak.get().across(), data.rows, data.cols, VAGUE * data.variance()));
        return true;
    }

    private void tryStripes(LineSearch.Line line) {
        Stripes stripes = line.stripes();
        int coefficients = fit.patterns.stream()
                .mapToInt(pattern -> pattern.width() * pattern.lines())
                .sum();
        if (count(Stripes.class) == MOST_STRIPES
                || coefficients + stripes.width() * stripes.lines() > MOST_COEFFICIENTS) {
            limit("There may be stripes along " + stripes.direction() + ", but they were left in: the limits are "
                    + MOST_STRIPES + " sets of stripes and " + MOST_COEFFICIENTS + " lines in all.");
            rejected.add(stripes);
            return;
        }
        PatternFit tried = with(stripes);
        if (scanner.lines(tried.drawn(seed)).confirms(line, scanner.precision) || confirmedAfresh(line, tried)) {
            fit = tried;
        } else {
            rejected.add(stripes);
        }
    }

    /** Stripes on a smooth field bend the model so far that a ridge seems to remain. One fitted without them does not. */
    private boolean confirmedAfresh(LineSearch.Line line, PatternFit tried) {
        if (line.mean() < WORTH_A_FIT || rejected.size() >= MOST_FRESH_FITS) {
            return false;
        }
        Whitening fresh = refit.apply(tried.unshrunk().fitted());
        Scanner again = new Scanner(fresh);
        LineSearch.Line anew = again.lines(new PatternFit(fresh, fit.patterns).drawn(seed))
                .measure((Stripes) tried.patterns.get(fit.patterns.size()));
        return again.lines(PatternFit.settled(fresh, tried.patterns, seed).drawn(seed))
                .confirms(anew, again.precision);
    }

    private void limit(String message) {
        warnings.add(new Warning("decomposition-limit", message));
    }

    private long count(Class<? extends Pattern> kind) {
        return fit.patterns.stream().filter(kind::isInstance).count();
    }

    private PatternFit with(Pattern pattern) {
        List<Pattern> patterns = new ArrayList<>(fit.patterns);
        patterns.add(pattern);
        return PatternFit.settled(whitening, patterns, seed);
    }
}
