package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.analyse.internal.trial.Formula.Term;
import dev.wold.analyse.internal.trial.field.Field;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The plots that are analysed, field after field, and the terms of their mean: the level, the further terms and last the
 * treatment. A term's <em>columns</em> are one for each level, or one slope. Its <em>coefficients</em> are those columns
 * that no earlier ones span.
 */
final class Terms {
    private static final int MOST_PLOTS = 20_000;
    /** The work grows with the cube of this. */
    private static final int MOST_COLUMNS = 4000;

    /** The line of the table of each plot. */
    final int[] lines;

    final List<Field> fields = new ArrayList<>();
    /** Where each of those fields lies. */
    final List<Layout.Outline> outlines = new ArrayList<>();
    /** The fields as a factor. */
    final Factor sites;

    final List<Role> roles = new ArrayList<>();
    final List<Factor> factors = new ArrayList<>();
    /** Each term's columns. */
    final List<Regressors> whole = new ArrayList<>();
    /** Each term's coefficients. */
    final List<Regressors> groups = new ArrayList<>();
    /** The column of each coefficient. */
    final int[] kept;

    final Aliasing aliasing;
    /** The coefficients' columns at the plots, and last the values less their {@link #centre}. */
    final SparseRows incidence;

    final double centre;
    final List<Warning> warnings = new ArrayList<>();

    private final PlotTable table;

    Terms(PlotTable table, Layout layout, TrialOptions options) {
        this.table = table;
        List<Term> formula = Formula.of(table, layout, options);
        double[] values = table.column(options.value()).numbers();
        lines = choose(layout, usable(formula, values));
        centre = centred(values);
        sites = new Factor(layout.fieldColumns, lines);
        add(new Term(List.of(), Role.FIXED));
        formula.forEach(this::add);
        int width = firstColumn(whole.size());
        if (treatments().size() < 2) {
            throw new InputException("The column " + Column.quote(treatments().name())
                    + " has one level, so there is nothing to compare. Check {@treatment}.");
        }
        if (width > MOST_COLUMNS) {
            throw new InputException("The terms have " + width + " levels in all, and a trial may have " + MOST_COLUMNS
                    + ". Leave a term out, or split the trial.");
        }
        SparseRows all = new SparseRows(lines.length, width, this::columnsAt);
        aliasing = new Aliasing(
                all,
                IntStream.range(0, whole.size())
                        .filter(g -> roles.get(g) != Role.RANDOM)
                        .flatMap(this::candidates)
                        .toArray());
        kept = keep(new HashSet<>(aliasing.dropped));
        incidence = new SparseRows(lines.length, kept.length + 1, plot -> {
            double[] row = Arrays.copyOf(Vectors.pick(columnsAt(plot), kept), kept.length + 1);
            row[kept.length] = values[lines[plot]];
            return row;
        });
    }

    private Terms(Terms full, List<Integer> leftOut) {
        table = full.table;
        lines = full.lines;
        sites = full.sites;
        aliasing = full.aliasing;
        centre = full.centre;
        fields.addAll(full.fields);
        outlines.addAll(full.outlines);
        roles.addAll(full.roles);
        factors.addAll(full.factors);
        whole.addAll(full.whole);
        groups.addAll(full.groups);
        leftOut.forEach(g -> groups.set(g, groups.get(g).only(new int[0])));
        int[] staying = IntStream.range(0, groups.size())
                .flatMap(g -> IntStream.range(
                        full.start(g), full.start(g) + groups.get(g).size()))
                .toArray();
        kept = IntStream.of(staying).map(c -> full.kept[c]).toArray();
        int[] columns = Arrays.copyOf(staying, staying.length + 1);
        columns[staying.length] = full.kept.length;
        incidence = new SparseRows(
                lines.length,
                columns.length,
                plot -> Vectors.pick(full.incidence.addRow(new double[full.incidence.width], 1, plot), columns));
    }

    /** The same terms with no coefficients for the fixed treatments, nor for a free term that they span. */
    Terms withoutTreatments() {
        return new Terms(
                this,
                IntStream.rangeClosed(1, last())
                        .filter(g -> roles.get(g) != Role.RANDOM && treatments().determines(factors.get(g)))
                        .boxed()
                        .toList());
    }

    /** Whether each line has a value and all its terms. */
    private boolean[] usable(List<Term> formula, double[] values) {
        boolean[] usable = new boolean[values.length];
        IntStream.range(0, values.length).forEach(line -> usable[line] = !Double.isNaN(values[line]));
        for (Term term : formula) {
            double[] slope = term.role() == Role.SLOPE ? term.columns().get(0).numbers() : new double[values.length];
            List<List<String>> levels = table.levels(term.columns());
            int[] lacking = IntStream.range(0, values.length)
                    .filter(line -> usable[line] && (levels.get(line).contains("") || Double.isNaN(slope[line])))
                    .toArray();
            IntStream.of(lacking).forEach(line -> usable[line] = false);
            if (lacking.length > 0) {
                warnings.add(new Warning(
                        "plots-left-out",
                        "Plots with a value but no " + Column.quote(term.name()) + " were left out: " + lacking.length
                                + ", of which the first is plot " + (lacking[0] + 1) + " of the table."));
            }
        }
        return usable;
    }

