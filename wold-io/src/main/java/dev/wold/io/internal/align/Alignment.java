package dev.wold.io.internal.align;

import dev.wold.io.internal.crs.Crs;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/** How a helper grid is read on the cells of the data. A cell's value does not depend on the window that it is read in. */
public final class Alignment {
    /** The cells that are mapped or read at once, which bounds the memory whatever the ratio of the cell sizes. */
    private static final int CELLS_AT_ONCE = 1 << 18;
    /** With so many of the helper's cells in one of the data's, a spline would pick one and pass over the rest. */
    private static final double AVERAGED_FROM = 1.9;

    private final Frame helper;
    private final CellMap map;
    private final double[] middle;
    private final Overlay survey;
    private final Kernel kernel;
    private final Optional<Locator> locator;
    /** Whether cells that overhang the helper's edge are left as gaps, and not drawn in to it. */
    private final boolean strict;

    private Alignment(Frame data, Frame helper, CellMap map, Optional<Locator> locator, boolean continuous) {
        this.strict = false;
        this.helper = helper;
        this.map = map;
        this.middle = data.toMap((data.rows() - 1) / 2.0, (data.cols() - 1) / 2.0);
        this.locator = locator;
        this.survey = Overlay.of(map, data, helper);
        if (continuous && survey.height() * survey.width() >= AVERAGED_FROM) {
            kernel = new AreaMean(Math.max(1, survey.height()), Math.max(1, survey.width()));
        } else {
            kernel = continuous && !cellForCell() ? new CubicSpline() : Kernel.NEAREST;
        }
    }

    private Alignment(Alignment lenient) {
        this.helper = lenient.helper;
        this.map = lenient.map;
        this.middle = lenient.middle;
        this.survey = lenient.survey;
        this.kernel = lenient.kernel;
        this.locator = lenient.locator;
        this.strict = true;
    }

    /** The same for a helper that ends exactly at its edges, as zones do. */
    public Alignment strictly() {
        return new Alignment(this);
    }

    /**
     * By coordinates if both grids have them, and else by shape, with rows paired in the order of the two files.
     *
     * @param continuous whether values may be blended, as those of masks, flags and classes may not
     * @param name how a message calls the helper, such as "The mask sea.tif"
     */
    public static Alignment of(Frame data, Frame helper, boolean continuous, String name) {
        boolean sameShape = data.rows() == helper.rows() && data.cols() == helper.cols();
        if (!data.located() || !helper.located()) {
            if (!sameShape) {
                throw new InputException(
                        name + " has " + helper.rows() + " × " + helper.cols() + " cells, but must have "
                                + data.rows() + " × " + data.cols() + ". Give it that shape, or give "
                                + (data.located() ? "it" : helper.located() ? "the data" : "both")
                                + " coordinates to be aligned by.");
            }
            boolean flip = data.bottomUp() != helper.bottomUp();
            CellMap map = (row, col) -> new double[] {flip ? helper.rows() - 1 - row : row, col};
            return new Alignment(data, helper, map, Optional.empty(), false);
        }
        Optional<Locator> locator = Locator.between(data, helper);
        CellMap map = (row, col) -> {
            double[] point = data.toMap(row, col);
            return locator.isPresent() ? locator.get().cell(point[0], point[1]) : helper.toCell(point[0], point[1]);
        };
        Alignment alignment = new Alignment(data, helper, map, locator, continuous);
        // The very same numbers are no coincidence, unless the systems are known to differ, as two satellites' do.
        boolean twins = sameShape && alignment.survey.unmoved() && alignment.covered() == 1;
        if (locator.isEmpty() && (!twins || data.signature().contradicts(helper.signature()))) {
            throw new InputException(
                    name + " spans " + helper.extent() + ", and the data " + data.extent()
                            + ". Their coordinate systems differ, and wold cannot convert between them. Put it on the data's grid with gdalwarp.");
        }
        return alignment;
    }

    private boolean cellForCell() {
        return survey.centred()
                && Math.abs(survey.height() - 1) < Frame.ROUNDING
                && Math.abs(survey.width() - 1) < Frame.ROUNDING;
    }

    private boolean reprojects() {
        return locator.isPresent() && locator.get().reprojects();
    }

    /** About what share of the data's cells the helper covers; exactly 1 if no cell was found outside. */
    public double covered() {
        return survey.covered();
    }

    /** Whether the two datums differ by an amount that is not known. */
    public boolean shiftUnknown() {
        return locator.isPresent() && locator.get().shiftUnknown(middle);
    }

