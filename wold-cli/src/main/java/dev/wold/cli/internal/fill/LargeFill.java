package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fill that is tiled or too large to hold: it is counted, scored and previewed as its strips go by. */
final class LargeFill implements SceneFill.Listener {
    private final Raster raster;
    private final Optional<Raster> truth;
    private final double level;
    private final boolean previewed;
    private final List<Tally> tallies = new ArrayList<>();
    private Optional<Scores> scores = Optional.empty();
    private @Nullable Overview current;
    /** That of the band with the most cells filled so far. */
    private @Nullable Overview shown;

    LargeFill(Raster raster, Optional<Raster> truth, double level, boolean previewed) {
        this.raster = raster;
        this.truth = truth;
        this.level = level;
        this.previewed = previewed;
    }

    /** Whether a file needs tiles, or has more bands than can be held with their predictions. */
    static boolean needed(Raster raster, FillOptions options) {
        long band = (long) Heap.BYTES_PER_HELD_CELL * raster.rows() * raster.cols();
        int bands = raster.bands().size();
        Heap heap = Heap.available();
        return !heap.holds(band * bands)
                || heap.beside(band * (bands - 1))
                        .tiling(raster.rows(), raster.cols(), options)
                        .isPresent();
    }

    @Override
    public void accept(int band, int top, Prediction strip) {
        if (top == 0) {
            tallies.add(new Tally(band, strip));
            current = previewed ? new Overview(raster.rows(), raster.cols(), strip) : null;
        } else {
            tallies.get(tallies.size() - 1).add(strip);
        }
        int height = strip.values().rows();
        if (current != null) {
            current.add(top, strip);
            shown = top + height == raster.rows() && Tally.mostFilled(tallies) == tallies.size() - 1 ? current : shown;
        }
        truth.ifPresent(file -> {
            Grid values = file.read(file.bands().get(tallies.size() - 1), top, 0, height, raster.cols());
            Scores own = Scores.of(strip, values, level);
            scores = Optional.of(scores.map(own::plus).orElse(own));
        });
    }

    Optional<Scores> scores() {
        return scores;
    }

    /** What the command prints, short of the scores. */
    Result result(SceneFill.Result done) {
        Tally.requireData(tallies);
        Map<String, Object> json = Tally.json(tallies);
        json.put("tiles", done.tiles());
        json.put("resumed", done.resumed());
        Summary summary = Tally.summary(tallies);
        if (done.tiles() > 1) {
            summary.value(
                    "Tiles",
                    done.tiles()
                            + (tallies.size() > 1 ? " in each band" : "")
                            + (done.resumed() > 0 ? "; " + done.resumed() + " were already finished" : ""));
        }
        return new Result(json, summary);
    }

    Page page(String name, Optional<Raster> mask, List<Raster> covariates, FillOptions options) {
        int band = tallies.get(Tally.mostFilled(tallies)).band();
        Scene scene = window -> new Scene.Patch(
                read(raster, band, window),
                mask.map(layer -> read(layer, layer.bands().get(0), window)),
                covariates.stream()
                        .map(layer -> read(layer, layer.bands().get(0), window))
                        .toList());
        return FillPage.of(name, tallies, Objects.requireNonNull(shown).view(scene, options), scores);
    }

    private static Grid read(Raster layer, int band, Window window) {
        return layer.read(band, window.top(), window.left(), window.height(), window.width());
    }
}
