package dev.wold.cli.internal.zonal;

import dev.wold.analyse.Zones;
import dev.wold.analyse.internal.zones.Cover;
import dev.wold.cli.internal.report.Block;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.predict.Prediction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The zones on the map, beside the first layer that was filled. Of a large scene it keeps every so many rows and columns. */
final class ZoneMaps {
    private static final int MOST_SIDE = 400;
    /** More numbers would hide the map. */
    private static final int MOST_MARKS = 40;

    private static final int STRIP_CELLS = 1 << 18;

    private final Zones zones;
    private final Optional<Georeference> place;
    private final int step;
    private final int cols;
    private final double[] values;
    private int band = -1;

    ZoneMaps(Zones zones, Optional<Georeference> place) {
        this.zones = zones;
        this.place = place;
        this.step = (Math.max(zones.rows(), zones.cols()) - 1) / MOST_SIDE + 1;
        this.cols = (zones.cols() - 1) / step + 1;
        this.values = new double[((zones.rows() - 1) / step + 1) * cols];
    }

    /** Takes the rows of a band of the first file from row {@code top} on. */
    void add(int own, int top, Prediction strip) {
        band = band < 0 ? own : band;
        Grid filled = strip.values();
        for (int row = Math.floorMod(-top, step); own == band && row < filled.rows(); row += step) {
            for (int col = 0; col < cols; col++) {
                values[(top + row) / step * cols + col] = filled.get(row, col * step);
            }
        }
    }

    /** The layer and the zones, given each zone's number and mean by its name. */
    Block[] figures(Map<String, Integer> numbers, Map<String, Double> means) {
        int[] owners = owners();
        List<String> names = zones.names();
        Grid layer = grid(values);
        Grid coloured = grid(Arrays.stream(owners)
                .mapToDouble(zone -> zone < 0 ? Double.NaN : means.getOrDefault(names.get(zone), Double.NaN))
                .toArray());
        MapFigure[] maps = {
            new MapFigure("The first layer, filled", layer, ColourScale.of(layer)),
            new MapFigure("Each zone's mean over its rows", coloured, ColourScale.of(coloured, layer)).blank("no zone")
        };
        for (MapFigure map : maps) {
            if (step > 1) {
                map.axes(new MapFigure.Axis("row", 1, step), new MapFigure.Axis("column", 1, step));
            }
            for (int zone = 0; zone < names.size() && names.size() <= MOST_MARKS; zone++) {
                String number = String.valueOf(numbers.get(names.get(zone)));
                middle(owners, zone).ifPresent(cell -> map.mark(cell, number));
            }
        }
        return maps;
    }

    private Grid grid(double[] cells) {
        Grid grid = Grid.of(cells.length / cols, cols, cells);
        return place.filter(own -> step == 1).map(grid::withGeoreference).orElse(grid);
    }

    /** The zone that each cell of the map shows, or −1. Where several meet, it is the smallest, so that none is hidden. */
    private int[] owners() {
        int[] owners = new int[values.length];
        double[] sizes = new double[zones.names().size()];
        Arrays.fill(owners, -1);
        visit((zone, row, from, to, share) -> sizes[zone] += share * (to - from));
        visit((zone, row, from, to, share) -> {
            boolean small = sizes[zone] < (double) step * step;
            for (int col = from / step; (share >= 0.5 || small) && col <= (to - 1) / step; col++) {
                int cell = row / step * cols + col;
                owners[cell] = owners[cell] < 0 || sizes[zone] < sizes[owners[cell]] ? zone : owners[cell];
            }
        });
        return owners;
    }

    private void visit(Cover.Visitor visitor) {
        for (int top = 0, height = Math.max(1, STRIP_CELLS / zones.cols()); top < zones.rows(); top += height) {
            zones.cover().visit(top, Math.min(zones.rows(), top + height), visitor);
        }
    }

    /** A zone's own cell that is nearest to its centre. */
    private Optional<Cell> middle(int[] owners, int zone) {
        List<Cell> own = IntStream.range(0, owners.length)
                .filter(cell -> owners[cell] == zone)
                .mapToObj(cell -> new Cell(cell / cols, cell % cols))
                .toList();
        double row = own.stream().mapToInt(Cell::row).average().orElse(0);
        double col = own.stream().mapToInt(Cell::col).average().orElse(0);
        return own.stream().min(Comparator.comparingDouble(cell -> Math.hypot(cell.row() - row, cell.col() - col)));
    }
}