    /** What is done to the helper, as the rest of a sentence that starts with its name; nothing if it is read as it is. */
    public Optional<String> words() {
        if (locator.isEmpty()) {
            return survey.unmoved()
                    ? Optional.empty()
                    : Optional.of("was matched to the data in the order in which the files store their rows,"
                            + " since one of them has no coordinates.");
        }
        if (cellForCell()) {
            return survey.unmoved()
                    ? Optional.empty()
                    : Optional.of("was aligned with the data by its coordinates, cell for cell.");
        }
        String from = helper.crs().map(Crs::label).orElse("longitude and latitude");
        return Optional.of("was aligned with the data by its coordinates: "
                + (reprojects() ? "reprojected from " + from + " and " : "") + "resampled " + kernel.words() + ".");
    }

    /**
     * The helper's values on a window of the data's cells, with gaps where it does not cover them.
     *
     * @param cells reads a window of the helper, with gaps past its edges
     */
    public double[] read(Window window, Function<Window, double[]> cells) {
        if (survey.unmoved() && cellForCell()) {
            return cells.apply(window);
        }
        double[] values = new double[window.size()];
        Arrays.fill(values, Double.NaN);
        read(window, window, values, cells);
        return values;
    }

    private void read(Window part, Window whole, double[] values, Function<Window, double[]> cells) {
        double[][] positions = part.size() > CELLS_AT_ONCE ? null : positions(part);
        Window area = positions == null ? null : around(positions);
        if (part.size() > 1 && (area == null || (long) area.height() * area.width() > 4L * CELLS_AT_ONCE)) {
            boolean tall = part.height() >= part.width();
            int rows = tall ? part.height() / 2 : 0;
            int cols = tall ? 0 : part.width() / 2;
            read(
                    new Window(part.top(), part.left(), tall ? rows : part.height(), tall ? part.width() : cols),
                    whole,
                    values,
                    cells);
            read(
                    new Window(part.top() + rows, part.left() + cols, part.height() - rows, part.width() - cols),
                    whole,
                    values,
                    cells);
        } else if (Objects.requireNonNull(area).size() > 0) {
            DoubleBinaryOperator surface = kernel.over(area, gather(area, cells));
            for (int i = 0; i < part.size(); i++) {
                if (!Double.isNaN(Objects.requireNonNull(positions)[0][i])) {
                    values[whole.index(part.top() + i / part.width(), part.left() + i % part.width())] =
                            surface.applyAsDouble(positions[0][i], positions[1][i]);
                }
            }
        }
    }

    /** Those that overhang the helper's edge are drawn in to it, and those further out have the row NaN. */
    private double[][] positions(Window part) {
        double[][] positions = map.over(part, reprojects());
        for (int i = 0; i < part.size(); i++) {
            boolean inside =
                    Overlay.inside(positions[0][i], helper.rows()) && Overlay.inside(positions[1][i], helper.cols());
            inside &= !strict
                    || (Math.abs(positions[0][i] - drawnIn(positions[0][i], helper.rows())) < 1e-6
                            && (period() > 0
                                    || Math.abs(positions[1][i] - drawnIn(positions[1][i], helper.cols())) < 1e-6));
            positions[0][i] = inside ? drawnIn(positions[0][i], helper.rows()) : Double.NaN;
            positions[1][i] = period() > 0 ? positions[1][i] : drawnIn(positions[1][i], helper.cols());
        }
        return positions;
    }

    private static double drawnIn(double position, int cells) {
        return Math.max(-0.5, Math.min(cells - 0.500_01, position));
    }

    private int period() {
        return locator.isPresent() ? locator.get().period() : 0;
    }

    /** The helper's cells that the kernel needs, which are none if no position lies inside. */
    private Window around(double[][] positions) {
        int top = Integer.MAX_VALUE;
        int left = Integer.MAX_VALUE;
        int bottom = Integer.MIN_VALUE;
        int right = Integer.MIN_VALUE;
        for (int i = 0; i < positions[0].length; i++) {
            if (!Double.isNaN(positions[0][i])) {
                top = Math.min(top, Kernel.nearest(positions[0][i]));
                bottom = Math.max(bottom, Kernel.nearest(positions[0][i]));
                left = Math.min(left, Kernel.nearest(positions[1][i]));
                right = Math.max(right, Kernel.nearest(positions[1][i]));
            }
        }
        return top > bottom
                ? new Window(0, 0, 0, 0)
                : new Window(top, left, bottom - top + 1, right - left + 1).grown(kernel.reach());
    }

    /** A helper that spans the globe goes on past its east and west edges. */
    private double[] gather(Window area, Function<Window, double[]> cells) {
        int period = period();
        if (period == 0) {
            return cells.apply(area);
        }
        double[] values = new double[area.size()];
        for (int col = area.left(); col < area.right(); ) {
            int from = Math.floorMod(col, period);
            int width = Math.min(period - from, area.right() - col);
            double[] piece = cells.apply(new Window(area.top(), from, area.height(), width));
            for (int row = 0; row < area.height(); row++) {
                System.arraycopy(piece, row * width, values, area.index(area.top() + row, col), width);
            }
            col += width;
        }
        return values;
    }
}
