package dev.wold.io.internal.align;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Reprojection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds points among the cells of a frame, whatever their CRS and whichever way their longitudes count. */
public final class Locator {
    private final Frame frame;
    private final @Nullable Reprojection reprojection;
    private final boolean angular;
    private final double middle;

    private Locator(Frame frame, @Nullable Reprojection reprojection, boolean angular) {
        this.frame = frame;
        this.reprojection = reprojection;
        this.angular = angular;
        this.middle = frame.toMap((frame.rows() - 1) / 2.0, (frame.cols() - 1) / 2.0)[0];
    }

    /** For points that state no CRS, unless they are longitudes and latitudes and the frame's CRS is not understood. */
    public static Optional<Locator> ofPoints(boolean lonLat, Frame frame) {
        return between(new Frame(1, 1, null, null, lonLat, false, false), frame);
    }

    /**
     * For the coordinates of one frame in another, unless their systems differ and one is not understood. Coordinates
     * without a CRS are taken to be in the other's, or on WGS 84 if they are longitudes and the other's are not.
     */
    static Optional<Locator> between(Frame from, Frame to) {
        boolean angular = from.geographic() || to.geographic();
        Optional<String> one = system(from);
        Optional<String> other = system(to);
        boolean same;
        if (from.privateCrs() || to.privateCrs()) {
            same = one.isEmpty()
                    && other.isEmpty()
                    && (!from.privateCrs()
                            || !to.privateCrs()
                            || (keys(from).equals(keys(to)) && !from.signature().contradicts(to.signature())));
        } else {
            same = one.isEmpty()
                    || other.isEmpty()
                    || one.equals(other)
                    || (from.geographic()
                            && to.geographic()
                            && (from.crs().isEmpty() || to.crs().isEmpty()))
                    || (Crs.code(one.get()).isPresent() && Crs.code(one.get()).equals(Crs.code(other.get())));
        }
        return same
                ? Optional.of(new Locator(to, null, angular))
                : one.flatMap(source -> other.flatMap(target -> Reprojection.between(source, target)))
                        .map(reprojection -> new Locator(to, reprojection, to.geographic()))
                        .or(() -> Optional.of(new Locator(to, null, angular))
                                .filter(unused -> from.signature().agrees(to.signature())));
    }

    private static Optional<String> system(Frame frame) {
        return frame.crs().or(() -> frame.geographic() ? Optional.of(Crs.WGS_84) : Optional.empty());
    }

    private static Optional<String> keys(Frame frame) {
        return Optional.ofNullable(frame.place()).flatMap(Georeference::geoKeys);
    }

    /** Whether points change their CRS. */
    public boolean reprojects() {
        return reprojection != null;
    }

    boolean shiftUnknown(double[] point) {
        return reprojection != null && reprojection.shiftUnknown(point[0], point[1]);
    }

    /** The number of columns after which the frame repeats, or 0. */
    int period() {
        return angular ? frame.turn() : 0;
    }

    /** The row and column of a point, whole at the centres of cells. They are NaN if it lies off the globe. */
    public double[] cell(double x, double y) {
        double[] point = reprojection == null ? new double[] {x, y} : reprojection.apply(x, y);
        if (Double.isInfinite(point[0])) {
            return point;
        }
        double turns = angular ? Math.floor((point[0] - middle) / Frame.FULL_TURN + 0.5) : 0;
        return frame.toCell(point[0] - turns * Frame.FULL_TURN, point[1]);
    }
}
