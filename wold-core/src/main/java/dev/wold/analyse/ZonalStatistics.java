package dev.wold.analyse;

import dev.wold.analyse.internal.zones.ZonalSums;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.predict.Prediction;
import dev.wold.predict.StackPrediction;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Means, totals and areas above a limit over zones of a filled grid or stack. Their errors allow for how the errors of
 * the gaps go together. Observed cells are exact but for any known errors, and cells that the fill leaves
 * empty do not count. Immutable.
 */
public final class ZonalStatistics {
    private static final long SECONDS_IN_A_DAY = 86_400;

    private final List<Row> rows;
    private final List<Warning> warnings;

    /**
     * A number that is in doubt. Its error and interval come from draws, and change by a few percent with the seed.
     *
     * @param value what to expect, which does not depend on the seed
     * @param standardError its standard error
     * @param lower the lower end of its interval
     * @param upper the upper end
     */
    public record Estimate(double value, double standardError, double lower, double upper) {}

    /**
     * One zone in one layer, or on average over the layers of a period.
     *
     * @param zone its name
     * @param band the layer's place in its stack or file, from 0; for a period, which band of the dates it is
     * @param time the layer's date or time, or the period, such as {@code 2024-05}; empty if there is none
     * @param cells the cells that have a value, each by the part of it that is covered
     * @param observed those of them that were observed
     * @param area their area
     * @param mean the mean of their values, weighted by area; absent, as are the next two, if there are no cells
     * @param total the sum of value × area
     * @param areaAbove the area above the limit, if one was given
     */
    public record Row(
            String zone,
            int band,
            String time,
            double cells,
            double observed,
            double area,
            Optional<Estimate> mean,
            Optional<Estimate> total,
            Optional<Estimate> areaAbove) {}

    private ZonalStatistics(List<Row> rows, List<Warning> warnings) {
        this.rows = List.copyOf(rows);
        this.warnings = List.copyOf(warnings);
    }

    /**
     * For wold's own modules: a table from its rows.
     *
     * @hidden
     */
    @Internal
    public static ZonalStatistics of(List<Row> rows, List<Warning> warnings) {
        return new ZonalStatistics(rows, warnings);
    }

    /**
     * The statistics of a filled grid.
     *
     * @throws dev.wold.run.InputException for classes, zones of another grid's shape, or months or years
     */
    public static ZonalStatistics of(Prediction filled, Zones zones, ZonalOptions options) {
        return of(List.of(filled), List.of(new ZonalSums.Layer(zones, 0, 0, "", false)), options, filled.warnings());
    }

    /**
     * The statistics of each layer of a filled stack, or of each period.
     *
     * @throws dev.wold.run.InputException for classes, zones of another grid's shape, or months or years of a stack without dates
     */
    public static ZonalStatistics of(StackPrediction filled, Zones zones, ZonalOptions options) {
        Stack stack = filled.input();
        List<ZonalSums.Layer> layers = IntStream.range(0, stack.layers().size())
                .mapToObj(i -> new ZonalSums.Layer(zones, i, stack.band(i), time(stack, i), stack.dated()))
                .toList();
        return of(filled.layers(), layers, options, filled.warnings());
    }

    private static String time(Stack stack, int layer) {
        return stack.dated()
                ? LocalDateTime.ofEpochSecond(Math.round(stack.time(layer) * SECONDS_IN_A_DAY), 0, ZoneOffset.UTC)
                        .toString()
                        .replaceFirst("T00:00$", "")
                : BigDecimal.valueOf(stack.time(layer)).stripTrailingZeros().toPlainString();
    }

    private static ZonalStatistics of(
            List<Prediction> filled, List<ZonalSums.Layer> layers, ZonalOptions options, List<Warning> warnings) {
        Zones zones = layers.get(0).zones();
        Grid first = filled.get(0).input();
        Scene.requireShape("The grid of the zones", zones.rows(), zones.cols(), first.rows(), first.cols());
        ZonalSums sums = new ZonalSums(layers, options);
        return Parallel.within(options.settings(), () -> {
            IntStream.range(0, filled.size()).forEach(layer -> sums.add(layer, 0, filled.get(layer)));
            return sums.result(warnings);
        });
    }

    /** A row for each zone and layer or period, zone after zone. */
    public List<Row> rows() {
        return rows;
    }

    /** What limits the trust in them, the fill's warnings included. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Zonal statistics in " + rows.size() + " rows";
    }
}
