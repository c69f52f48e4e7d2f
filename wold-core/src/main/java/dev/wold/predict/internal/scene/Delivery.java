package dev.wold.predict.internal.scene;

import dev.wold.grid.Cell;
import dev.wold.predict.AutomaticCall;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.draw.BroadErrors;
import dev.wold.predict.internal.draw.KrigingErrors;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.screen.Plausibility;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands the layers of a scene to a sink, and gathers their warnings. */
final class Delivery {
    /** So many layers with the same warning get one line together. */
    private static final int FOLDED_FROM = 4;

    private final Scene scene;
    private final Optional<Globe> globe;
    private final boolean joint;
    private final Sink sink;
    private final Progress progress;
    private final NeverObserved never;
    private final SceneDates dates;
    /** Names the stores in which the scores of draws wait, so that no other run takes them for its own. */
    private final String scratch = TileStore.SCRATCH + UUID.randomUUID();

    private final List<Warning> warnings = new ArrayList<>();
    private final Set<String> usedGuides = new HashSet<>();
    private boolean anyGaps;
    private boolean anyFilled;

    Delivery(Scene scene, Optional<Globe> globe, boolean joint, Sink sink, Progress progress) {
        this.scene = scene;
        this.globe = globe;
        this.joint = joint;
        this.sink = sink;
        this.progress = progress;
        this.never = new NeverObserved(scene);
        this.dates = new SceneDates(scene, joint);
    }

    /** Delivers a layer in one piece, given the law of all of it. */
    void whole(int layer, GapLaw filled) {
        GapLaw law = filled.correlation()
                .map(kriged -> filled.withErrors(KrigingErrors.of(kriged, filled.cells(), dates.of(layer))))
                .orElse(filled);
        Window all = new Window(0, 0, scene.rows(), scene.cols());
        deliver(
                layer,
                List.of(all),
                area -> globe.isEmpty() ? law : law.moved(cell -> cell - area.top() * area.width()));
    }

    /** Delivers a layer from its finished tiles, given the cells that they were filled from. */
    void fromTiles(
            int layer, Assembly assembly, TileStore store, LayerSource source, Function<String, TileStore> stores) {
        Tiling tiling = assembly.plan().tiling();
        TileErrors errors =
                new TileErrors(tiling, store, source, dates.of(layer), name -> stores.apply(scratch + "." + name));
        inStrips(layer, tiling.side(), area -> assembly.within(area, store).withErrors(errors.within(area)));
    }

    /** Delivers a layer strip by strip, given the law of any rectangle of the scene that was filled. */
    void inStrips(int layer, int side, Function<Window, GapLaw> laws) {
        Tiling tiling = new Tiling(scene.rows(), scene.cols(), side);
        deliver(layer, sink.takesWholeLayers() ? List.of(tiling.scene()) : tiling.strips(), area -> {
            progress.report(
                    "Writing",
                    (long) layer * scene.rows() + Math.min(area.top(), scene.rows()),
                    (long) scene.layers().size() * scene.rows());
            return laws.apply(area);
        });
    }

    private void deliver(int layer, List<Window> strips, Function<Window, GapLaw> laws) {
        warnings.addAll(scene.naming(layer, () -> {
            if (strips.size() == 1) {
                return accept(layer, strips.get(0), laws).warnings();
            }
            Plausibility review = new Plausibility();
            List<Cell> wild = new ArrayList<>();
            List<AutomaticCall> calls = List.of();
            GapLaw last = GapLaw.unfilled();
            for (Window strip : strips) {
                Prediction part = accept(layer, strip, laws);
                part.outliers().forEach(cell -> wild.add(new Cell(strip.top() + cell.row(), cell.col())));
                if (part.circular().isEmpty()) {
                    review.add(part.input(), part.values(), part.standardErrors(), part.outliers());
                }
                calls = AutomaticCall.joined(calls, part.calls(), strip.top());
                last = part.law();
            }
            return Stream.concat(last.warnings(wild, calls).stream(), review.warnings().stream())
                    .toList();
        }));
    }

    private Prediction accept(int layer, Window strip, Function<Window, GapLaw> laws) {
        Patch own = scene.source(layer).read(strip);
        GapLaw local = globe.map(round -> round.restore(laws.apply(round.flat(strip)), layer, strip, own))
                .orElseGet(() -> laws.apply(strip));
        BroadErrors broad = new BroadErrors(
                own.values(), strip.top(), globe.map(Globe::period).orElse(0));
        GapLaw law = local.errors()
                .map(errors ->
                        local.withErrors(broad.addTo(errors, local.applied().use(), dates.of(layer))))
                .orElse(local);
        boolean gaps = own.values().observed() < strip.size();
        boolean idle = !joint
                && strip.height() == scene.rows()
                && law.cells().length == 0
                && law.applied().use().krigesValues();
        Prediction prediction = Prediction.of(own.values(), idle ? law.withWarnings(List.of(noGaps(gaps))) : law);
        law.guides().stream()
                .filter(guide -> guide.layer().isEmpty())
                .forEach(guide -> usedGuides.add(series(guide.name())));
        anyGaps |= gaps;
        anyFilled |= law.cells().length > 0 || !prediction.modelled();
        if (joint) {
            never.add(layer, strip.top(), prediction);
        }
        sink.accept(layer, strip.top(), prediction);
        return prediction;
    }

    /** What the layers of a guide's file share in their names, and the files of a series. */
    private static String series(String guide) {
        return guide.replaceFirst(", .*", "").replaceAll("\\d{4}[\\dT_.-]*", "");
    }

    private List<Warning> unusedGuides() {
        Set<String> said = new HashSet<>(usedGuides);
        return scene.helpers().stream()
                .filter(guide -> guide.outside() && said.add(series(guide.name())))
                .map(guide -> new Warning(
                        "guide-unused",
                        guide.name().replaceFirst(", .*", "")
                                + " was given as a guide, but had no weight to speak of in any layer. A guide must see some of"
                                + " the gaps and follow the data. For a layer without data, both must have dates."))
                .toList();
    }

    private static Warning noGaps(boolean someAreLeft) {
        return new Warning(
                "no-gaps",
                someAreLeft
                        ? "There are no gaps to fill within the limits that were set, so the grid is unchanged."
                        : "There are no gaps to fill, so the grid is unchanged. If a value such as 0 marks them, use {@nodata}; if another grid does, {@clouds}.");
    }

    /** The warnings of all layers. Those of a joint fill are kept short, since it may have hundreds of layers. */
    List<Warning> warnings() {
        if (!joint) {
            return warnings;
        }
        List<Warning> folded = new ArrayList<>(anyFilled ? never.warnings() : List.of(noGaps(anyGaps)));
        folded.addAll(anyGaps ? unusedGuides() : List.of());
        warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
                .forEach((code, same) -> folded.addAll(
                        same.size() < FOLDED_FROM
                                ? same
                                : List.of(new Warning(
                                        code,
                                        Messages.of(same.get(0)) + " " + (same.size() - 1)
                                                + " more layers have a warning of this kind."))));
        return folded;
    }
}
