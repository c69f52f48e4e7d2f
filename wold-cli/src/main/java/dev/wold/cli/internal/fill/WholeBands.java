package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.shell.Run;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A prediction of each band of a file, by a command that holds its grids whole.
 *
 * @param raster the file
 * @param predictions one for each of its bands
 */
record WholeBands(Raster raster, List<Prediction> predictions) {
    /** Predicts one band after another. Among several, warnings and errors name their band. */
    static WholeBands predict(Run run, Raster raster, Function<Grid, Prediction> predictor) {
        Scene scene = SceneFill.of(raster, FillOptions.defaults()).scene();
        List<Prediction> predictions = new ArrayList<>();
        for (int layer = 0; layer < scene.layers().size(); layer++) {
            Grid grid = raster.read(raster.bands().get(layer));
            run.warn(scene.naming(layer, () -> {
                Prediction prediction = predictor.apply(grid);
                predictions.add(prediction);
                return prediction.warnings();
            }));
        }
        return new WholeBands(raster, predictions);
    }

    /** Writes the outputs, and gathers what is to be said of them. */
    Results deliver(
            Run run,
            PredictionOutputs outputs,
            Truth truth,
            ReadArguments reading,
            FillOptions options,
            boolean previewed) {
        outputs.write(run, raster, predictions);
        Grid first = predictions.get(0).input();
        Scene scene = new Scene(
                first.rows(),
                first.cols(),
                predictions.stream()
                        .map(band -> Scene.of(band.input(), options).layers().get(0))
                        .toList(),
                List.of(),
                false);
        Optional<Review> review = previewed
                ? Optional.of(new Review(scene, Review.labels(raster), options, outputs.level(), true))
                : Optional.empty();
        Results results = new Results(scene, raster.bands(), truth.open(run, reading, scene), outputs.level(), review);
        predictions.forEach(band -> results.add(0, band));
        return results;
    }
}
