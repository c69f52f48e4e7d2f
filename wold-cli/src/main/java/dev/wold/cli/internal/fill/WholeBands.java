package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.shell.Run;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * A prediction of each band of a file, by a command that holds its grids whole.
 *
 * @param raster the file
 * @param part its bands as a scene
 * @param predictions one for each of its bands
 */
record WholeBands(Raster raster, FileStack.Part part, List<Prediction> predictions) {
    /** Predicts one band after another, given each one's options. Among several, warnings and errors name their band. */
    static WholeBands predict(
            Run run,
            Raster raster,
            IntFunction<FillOptions> options,
            BiFunction<Grid, FillOptions, Prediction> predictor) {
        FileStack.Part part =
                SceneFill.of(raster, FillOptions.defaults()).stack().parts().get(0);
        List<Prediction> predictions = new ArrayList<>();
        for (int layer = 0; layer < part.slots().size(); layer++) {
            int band = part.slots().get(layer).band();
            Grid grid = raster.read(band);
            FillOptions own = part.scene().layers().get(layer).declared().in(options.apply(band));
            run.warn(part.scene().naming(layer, () -> {
                Prediction prediction = predictor.apply(grid, own);
                predictions.add(prediction);
                return prediction.warnings();
            }));
        }
        return new WholeBands(raster, part, predictions);
    }

    /** Writes the outputs, and gathers what is to be said of them. */
    Results deliver(Run run, PredictionOutputs outputs, Optional<Raster> truth) {
        outputs.write(run, raster, predictions);
        Results results = new Results(outputs.level());
        LayerNames names = new LayerNames(part);
        for (int layer = 0; layer < predictions.size(); layer++) {
            results.add(Tally.Origin.of(part, names, layer, ""), 0, predictions.get(layer), truth);
        }
        return results;
    }

    /** What a report needs of them. */
    Review review(FillOptions options, double level) {
        Grid first = predictions.get(0).input();
        Window all = new Window(0, 0, first.rows(), first.cols());
        List<Scene.Layer> layers = new ArrayList<>();
        for (Scene.Layer own : part.scene().layers()) {
            Patch patch = Patch.of(predictions.get(layers.size()).input(), options);
            layers.add(new Scene.Layer(own.name(), patch::cut, own.number(), own.time(), own.band(), own.declared()));
        }
        FileStack.Part shown = new FileStack.Part(
                new Scene(
                        first.rows(),
                        first.cols(),
                        layers,
                        List.of(),
                        part.scene().dated()),
                part.slots().stream()
                        .map(slot -> new FileStack.Slot(slot.file(), slot.band(), all, slot.time(), slot.legend()))
                        .toList());
        Review review = new Review(List.of(shown), options.withSeparately(true), level, true);
        for (int layer = 0; layer < predictions.size(); layer++) {
            review.add(layer, 0, predictions.get(layer));
        }
        return review;
    }
}
