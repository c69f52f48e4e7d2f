package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a command says of its predictions. They are counted, scored and previewed as their strips go by. */
final class Results {
    private final Scene scene;
    private final List<Integer> bands;
    private final Optional<Raster> truth;
    private final double level;
    private final boolean previewed;
    private final List<Tally> tallies = new ArrayList<>();
    private Optional<Scores> scores = Optional.empty();
    private @Nullable Overview current;

    /** That of the band with the most cells filled so far. */
    private @Nullable Overview shown;

    Results(Scene scene, List<Integer> bands, Optional<Raster> truth, double level, boolean previewed) {
        this.scene = scene;
        this.bands = bands;
        this.truth = truth;
        this.level = level;
        this.previewed = previewed;
    }

    /** Takes the rows of a band from row {@code top} on. Bands come in order, each from the top down. */
    void add(int top, Prediction strip) {
        if (top == 0) {
            tallies.add(new Tally(bands.get(tallies.size()), strip));
            current = previewed ? new Overview(scene.rows(), scene.cols(), strip) : null;
        } else {
            tallies.get(tallies.size() - 1).add(strip);
        }
        int height = strip.values().rows();
        if (current != null) {
            current.add(top, strip);
            shown = top + height == scene.rows() && Tally.mostFilled(tallies) == tallies.size() - 1 ? current : shown;
        }
        truth.ifPresent(file -> {
            Grid values = file.read(file.bands().get(tallies.size() - 1), top, 0, height, scene.cols());
            Scores own = Scores.of(strip, values, level);
            scores = Optional.of(scores.map(sum -> sum.plus(own)).orElse(own));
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
        return Truth.add(new Result(json, summary), scores);
    }

    /** The report, under the options that made the predictions. */
    Page page(String name, FillOptions options, boolean tiled) {
        LayerSource layer = scene.source(Tally.mostFilled(tallies));
        return FillPage.of(name, tallies, Objects.requireNonNull(shown).view(layer, options, tiled), scores);
    }
}
