package dev.wold.io.internal.table;

import dev.wold.grid.Georeference;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.align.Locator;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.NodataRules;
import dev.wold.io.internal.format.Source.PointErrors;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts the scattered points of a long table on a grid. A cell holds the mean of its points, weighted by their known
 * errors if they have any, and is a gap without any. */
final class PointTable {
    /** In cells, how near to a border rounding may leave a point that lies on it. It goes to the cell east or south. */
    private static final double ON_BORDER = 1e-6;

    /** More cells than these come from a slip, such as a station at 0, 0 or a size in degrees for metres. */
    private static final double MOST_CELLS = 1e8;

    private final List<Row> body;
    private final LongColumns columns;
    private final Input input;
    private final double[] xs;
    private final double[] ys;
    private final boolean lonLat;

    PointTable(List<Row> body, LongColumns columns, Input input) {
        this.body = body;
        this.columns = columns;
        this.input = input;

        ys = Spacing.positions(body, columns.down());
        lonLat = columns.lonLat(body);
        double[] given = Spacing.positions(body, columns.across());
        xs = lonLat ? Arrays.stream(given).map(Longitudes.together(given)).toArray() : given;
    }

    TableSource read(ReadOptions options, boolean keepLines) {
        Frame frame = input.like().orElseGet(() -> around(options.cellSize().orElseThrow()));
        Locator locator = Locator.ofPoints(lonLat, frame)
                .orElseThrow(() -> new InputException("Its longitudes and latitudes cannot be converted to the grid's"
                        + " coordinate system. Give x and y in that system."));
        Limits.requireCells(frame.rows(), frame.cols());
        Limits.requireMemory(5L * Double.BYTES * frame.rows() * frame.cols());
        Header header = Header.of(frame.rows(), frame.cols(), 1, Storage.DOUBLES, frame.place());
        double[] values =
                body.stream().mapToDouble(row -> row.datum(columns.value())).toArray();
        // A marker would no longer be known for one once it was averaged.
        NodataRules gaps = NodataRules.of(header, 0, options, input.isHelper());
        gaps.storage().get(0).markGaps(values);
        gaps.requireDeclared(values, Double.NaN);
        int[] cells = new int[values.length];
        Arrays.setAll(cells, i -> cell(locator.cell(xs[i], ys[i]), frame));
        requireInside(cells, frame);
        Optional<double[]> listed =
                options.errorsFile().flatMap(this::ownColumn).map(column -> errors(column, cells, values));
        double[] factors = new double[frame.rows() * frame.cols()];
        double[] means = average(cells, values, listed, factors, frame);
        Optional<PointErrors> errors =
                options.errorsFile().isPresent() || options.errors().isPresent()
                        ? Optional.of(new PointErrors(factors, listed.isPresent()))
                        : Optional.empty();
        LongColumns written = locator.reprojects() ? columns.projected() : columns;
        LongForm form = new LongForm(written, new double[0], new double[0], new int[0]);
        return new TableSource(
                        header,
                        new Frame(
                                frame.rows(),
                                frame.cols(),
                                frame.place(),
                                null,
                                frame.lonLat(),
                                false,
                                frame.privateCrs()),
                        means,
                        keepLines
                                ? form.carrying(
                                        new Lines(columns, body, cells, Optional.of(new Lines.Points(values, means))))
                                : form)
                .with(errors);
    }

    /** The column that a name picks, if it is a column of this very table. */
    private Optional<Integer> ownColumn(Path name) {
        Address address = Address.of(name);
        if (!input.file().map(PointTable::whole).equals(Optional.of(whole(address.file())))) {
            return Optional.empty();
        }
        String advice = "Give {@errors} as " + input.name() + "#NAME, with";
        String wanted = address.picks().isEmpty()
                ? ""
                : address.picks().get(address.picks().size() - 1);
        if (wanted.isEmpty()) {
            throw new InputException(advice + " the name of the column of errors.");
        }
        int width = columns.names().isEmpty()
                ? body.get(0).width()
                : columns.names().size();
        return Optional.of(LongColumns.column(wanted, columns.names(), width, choices -> advice + choices));
    }

