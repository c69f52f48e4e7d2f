package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The offsets that lie in a half plane. */
public record HalfPlaneRegion(HalfPlane plane) implements Region {
    @Override
    public boolean contains(Lag offset) {
        return plane.contains(offset);
    }

    @Override
    public Lag nearest(Lag offset) {
        int a = plane.a();
        int b = plane.b();
        double beyond = (double) Math.max(0, plane.depth(offset)) / (a * a + b * b);
        return offset.minus(new Lag((int) Math.round(beyond * a), (int) Math.round(beyond * b)));
    }

    @Override
    public Projector projector(Spectrum spectrum) {
        return new HalfPlaneProjector(spectrum, plane);
    }

    @Override
    public Lag retreat(List<Lag> cells) {
        return Collections.min(cells, Comparator.comparingInt(plane::depth).thenComparing(Comparator.naturalOrder()));
    }
}
