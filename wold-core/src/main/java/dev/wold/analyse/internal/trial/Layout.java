package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the lines of a table lie: in which field, and in which cell of it. */
public final class Layout {
    private static final List<String> ROWS = List.of("row", "rows", "y", "northing");
    private static final List<String> COLS = List.of("col", "column", "cols", "columns", "range", "x", "easting");
    /** How far, in steps, a rounded position may lie off the lattice. */
    private static final double OFF_LATTICE = 0.06;
    /** The longest side and the most cells of a field: the work grows with the square of the shorter side. */
    private static final int LONGEST_SIDE = 5000;

    private static final int MOST_CELLS = 40_000;
    /** Fewer shared positions than this are a slip in typing, not a second field. */
    private static final double SHARED_BY_FIELDS = 0.1;
    /** A column with a level for fewer plots than this numbers plots, not fields. */
    private static final int LEAST_PLOTS_PER_FIELD = 4;
    /** Pairs of columns are tried as the field among so many. */
    private static final int MOST_PAIRED = 8;

    /** The columns of the positions: down, and then across. None if the table has no positions. */
    public final List<Column> positions;
    /** The columns that tell the fields apart; none if there is one field. */
    final List<Column> fieldColumns;

    public final List<Outline> outlines = new ArrayList<>();
    final List<Warning> warnings = new ArrayList<>();

    private final PlotTable table;
    private final double[] downs;
    private final double[] acrosses;
    /** The lines that have a position. */
    private final int[] placed;

    /** The evenly spaced positions along one side of a field. */
    public record Side(double first, double step, int size) {
        int index(double position) {
            return (int) Math.rint((position - first) / step);
        }
    }

    /** A field with every line of the table that lies in it, analysed or not, by its cell. */
    public record Outline(String name, Side down, Side across, Map<Integer, Cell> cells) {
        /** Values by line as a map of the field. */
        public Grid map(double[] byLine) {
            double[] values = new double[down.size * across.size];
            Arrays.fill(values, Double.NaN);
            cells.keySet().forEach(line -> values[cell(line)] = byLine[line]);
            return Grid.of(down.size, across.size, values);
        }

        int cell(int line) {
            Cell cell = cells.getOrDefault(line, new Cell(0, 0));
            return cell.row() * across.size + cell.col();
        }
    }

    Layout(PlotTable table, TrialOptions options) {
        this.table = table;
        List<String> named = options.coordinates();
        positions = named.isEmpty()
                ? position(ROWS)
                        .flatMap(down -> position(COLS).map(across -> List.of(down, across)))
                        .orElse(List.of())
                : List.of(table.column(named.get(1)), table.column(named.get(0)));
        downs = positions.isEmpty()
                ? IntStream.range(0, table.size()).asDoubleStream().toArray()
                : positions.get(0).positions();
        acrosses = positions.isEmpty()
                ? new double[table.size()]
                : positions.get(1).positions();
        double[] values = table.column(options.value()).numbers();
        for (int line = 0; line < values.length; line++) {
            if (!Double.isNaN(values[line]) && Double.isNaN(downs[line] + acrosses[line])) {
                throw new InputException(
                        positions.get(Double.isNaN(downs[line]) ? 0 : 1).where(line)
                                + " gives no position. Fill it in, or remove the line.");
            }
        }
        placed = IntStream.range(0, values.length)
                .filter(line -> !Double.isNaN(downs[line] + acrosses[line]))
                .toArray();
        fieldColumns = options.field().map(table::term).orElseGet(() -> detected(options));
        Map<List<String>, List<Integer>> byField = new LinkedHashMap<>();
        List<List<String>> levels = table.levels(fieldColumns);
        for (int line : placed) {
            if (!levels.get(line).contains("")) {
                byField.computeIfAbsent(levels.get(line), level -> new ArrayList<>())
                        .add(line);
            } else if (!Double.isNaN(values[line])) {
                throw new InputException(
                        fieldColumns.get(levels.get(line).indexOf("")).where(line) + " names no field. Fill it in.");
            }
        }
        clash(fieldColumns).ifPresent(lines -> {
            throw new InputException("Plots " + (lines[0] + 1) + " and " + (lines[1] + 1) + " of the table both lie at "
                    + where(lines[0])
                    + ". Correct one, or name the column that tells their fields apart with {@field}.");
        });
        if (positions.isEmpty()) {
            byField.forEach((level, lines) -> outlines.add(inOneColumn(String.join(":", level), lines)));
            return;
        }
        double downStep = step(positions.get(0), downs, byField);
        double acrossStep = step(positions.get(1), acrosses, byField);
        byField.forEach((level, lines) -> outlines.add(outline(String.join(":", level), lines, downStep, acrossStep)));
    }

    private Optional<Column> position(List<String> usualNames) {
        return usualNames.stream().flatMap(name -> table.find(name).stream()).findFirst();
    }

    /** Plots without positions are independent, so any cells will do. */
    private static Outline inOneColumn(String name, List<Integer> lines) {
        Map<Integer, Cell> cells = new LinkedHashMap<>();
        lines.forEach(line -> cells.put(line, new Cell(cells.size(), 0)));
        return new Outline(name, new Side(1, 1, lines.size()), new Side(1, 1, 1), cells);
    }

    /** What an axis of the maps is called: 0 is down and 1 across. */
    public String axis(int which) {
        return positions.get(which).name() + (positions.get(which).isAlphabetic() ? " (A is 1)" : "");
    }

