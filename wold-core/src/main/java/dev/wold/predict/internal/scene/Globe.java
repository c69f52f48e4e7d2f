package dev.wold.predict.internal.scene;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.run.InputException;
import dev.wold.run.internal.Seeds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scene whose east and west edges join, laid out flat for kriging. It is cut where the gaps are fewest, so that the
 * result does not depend on where the file's own edge lies, and goes on past the cut and over each pole that has gaps.
 *
 * @param rows the rows of the scene itself
 * @param period its columns in a full turn; it may have one more, which repeats the first
 * @param turn its column at which the flat one starts
 * @param margin the columns that are repeated on each side
 * @param above the pole beyond its first row
 * @param below that beyond its last
 */
public record Globe(int rows, int period, int turn, int margin, Pole above, Pole below) implements Serializable {
    /** So many cells of data screen off those beyond. */
    private static final int SCREEN = 16;

    /** A wider margin changes a fill less than the seed does. */
    private static final int WIDEST_MARGIN = 128;

    /** In cells. Coordinates in single precision are off by some hundredths of a fine cell over a full turn. */
    private static final double ROUNDING = 0.1;

    /**
     * One pole.
     *
     * @param distance from the centre of the nearest row, in rows
     * @param margin the rows from its far side that are added; 0 if the grid does not reach it or has no gap near it
     * @param caps for each layer, the rows next to it that are mostly gaps
     */
    public record Pole(double distance, int margin, int[] caps) implements Serializable {
        /** Takes the gaps of each layer and row, with rows counted from this pole. */
        static Pole of(double distance, List<int[]> gaps, int period) {
            int rows = gaps.get(0).length;
            int[] caps = gaps.stream()
                    .mapToInt(layer -> (int) Arrays.stream(layer)
                            .takeWhile(count -> 2 * count > period)
                            .count())
                    .map(cap -> cap < rows ? cap : 0)
                    .toArray();
            boolean needed = distance < 1 + ROUNDING
                    && gaps.stream()
                            .anyMatch(layer ->
                                    Arrays.stream(layer).limit(SCREEN / 2).sum() > 0);
            int deepest = Arrays.stream(caps).max().orElse(0);
            return needed
                    ? new Pole(
                            Math.max(0, distance), Math.min(rows / 2, Math.min(WIDEST_MARGIN, deepest) + SCREEN), caps)
                    : new Pole(distance, 0, new int[caps.length]);
        }

        /** The row, counted from this pole, that lies so many rows beyond the first. */
        int mirrored(int beyond) {
            return distance < 0.25 ? beyond : beyond - 1;
        }
    }

    /** The place of a grid in memory, if that is in longitude and latitude. Only files have more to say on it. */
    public static Optional<Georeference> placeOf(Grid grid) {
        return grid.georeference().filter(place -> {
            double[] t = place.transform();
            double last = t[3] + grid.rows() * t[5];
            boolean degrees = place.crs()
                    .map(crs -> crs.matches("(?is)EPSG:4[0-3]\\d\\d|\\s*GEOG.*|OGC:CRS84"))
                    .orElse(t[3] * last < 0);
            return degrees && Math.max(Math.abs(t[3]), Math.abs(last)) <= 90 + Math.abs(t[5]);
        });
    }

    /** The columns in a full turn, if a scene's edges are to be joined. */
    static OptionalInt period(Scene scene, FillOptions options) {
        double turn = scene.degrees()
                .map(Georeference::transform)
                .filter(t -> t[2] == 0 && t[4] == 0)
                .map(t -> 360 / Math.abs(t[1]))
                .orElse(0.0);
        boolean spans = scene.cols() > 3
                && (Math.abs(turn - scene.cols()) < ROUNDING || Math.abs(turn - scene.cols() + 1) < ROUNDING);
        boolean possible =
                !options.decompose() && !slopes(options) && options.fit().trend() != Trend.POLISH;
        if (!possible && options.wrap().orElse(false)) {
            throw new InputException("Edges cannot be joined under {@decompose}, {@trend polish}, or a model whose"
                    + " mean changes along the rows. Leave out {@wrap}.");
        }
        return possible && options.wrap().orElse(spans)
                ? OptionalInt.of(spans ? (int) Math.round(turn) : scene.cols())
                : OptionalInt.empty();
    }

    /** Whether a given model's mean differs from column to column by more than its covariates. */
    private static boolean slopes(FillOptions options) {
        return options.model()
                .map(model -> !Mean.coefficients(Mean.shifted(model, 0, 1))
                        .equals(Mean.coefficients(Mean.shifted(model, 0, 0))))
                .orElse(false);
    }

