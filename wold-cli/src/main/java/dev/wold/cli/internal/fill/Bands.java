package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.scene.BandFiller;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.EmptyBand;
import dev.wold.predict.internal.fill.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A prediction for each band of a file.
 *
 * @param numbers the bands, counted from 0
 * @param predictions one for each
 */
record Bands(List<Integer> numbers, List<Prediction> predictions) {
    /** Predicts one band after another. Among several, warnings and errors name their band. */
    static Bands predict(Run run, Raster raster, Function<Grid, Prediction> predictor) {
        List<Prediction> predictions = new ArrayList<>();
        for (int band : raster.bands()) {
            Grid grid = raster.read(band);
            run.warn(BandFiller.naming(band, raster.bands(), () -> {
                Prediction prediction = predictor.apply(grid);
                predictions.add(prediction);
                return prediction.warnings();
            }));
        }
        return new Bands(raster.bands(), predictions);
    }

    /** Fills every band. Among several, one without data is left as it is. */
    static Bands fill(Run run, Raster raster, FillOptions options) {
        Bands bands = predict(
                run,
                raster,
                grid -> raster.bands().size() > 1
                                && EmptyBand.is(Targets.usable(grid, options).observed())
                        ? EmptyBand.unfilled(grid)
                        : Prediction.fill(grid, options));
        Tally.requireData(bands.tallies());
        return bands;
    }

    List<Tally> tallies() {
        List<Tally> tallies = new ArrayList<>();
        for (int i = 0; i < numbers.size(); i++) {
            tallies.add(new Tally(numbers.get(i), predictions.get(i)));
        }
        return tallies;
    }

    /** The JSON of {@code fill}, which can be added to. */
    Map<String, Object> json() {
        return Tally.json(tallies());
    }

    Summary summary() {
        return Tally.summary(tallies());
    }
}
