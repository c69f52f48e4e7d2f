package dev.wold.io.internal.scene;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.align.Frame;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Files whose cells coincide, though their extents may differ, as those of one Landsat path and row do.
 *
 * @param frame the rectangle around them all
 * @param extents the part of it that each takes up, by its number, in order
 */
record Lattice(Frame frame, Map<Integer, Window> extents) {

    /** The lattices of some files, the one with the most files first. */
    static List<Lattice> of(List<Frame> frames, List<Integer> order) {
        List<Map<Integer, Window>> groups = new ArrayList<>();
        for (int file : order) {
            boolean placed = false;
            for (int g = 0; g < groups.size() && !placed; g++) {
                Map<Integer, Window> group = groups.get(g);
                Optional<Window> extent = extent(
                        frames.get(file), frames.get(group.keySet().iterator().next()));
                extent.ifPresent(cells -> group.put(file, cells));
                placed = extent.isPresent();
            }
            if (!placed) {
                groups.add(new LinkedHashMap<>(Map.of(
                        file,
                        new Window(
                                0, 0, frames.get(file).rows(), frames.get(file).cols()))));
            }
        }
        groups.sort(Comparator.comparingInt(group -> -group.size()));
        return groups.stream()
                .map(group -> around(frames.get(group.keySet().iterator().next()), group))
                .toList();
    }

    private static Lattice around(Frame first, Map<Integer, Window> group) {
        Window all = group.values().stream().reduce(Window::around).orElseThrow();
        Map<Integer, Window> extents = new LinkedHashMap<>();
        group.forEach((file, extent) -> extents.put(file, all.inside(extent)));
        return new Lattice(first.window(all.top(), all.left(), all.height(), all.width()), extents);
    }

    /** Where a file lies among the cells of another, if they are the same cells and it shares at least half of them. */
    private static Optional<Window> extent(Frame file, Frame other) {
        Window base = new Window(0, 0, other.rows(), other.cols());
        Georeference place = file.place();
        Georeference otherPlace = other.place();
        if (place == null || otherPlace == null) {
            boolean same =
                    !file.located() && !other.located() && file.rows() == other.rows() && file.cols() == other.cols();
            return Optional.of(base)
                    .filter(cells -> file.bottomUp() == other.bottomUp() && (same || file.sameAxes(other)));
        }
        double[] corner = other.cellOf(file, 0, 0);
        Window extent = new Window((int) Math.round(corner[0]), (int) Math.round(corner[1]), file.rows(), file.cols());
        for (int[] cell : new int[][] {{0, 0}, {file.rows(), 0}, {0, file.cols()}}) {
            double[] at = other.cellOf(file, cell[0], cell[1]);
            if (!(Math.hypot(at[0] - extent.top() - cell[0], at[1] - extent.left() - cell[1]) < Frame.ROUNDING)) {
                return Optional.empty();
            }
        }
        Window shared = extent.within(base);
        return Optional.of(extent)
                .filter(cells -> place.crs().equals(otherPlace.crs())
                        && 2L * shared.height() * shared.width()
                                >= Math.min((long) file.rows() * file.cols(), (long) other.rows() * other.cols()));
    }
}