    /** Reads a scene's layers once, to lay it out. */
    static Globe of(Scene scene, int period, FillOptions options) {
        long[] gaps = new long[period];
        long[] hashes = new long[period];
        List<int[]> byRow = new ArrayList<>();
        for (int layer = 0; layer < scene.layers().size(); layer++) {
            int[] own = new int[scene.rows()];
            for (Window strip : scene.strips()) {
                int number = layer;
                Patch patch = scene.named(layer, () -> Survey.checked(scene.source(number), strip, options));
                double[] values = patch.values().toArray();
                for (int cell : Targets.of(patch.values(), patch.in(FillOptions.defaults()), false)) {
                    gaps[cell % strip.width() % period] += cell % strip.width() < period ? 1 : 0;
                    own[strip.top() + cell / strip.width()]++;
                }
                for (int cell = 0; cell < values.length; cell++) {
                    int col = cell % strip.width();
                    if (col < period) {
                        hashes[col] = Seeds.hash(hashes[col], Double.doubleToLongBits(values[cell]));
                    }
                }
            }
            byRow.add(own);
        }
        IntToLongFunction near = col -> IntStream.range(-SCREEN, SCREEN)
                .mapToLong(step -> gaps[Math.floorMod(col + step, period)])
                .sum();
        // A trend counts columns from the file's own edge.
        int turn = options.fit().trend().compareTo(Trend.CONSTANT) > 0
                ? 0
                : IntStream.range(0, period)
                        .boxed()
                        .min(Comparator.<Integer>comparingLong(near::applyAsLong)
                                .thenComparingLong(col -> hashes[col]))
                        .orElseThrow();
        int margin = near.applyAsLong(turn) == 0
                ? 0
                : Math.min(period / 2, Math.max(SCREEN, Math.min(WIDEST_MARGIN, period / 8)));
        List<int[]> upwards = byRow.stream()
                .map(own -> IntStream.range(0, own.length)
                        .map(row -> own[own.length - 1 - row])
                        .toArray())
                .toList();
        return new Globe(
                scene.rows(),
                period,
                turn,
                margin,
                Pole.of(toPole(scene, period, 0), byRow, period),
                Pole.of(toPole(scene, period, scene.rows() - 1), upwards, period));
    }

