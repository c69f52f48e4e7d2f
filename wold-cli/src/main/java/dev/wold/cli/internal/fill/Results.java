package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a command says of its predictions. They are counted, scored and previewed as their strips go by. */
final class Results {
    private final Scene scene;
    private final List<Integer> bands;
    private final Optional<Raster> truth;
    private final double level;
    private final Optional<Review> review;
    private final List<Tally> tallies = new ArrayList<>();
    /** Those of each band, if the truth was given. */
    private final List<Scores> scores = new ArrayList<>();

    Results(Scene scene, List<Integer> bands, Optional<Raster> truth, double level, Optional<Review> review) {
        this.scene = scene;
        this.bands = bands;
        this.truth = truth;
        this.level = level;
        this.review = review;
    }

    /** Takes the rows of a band from row {@code top} on. Bands come in order, each from the top down. */
    void add(int top, Prediction strip) {
        if (top == 0) {
            tallies.add(new Tally(bands.get(tallies.size()), strip));

        } else {
            tallies.get(tallies.size() - 1).add(strip);
        }
        int height = strip.values().rows();
        review.ifPresent(watcher -> watcher.add(tallies.size() - 1, top, strip));
        truth.ifPresent(file -> {
            Grid values = file.read(file.bands().get(tallies.size() - 1), top, 0, height, scene.cols());
            Scores own = Scores.of(strip, values, level);
            scores.add(top == 0 ? own : scores.remove(scores.size() - 1).plus(own));
        });
    }

    /** What the command prints. */
    Result result(int tiles, int resumed) {
        Tally.requireData(tallies);
        Map<String, Object> json = Tally.json(tallies);
        Summary summary = Tally.summary(tallies);
        if (tiles > 1) {
            json.put("tiles", tiles);
            json.put("resumed", resumed);
            summary.value(
                    "Tiles",
                    tiles
                            + (tallies.size() > 1 ? " in each band" : "")
                            + (resumed > 0 ? "; " + resumed + " were already finished" : ""));
        }
        Result result = new Result(json, summary);
        return scores.stream()
                .reduce(Scores::plus)
                .map(all -> Truth.add(result, all, scores.size()))
                .orElse(result);
    }

    /** A result with the self-check. */
    Result checked(Result result) {
        return review.orElseThrow().checked(result, tallies);
    }

    /** The report. */
    Page page(String name) {
        return review.orElseThrow().page(name, tallies, scores);
    }
}