    /** Plots go in reading order, so that the order of the table's lines is of no account. */
    private int[] choose(Layout layout, boolean[] usable) {
        List<Integer> chosen = new ArrayList<>();
        for (Layout.Outline outline : layout.outlines) {
            List<Integer> inField = outline.cells().keySet().stream()
                    .filter(line -> usable[line])
                    .sorted((one, other) -> outline.cell(one) - outline.cell(other))
                    .toList();
            if (!inField.isEmpty()) {
                int[] cells = inField.stream().mapToInt(outline::cell).toArray();
                fields.add(new Field(outline.down().size(), outline.across().size(), cells, chosen.size()));
                outlines.add(outline);
                chosen.addAll(inField);
            }
        }
        if (chosen.isEmpty() || chosen.size() > MOST_PLOTS) {
            throw new InputException("The table has " + chosen.size() + " plots with a value and a treatment, and a"
                    + (chosen.isEmpty()
                            ? " trial needs some. Check {@value}."
                            : " trial may have " + MOST_PLOTS + ". Split it."));
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Takes the plots' mean from some numbers, and returns it. */
    private double centred(double[] byLine) {
        double first = byLine[lines[0]];
        double mean = first
                + IntStream.of(lines).mapToDouble(line -> byLine[line] - first).sum() / lines.length;
        Arrays.setAll(byLine, line -> byLine[line] - mean);
        return mean;
    }

    private void add(Term term) {
        Factor factor = new Factor(term.columns(), lines);
        roles.add(term.role());
        factors.add(factor);
        if (term.role() == Role.SLOPE) {
            double[] numbers = term.columns().get(0).numbers();
            centred(numbers);
            whole.add(Regressors.of(term.name(), numbers));
            return;
        }
        if (term.role() == Role.RANDOM && factor.size() == lines.length) {
            throw new InputException("No level of " + Column.quote(term.name())
                    + " is on more than one plot, so its effects cannot be told from the plots' noise. At least some,"
                    + " such as checks, must be repeated.");
        }
        int[] levelOfLine = new int[table.size()];
        IntStream.range(0, lines.length).forEach(plot -> levelOfLine[lines[plot]] = factor.levelOf[plot]);
        Regressors levels = Regressors.factor(term.name(), factor.levels(), levelOfLine);
        whole.add(term.role() == Role.RANDOM ? levels.shrink() : levels);
    }

    private double[] columnsAt(int plot) {
        double[] row = new double[firstColumn(whole.size())];
        IntStream.range(0, whole.size()).forEach(g -> put(row, g, factors.get(g).levelOf[plot]));
        return row;
    }

    /** Sets a term's columns in a row to those of one of its levels. */
    void put(double[] row, int term, int level) {
        if (roles.get(term) == Role.SLOPE) {
            row[firstColumn(term)] =
                    whole.get(term).values().at(0, factors.get(term).firstLines.get(level));
        } else {
            row[firstColumn(term) + level] = 1;
        }
    }

    /** A term's columns, without the first level of a fixed factor, which the level stands for. */
    IntStream candidates(int term) {
        boolean measuredFromFirst = term > 0 && roles.get(term) == Role.FIXED;
        return IntStream.range(firstColumn(term) + (measuredFromFirst ? 1 : 0), firstColumn(term + 1));
    }

    private int[] keep(Set<Integer> dropped) {
        IntStream.Builder all = IntStream.builder();
        for (int g = 0; g < whole.size(); g++) {
            int first = firstColumn(g);
            int[] own = candidates(g).filter(c -> !dropped.contains(c)).toArray();
            IntStream.of(own).forEach(all);
            groups.add(whole.get(g).only(IntStream.of(own).map(c -> c - first).toArray()));
        }
        return all.build().toArray();
    }

    /** The place of the treatment among the terms. */
    int last() {
        return factors.size() - 1;
    }

    Factor treatments() {
        return factors.get(last());
    }

    boolean randomTreatments() {
        return roles.get(last()) == Role.RANDOM;
    }

    boolean isField(int term) {
        return Set.copyOf(factors.get(term).columns).equals(Set.copyOf(sites.columns));
    }

    /** The terms between the level and the treatment. */
    IntStream further() {
        return IntStream.range(1, last());
    }

    /** The random terms. */
    int[] random() {
        return IntStream.range(0, roles.size())
                .filter(g -> roles.get(g) == Role.RANDOM)
                .toArray();
    }

    /** Whether a free term has coefficients that mean something whatever the later terms' are. */
    boolean standsAlone(int term) {
        return roles.get(term) != Role.RANDOM
                && groups.get(term).size() > 0
                && !aliasing.neededLater(firstColumn(term), firstColumn(term + 1));
    }

    /** A term in words. */
    String described(int term) {
        int levels = factors.get(term).size();
        return factors.get(term).name()
                + (roles.get(term) == Role.SLOPE
                        ? " (slope)"
                        : (roles.get(term) == Role.RANDOM ? " (random, " : " (fixed, ")
                                + levels
                                + (levels == 1 ? " level)" : " levels)"));
    }

    /** The plots less the free coefficients. */
    int residualFreedom() {
        return lines.length
                - groups.stream()
                        .filter(group -> !group.shrunk())
                        .mapToInt(Regressors::size)
                        .sum();
    }

    /** The values less the terms, as a matrix of one column. */
    double[][] residuals(double[] coefficients) {
        double[] negated = Arrays.copyOf(Vectors.scaled(coefficients, -1), incidence.width);
        negated[coefficients.length] = 1;
        return incidence.times(Blocks.column(negated));
    }

    /** Where a term's coefficients start. */
    int start(int term) {
        return before(groups, term);
    }

    /** Where a term's columns start. */
    int firstColumn(int term) {
        return before(whole, term);
    }

    private static int before(List<Regressors> all, int term) {
        int sum = 0;
        for (int g = 0; g < term; g++) {
            sum += all.get(g).size();
        }
        return sum;
    }
}