    private static double toPole(Scene scene, int period, int row) {
        return scene.degrees()
                .filter(place -> Math.abs(360 / Math.abs(place.transform()[1]) - period) < ROUNDING)
                .map(place -> (90 - Math.abs(place.y(new Cell(row, 0)))) / Math.abs(place.transform()[5]))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The flat scene. */
    Scene flatten(Scene scene) {
        Scene flat = scene.reading(source -> window -> read(source, window, scene.cols()));
        return new Scene(
                above.margin + rows + below.margin, period + 2 * margin, flat.layers(), flat.helpers(), flat.dated());
    }

    /** The options for it: a given trend counts rows from the first of the scene itself. */
    FillOptions flatten(FillOptions options) {
        return options.model()
                .map(model -> options.withModel(Mean.shifted(model, -above.margin, 0)))
                .orElse(options);
    }

    private Patch read(LayerSource source, Window window, int cols) {
        List<double[]> grids = new ArrayList<>();
        boolean masked = false;
        boolean noisy = false;
        int[] edges = {0, above.margin, above.margin + rows, above.margin + rows + below.margin};
        for (int part = 0; part < 3; part++) {
            int top = Math.max(window.top(), edges[part]);
            int height = Math.min(window.bottom(), edges[part + 1]) - top;
            for (int left = window.left(); left < window.right() && height > 0; ) {
                int from = Math.floorMod(left - margin + turn + (part == 1 ? 0 : period / 2), period);
                int width = Math.min(period - from, window.right() - left);
                Window area = new Window(Math.min(ownRow(top), ownRow(top + height - 1)), from, height, width);
                Patch patch = source.read(area);
                masked = patch.mask().isPresent();
                Optional<Grid> errors = patch.values().errors();
                noisy = errors.isPresent();
                List<double[]> pieces = Stream.of(
                                Stream.of(patch.values()),
                                patch.mask().stream(),
                                patch.covariates().stream(),
                                errors.stream())
                        .flatMap(each -> each)
                        .map(Grid::toArray)
                        .toList();
                if (from == 0 && cols > period) {
                    Grid twin = source.read(new Window(area.top(), period, height, 1))
                            .values();
                    Optional<Grid> twinErrors = twin.errors();
                    IntStream.range(0, height)
                            .filter(row -> patch.values().isGap(row, 0))
                            .forEach(row -> {
                                pieces.get(0)[row * width] = twin.get(row, 0);
                                twinErrors.ifPresent(
                                        known -> pieces.get(pieces.size() - 1)[row * width] = known.get(row, 0));
                            });
                }
                for (int g = 0; g < pieces.size(); g++) {
                    if (g == grids.size()) {
                        grids.add(new double[window.size()]);
                    }
                    for (int row = top; row < top + height; row++) {
                        System.arraycopy(
                                pieces.get(g),
                                area.index(ownRow(row), from),
                                grids.get(g),
                                window.index(row, left),
                                width);
                    }
                }
                left += width;
            }
        }
        List<Grid> all = grids.stream()
                .map(values -> Grid.of(window.height(), window.width(), values))
                .toList();
        return new Patch(
                noisy ? all.get(0).withErrors(all.get(all.size() - 1)) : all.get(0),
                masked ? Optional.of(all.get(1)) : Optional.empty(),
                all.subList(masked ? 2 : 1, all.size() - (noisy ? 1 : 0)));
    }

    private int ownRow(int flatRow) {
        int row = flatRow - above.margin;
        return row < 0 ? above.mirrored(-row) : row < rows ? row : rows - 1 - below.mirrored(row - rows + 1);
    }

    /** The rows of the flat scene that hold a strip of the scene itself. */
    Window flat(Window strip) {
        return new Window(strip.top() + above.margin, 0, strip.height(), period + 2 * margin);
    }

    /** Takes the law of the {@link #flat} rows of a strip back to the strip of a layer. */
    GapLaw restore(GapLaw flat, int layer, Window strip, Patch own) {
        int width = period + 2 * margin;
        GapLaw law = flat.moved(cell -> {
                    int col = cell % width - margin;
                    return cell / width < strip.height() && col >= 0 && col < period
                            ? cell / width * strip.width() + (col + turn) % period
                            : -1;
                })
                .under(flat.applied().shifted(above.margin, turn == 0 ? margin : 0));
        double[] means = new double[strip.size()];
        double[] variances = new double[strip.size()];
        Arrays.fill(means, Double.NaN);
        for (int t = 0; t < law.cells().length; t++) {
            means[law.cells()[t]] = law.means()[t];
            variances[law.cells()[t]] = law.variances()[t];
        }
        boolean classes = law.applied().use() == Use.CLASSES;
        for (int row = strip.top(); row < strip.bottom() && !classes; row++) {
            smooth(means, strip.index(row, 0), above, layer, row);
            smooth(means, strip.index(row, 0), below, layer, rows - 1 - row);
        }
        if (strip.width() > period) {
            repeatFirstColumn(means, variances, own, Scale.of(law.model()));
        }
        int[] cells = IntStream.range(0, means.length)
                .filter(cell -> !Double.isNaN(means[cell]))
                .toArray();
        GapLaw restored = law.at(cells, Vectors.pick(means, cells), Vectors.pick(variances, cells));
        return flat.errors()
                .map(errors -> restored.withErrors(errors.blended(strip.size(), across(strip))))
                .orElse(restored);
    }

    /** Where the flat scene's errors go in a strip. Those on the two sides of the cut fade into one another. */
    private JointErrors.Route across(Window strip) {
        int width = period + 2 * margin;
        return (cell, target) -> {
            int flatCol = cell % width;
            int col = Math.floorMod(flatCol - margin + turn, period);
            double weight = Math.min(2 * margin + 0.5, Math.min(flatCol + 0.5, width - flatCol - 0.5));
            for (; cell / width < strip.height() && col < strip.width(); col += period) {
                target.take(cell / width * strip.width() + col, weight);
            }
        };
    }

    private void smooth(double[] means, int first, Pole pole, int layer, int row) {
        double[] ring = row < pole.caps[layer] ? Arrays.copyOfRange(means, first, first + period) : new double[0];
        if (Arrays.stream(ring).anyMatch(Double::isFinite)) {
            PolarRing.smooth(ring, pole.distance + row, pole.distance + pole.caps[layer]);
            System.arraycopy(ring, 0, means, first, period);
        }
    }

    /** A gap in the first or last column takes its twin's value, observed or predicted. */
    private void repeatFirstColumn(double[] means, double[] variances, Patch own, Scale scale) {
        Grid usable = own.usable();
        for (int cell : Targets.of(own.values(), own.in(FillOptions.defaults()), false)) {
            int col = cell % usable.cols();
            if (col % period == 0) {
                double twin = usable.get(cell / usable.cols(), period - col);
                means[cell] = Double.isNaN(twin) ? means[cell - col] : scale.forward(twin);
                variances[cell] = Double.isNaN(twin) ? variances[cell - col] : 0;
            }
        }
    }
}
