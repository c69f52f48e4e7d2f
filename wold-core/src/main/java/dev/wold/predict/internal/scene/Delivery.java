package dev.wold.predict.internal.scene;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.Plausibility;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Hands the layers of a scene to a sink, and gathers their warnings. */
final class Delivery {
    /** So many layers with the same warning get one line together. */
    private static final int FOLDED_FROM = 4;

    private final Scene scene;
    private final Optional<Globe> globe;
    private final Sink sink;
    private final Progress progress;
    private final NeverObserved never;
    private final Map<String, List<Warning>> byCode = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    Delivery(Scene scene, Optional<Globe> globe, Sink sink, Progress progress) {
        this.globe = globe;
        this.scene = scene;
        this.sink = sink;
        this.progress = progress;
        this.never = new NeverObserved(scene);
    }

    /** Delivers a layer in one piece. */
    void whole(int layer, Supplier<Solved> solved) {
        note(scene.naming(layer, () -> {
            Solved flat = solved.get();
            Window area = new Window(0, 0, flat.input().rows(), flat.input().cols());
            Window all = new Window(0, 0, scene.rows(), scene.cols());
            return accept(
                            layer,
                            0,
                            globe.map(round -> round.restore(
                                            flat,
                                            area,
                                            layer,
                                            all,
                                            scene.source(layer).read(all)))
                                    .orElse(flat))
                    .warnings();
        }));
    }

    /** Delivers a layer strip by strip, given what lays the predictions over a strip of the input. */
    void inStrips(int layer, int side, BiFunction<Grid, Window, Solved> over, List<Warning> ofTiles) {
        Tiling tiling = new Tiling(scene.rows(), scene.cols(), side);
        List<Window> strips = sink.takesWholeLayers() ? List.of(tiling.scene()) : tiling.strips();
        note(scene.naming(layer, () -> {
            Plausibility review = new Plausibility();
            List<Cell> wild = new ArrayList<>();
            for (int i = 0; i < strips.size(); i++) {
                progress.report(
                        "Writing",
                        (long) layer * strips.size() + i,
                        (long) scene.layers().size() * strips.size());
                Window strip = strips.get(i);
                Patch own = scene.source(layer).read(strip);
                Prediction part = accept(
                        layer,
                        strip.top(),
                        globe.map(round -> round.restore(
                                        over.apply(own.values(), round.flat(strip)),
                                        round.flat(strip),
                                        layer,
                                        strip,
                                        own))
                                .orElseGet(() -> over.apply(own.values(), strip)));
                part.outliers().forEach(cell -> wild.add(new Cell(strip.top() + cell.row(), cell.col())));
                review.add(part.input(), part.values(), part.standardErrors(), part.outliers());
            }
            return Stream.concat(
                            (globe.isPresent() ? Globe.naming(wild, ofTiles) : ofTiles).stream(),
                            review.warnings().stream())
                    .toList();
        }));
    }

    private Prediction accept(int layer, int top, Solved solved) {
        Prediction prediction = Prediction.of(solved);
        never.add(layer, top, prediction);
        sink.accept(layer, top, prediction);
        return prediction;
    }

    private void note(List<Warning> found) {
        warnings.addAll(found);
        found.forEach(warning -> byCode.computeIfAbsent(warning.code(), code -> new ArrayList<>())
                .add(warning));
    }

    /** The warnings of all layers. Those of a joint fill are kept short, since it may have hundreds of layers. */
    List<Warning> warnings(boolean joint) {
        if (!joint) {
            return warnings;
        }
        List<Warning> folded = new ArrayList<>(never.warnings());
        byCode.forEach((code, same) -> {
            if (code.equals("no-gaps") && same.size() < scene.layers().size()) {
                return;
            }
            folded.addAll(
                    same.size() < FOLDED_FROM
                            ? same
                            : List.of(new Warning(
                                    code,
                                    Messages.of(same.get(0)) + " " + (same.size() - 1)
                                            + " more layers have a warning of this kind.")));
        });
        return folded;
    }
}
