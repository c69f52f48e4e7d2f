package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Header;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.EmptyBand;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Strips;
import dev.wold.predict.internal.scene.TiledFill;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Fills the bands of a file one after another, whole or in tiles, and hands each over in strips.
 *
 * @param files what is read
 * @param options what the user asked for
 * @param tiling how a band is cut, unless it is solved at once
 * @param tiler what fills a band's tiles: this machine, or a cluster
 */
public record BandFiller(SceneFiles files, FillOptions options, Optional<Tiling> tiling, IntFunction<TiledFill> tiler) {
    /** Fills a band, and returns its warnings. */
    public List<Warning> fill(int band, ObjIntConsumer<Prediction> sink) {
        List<Integer> bands = files.input().bands();
        return naming(
                band, bands, () -> bands.size() > 1 && isEmpty(band) ? unchanged(band, sink) : predict(band, sink));
    }

    /** Does work on a band and returns its warnings. Among several bands, these and any error name it. */
    public static List<Warning> naming(int band, List<Integer> bands, Supplier<List<Warning>> work) {
        String prefix = bands.size() > 1 ? "Band " + (band + 1) + ": " : "";
        List<Warning> warnings;
        try {
            warnings = work.get();
        } catch (InputException problem) {
            throw new InputException(prefix + Messages.of(problem), problem);
        } catch (ComputationException problem) {
            throw new ComputationException(prefix + Messages.of(problem), problem);
        }
        return warnings.stream()
                .map(warning -> Messages.prefixed(prefix, warning))
                .toList();
    }

    private List<Warning> predict(int band, ObjIntConsumer<Prediction> sink) {
        if (tiling.isPresent()) {
            return Strips.predict(tiler.apply(band), files.scene(band), sink);
        }
        Scene.Patch all = files.scene(band).read(strips().get(0));
        Prediction prediction = Prediction.fill(all.values(), all.in(options));
        sink.accept(prediction, 0);
        return prediction.warnings();
    }

    private List<Window> strips() {
        Header header = files.input().header();
        return tiling.map(Strips::of).orElse(List.of(new Window(0, 0, header.rows(), header.cols())));
    }

    private boolean isEmpty(int band) {
        long observed = 0;
        for (Iterator<Window> strips = strips().iterator(); strips.hasNext() && EmptyBand.is(observed); ) {
            observed += files.scene(band).read(strips.next()).usable().observed();
        }
        return EmptyBand.is(observed);
    }

    private List<Warning> unchanged(int band, ObjIntConsumer<Prediction> sink) {
        for (Window strip : strips()) {
            sink.accept(EmptyBand.unfilled(files.scene(band).read(strip).values()), strip.top());
        }
        return List.of(EmptyBand.WARNING);
    }
}