    private static Path whole(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private double[] errors(int column, int[] cells, double[] values) {
        double[] errors = body.stream().mapToDouble(row -> row.datum(column)).toArray();
        for (int i = 0; i < errors.length; i++) {
            if (cells[i] >= 0 && !Double.isNaN(values[i]) && !(errors[i] >= 0)) {
                throw new InputException("The point on line " + body.get(i).line() + " has "
                        + (errors[i] < 0 ? "the negative error " + Decimals.format(errors[i]) : "no error")
                        + ". Give it a standard error of 0 or more, or leave out its value.");
            }
        }
        return errors;
    }

    /** The smallest grid of such cells that holds the points. */
    private Frame around(double size) {
        DoubleSummaryStatistics x = Arrays.stream(xs).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(ys).summaryStatistics();
        if (size > Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin())) {
            throw new InputException("Its points span " + extent() + ", which is less than one cell of "
                    + Decimals.format(size) + ". Give a smaller {@cell-size}, in the units of the coordinates.");
        }
        double west = border(xs, size);
        double north = -border(Arrays.stream(ys).map(position -> -position).toArray(), size);
        double cols = Math.floor((x.getMax() - west) / size + ON_BORDER) + 1;
        double rows = Math.floor((north - y.getMin()) / size + ON_BORDER) + 1;
        if (!(rows >= 1 && cols >= 1 && rows * cols <= MOST_CELLS)) {
            throw new InputException(
                    "Its points span " + extent() + ", which is too many cells of " + Decimals.format(size)
                            + ". Check for a stray position, or give a larger {@cell-size}, in the units of the coordinates.");
        }
        Georeference place = Georeference.of(west, size, 0, north, 0, -size);
        return new Frame((int) rows, (int) cols, place, null, lonLat, false, false);
    }

    /** The border below the positions: at a multiple of the size, unless they all can be the centres of cells. */
    private static double border(double[] positions, double size) {
        double least = Arrays.stream(positions).min().orElseThrow();
        boolean centres = Arrays.stream(positions)
                .allMatch(position -> Math.abs(Math.IEEEremainder((position - least) / size, 1)) < Spacing.OFF_LATTICE);
        return centres ? least - size / 2 : LongForm.tidy(Math.floor(least / size + ON_BORDER) * size, size);
    }

    /** A cell's number, or -1 outside the grid. A point on the grid's own edge is inside. */
    private static int cell(double[] position, Frame frame) {
        int row = index(position[0], frame.rows());
        int col = index(position[1], frame.cols());
        return row < 0 || col < 0 ? -1 : row * frame.cols() + col;
    }

    private static int index(double position, int count) {
        double from = position + 0.5 + ON_BORDER;
        return from >= 0 && from <= count + 2 * ON_BORDER ? Math.min(count - 1, (int) from) : -1;
    }

    private void requireInside(int[] cells, Frame frame) {
        long outside = Arrays.stream(cells).filter(cell -> cell < 0).count();
        String extents = " They span " + extent() + ", and the grid " + frame.extent() + ".";
        if (outside == cells.length) {
            throw new InputException("None of its points lies on the grid." + extents
                    + " Give them in the grid's coordinates, or in columns named lon and lat.");
        }
        if (outside > 0) {
            input.warn(
                    "points-outside", "Of its points, " + outside + " lie off the grid and were left out." + extents);
        }
    }

    private String extent() {
        DoubleSummaryStatistics x = Arrays.stream(xs).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(ys).summaryStatistics();
        return Frame.extent(x.getMin(), y.getMin(), x.getMax(), y.getMax(), lonLat);
    }

    /**
     * Weighs each point against the most precise one of its cell, so that an exact point outweighs all others.
     *
     * @param least receives the error of each mean, taking 1 for a point without a listed one
     */
    private double[] average(int[] cells, double[] values, Optional<double[]> listed, double[] least, Frame frame) {
        double[] means = new double[least.length];
        double[] totals = new double[least.length];
        int[] counts = new int[least.length];
        int[] used = IntStream.range(0, cells.length)
                .filter(i -> cells[i] >= 0 && !Double.isNaN(values[i]))
                .toArray();
        double[] errors =
                listed.orElseGet(() -> Arrays.stream(values).map(value -> 1).toArray());
        for (int i : used) {
            least[cells[i]] = counts[cells[i]]++ == 0 ? errors[i] : Math.min(least[cells[i]], errors[i]);
        }
        for (int i : used) {
            double weight = errors[i] == least[cells[i]] ? 1 : Math.pow(least[cells[i]] / errors[i], 2);
            means[cells[i]] += weight * values[i];
            totals[cells[i]] += weight;
        }
        Arrays.setAll(means, cell -> counts[cell] == 0 ? Double.NaN : means[cell] / totals[cell]);
        Arrays.setAll(least, cell -> least[cell] / Math.sqrt(totals[cell]));
        int sharing = Arrays.stream(counts).filter(count -> count > 1).sum();
        input.note(String.format(
                Locale.ROOT,
                "The %,d points of %s were put in %,d of %d × %d cells. %s",
                Arrays.stream(counts).sum(),
                input.name(),
                Arrays.stream(counts).filter(count -> count > 0).count(),
                frame.rows(),
                frame.cols(),
                sharing == 0 ? "None shares a cell." : sharing + " share a cell with another, and were averaged."));
        return means;
    }
}
