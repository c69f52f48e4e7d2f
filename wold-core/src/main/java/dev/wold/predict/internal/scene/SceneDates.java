package dev.wold.predict.internal.scene;

import dev.wold.predict.internal.draw.DateLinks;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The links between a scene's dates. Its layers are read for them only once something is drawn. */
final class SceneDates {
    /** A layer with fewer observed cells says next to nothing of its own level. */
    private static final int FEW_CELLS = 10;

    private static final int SAMPLE_SIDE = 256;

    private final Scene scene;
    private final boolean joint;
    private final Map<Integer, DateLinks> bands = new ConcurrentHashMap<>();

    SceneDates(Scene scene, boolean joint) {
        this.scene = scene;
        this.joint = joint;
    }

    /** The past of a layer. */
    Supplier<DateLinks.Past> of(int layer) {
        Scene.Layer own = scene.layer(layer);
        return () -> bands.computeIfAbsent(own.band(), this::links).of(own.number());
    }

    private DateLinks links(int band) {
        Window middle = new Window(scene.rows() / 2, scene.cols() / 2, 0, 0)
                .grown(SAMPLE_SIDE / 2)
                .within(new Window(0, 0, scene.rows(), scene.cols()));
        return new DateLinks(
                scene.all().stream()
                        .filter(layer -> !layer.outside() && layer.band() == band)
                        .sorted(Comparator.comparingDouble(Scene.Layer::time).thenComparingInt(Scene.Layer::number))
                        .map(layer -> new DateLinks.Date(
                                layer.number(), layer.time(), joint && isEmpty(layer), () -> layer.source()
                                        .read(middle)
                                        .usable()))
                        .toList(),
                joint);
    }

    private boolean isEmpty(Scene.Layer layer) {
        long observed = 0;
        for (Window strip : scene.strips()) {
            observed += layer.source().read(strip).usable().observed();
            if (observed >= FEW_CELLS) {
                return false;
            }
        }
        return true;
    }
}
