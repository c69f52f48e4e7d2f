package dev.wold.bench;

import dev.wold.analyse.Scores;
import dev.wold.grid.Grid;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How one filler did on one grid. The scores that need standard errors are NaN if it gives none. */
record Result(double rmse, double crps, double intervalScore, double coverage, double seconds) {
    static Result of(Grid gappy, Grid truth, Grid filled, @Nullable Grid errors, double seconds) {
        Scores scores = Scores.of(gappy, filled, errors == null ? filled.map(value -> 0) : errors, truth);
        return errors == null
                ? new Result(scores.rmse(), Double.NaN, Double.NaN, Double.NaN, seconds)
                : new Result(scores.rmse(), scores.crps(), scores.intervalScore(), scores.coverage(), seconds);
    }

    static Result mean(List<Result> results) {
        return new Result(
                mean(results, Result::rmse),
                mean(results, Result::crps),
                mean(results, Result::intervalScore),
                mean(results, Result::coverage),
                mean(results, Result::seconds));
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> part) {
        return results.stream().mapToDouble(part).average().orElseThrow();
    }
}