    /** A line's position, as the table gives it. */
    public String where(int line) {
        if (positions.isEmpty()) {
            return "plot " + (line + 1) + " of the table";
        }
        return Column.printable(Stream.concat(fieldColumns.stream(), positions.stream())
                .map(column -> column.name() + " " + column.level(line))
                .collect(Collectors.joining(", ")));
    }

    /** The first two lines that have one position and the same levels of some columns. */
    private Optional<int[]> clash(List<Column> columns) {
        Map<List<Object>, Integer> seen = new HashMap<>();
        List<List<String>> levels = table.levels(columns);
        for (int line : placed) {
            Integer earlier = seen.put(List.of(levels.get(line), downs[line] + 0.0, acrosses[line] + 0.0), line);
            if (earlier != null) {
                return Optional.of(new int[] {earlier, line});
            }
        }
        return Optional.empty();
    }

    /** Where positions repeat, the column or pair of columns with the fewest levels within which they do not. */
    private List<Column> detected(TrialOptions options) {
        long distinct = IntStream.of(placed)
                .mapToObj(line -> List.of(downs[line], acrosses[line]))
                .distinct()
                .count();
        if (placed.length - distinct <= SHARED_BY_FIELDS * placed.length) {
            return List.of();
        }
        List<Column> taken = new ArrayList<>(positions);
        taken.add(table.column(options.value()));
        taken.addAll(table.term(options.treatment()));
        List<Column> terms = Stream.of(options.factors(), options.fixed(), options.random())
                .flatMap(List::stream)
                .flatMap(name -> table.term(name).stream())
                .toList();
        List<Column> columns = table.columns().stream()
                .filter(column -> !taken.contains(column))
                .sorted(Comparator.comparingLong((Column column) -> count(List.of(column)))
                        .thenComparing(column -> !terms.contains(column)))
                .toList();
        List<List<Column>> candidates =
                new ArrayList<>(columns.stream().map(List::of).toList());
        for (int i = 0; i < Math.min(MOST_PAIRED, columns.size()); i++) {
            for (int j = 0; j < i; j++) {
                candidates.add(List.of(columns.get(j), columns.get(i)));
            }
        }
        List<Column> found = candidates.stream()
                .filter(candidate -> count(candidate) * LEAST_PLOTS_PER_FIELD <= placed.length)
                .filter(candidate -> clash(candidate).isEmpty())
                .min(Comparator.comparingLong(this::count))
                .orElse(List.of());
        if (!found.isEmpty()) {
            warnings.add(new Warning(
                    "fields-assumed",
                    "Positions repeat, so each level of " + Column.quote(PlotTable.name(found))
                            + " was taken as a field of its own. To choose the column yourself, use {@field}."));
        }
        return found;
    }

    private long count(List<Column> columns) {
        return table.levels(columns).stream().distinct().count();
    }

    /** The greatest common step of whole numbers, or the shortest of others. It is negative for y, which grows upwards. */
    private static double step(Column column, double[] all, Map<List<String>, List<Integer>> byField) {
        double[] jumps = byField.values().stream()
                .flatMapToDouble(lines -> {
                    double[] sorted = lines.stream()
                            .mapToDouble(line -> all[line])
                            .sorted()
                            .toArray();
                    return IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]);
                })
                .filter(jump -> jump > 0)
                .toArray();
        double step = Arrays.stream(jumps).min().orElse(1);
        if (column.isMeasured()) {
            double rough = step;
            step = jumps.length == 0
                    ? 1
                    : Arrays.stream(jumps).sum()
                            / Arrays.stream(jumps)
                                    .map(jump -> Math.rint(jump / rough))
                                    .sum();
        } else {
            for (double jump : jumps) {
                step = BigInteger.valueOf((long) step)
                        .gcd(BigInteger.valueOf((long) jump))
                        .doubleValue();
            }
        }
        return List.of("y", "northing").contains(PlotTable.key(column.name())) ? -step : step;
    }

    private Outline outline(String name, List<Integer> lines, double downStep, double acrossStep) {
        Side down = side(positions.get(0), downs, lines, downStep);
        Side across = side(positions.get(1), acrosses, lines, acrossStep);
        if (Math.max(down.size, across.size) > LONGEST_SIDE || (long) down.size * across.size > MOST_CELLS) {
            throw new InputException("The positions span " + down.size + " × " + across.size + " plots, and a field may"
                    + " have " + MOST_CELLS + " with at most " + LONGEST_SIDE + " to a side. Check them for a slip,"
                    + " or number the rows and columns from 1.");
        }
        Map<Integer, Cell> cells = new LinkedHashMap<>();
        lines.forEach(line -> cells.put(line, new Cell(down.index(downs[line]), across.index(acrosses[line]))));
        return new Outline(name, down, across, cells);
    }

    private static Side side(Column column, double[] all, List<Integer> lines, double step) {
        double[] sorted = lines.stream().mapToDouble(line -> all[line]).sorted().toArray();
        double first = sorted[step > 0 ? 0 : sorted.length - 1];
        for (int line : lines) {
            double place = (all[line] - first) / step;
            if (!(Math.abs(place - Math.rint(place)) <= OFF_LATTICE)) {
                throw new InputException(column.where(line) + " is " + all[line]
                        + ", so the plots are not evenly spaced. Give each its row and column number instead.");
            }
        }
        return new Side(first, step, (int) (Math.rint((sorted[sorted.length - 1] - sorted[0]) / Math.abs(step)) + 1));
    }
}
