package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.analyse.internal.trial.Formula.Term;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The plots that are analysed, field after field, and the groups of regressors of their mean. */
final class Terms {
    private static final int MOST_PLOTS = 20_000;
    /** The work grows with the cube of this. */
    private static final int MOST_COEFFICIENTS = 4000;
    /** The matrices of plots by coefficients that are held at once. */
    private static final int MATRICES_HELD = 10;
    /** A column with less than this share of its squares outside the earlier ones is a combination of them. */
    private static final double ALIASED = 1e-9;

    /** The line of the table of each plot. */
    final int[] lines;

    final List<Field> fields = new ArrayList<>();
    /** The level, the further terms without their aliased columns, and the treatment. */
    final List<Regressors> groups = new ArrayList<>();
    /** The groups' columns, and last the values less their {@link #centre}. */
    final Incidence incidence;

    final double centre;
    /** The treatments with all their levels. */
    final Regressors treatments;
    /** For each treatment, the combination of the coefficients that is its mean less the centre. */
    final double[][] means;
    /** The terms in words. */
    final List<String> described = new ArrayList<>();

    /** The groups that are a slope. */
    final List<Integer> slopes = new ArrayList<>();

    final List<Warning> warnings = new ArrayList<>();

    private final PlotTable table;

    Terms(PlotTable table, Layout layout, TrialOptions options) {
        this.table = table;
        List<Term> formula = Formula.of(table, layout, options);
        double[] values = table.column(options.value()).numbers();
        lines = choose(layout, usable(formula, values));
        centre = centred(values);
        groups.add(Regressors.factor("level", List.of("level"), new int[table.size()]));
        formula.forEach(term -> groups.add(group(term)));
        treatments = groups.get(groups.size() - 1);
        requireRoom();
        warnOfUnseen(formula.get(formula.size() - 1));
        double[] reference = dropAliased(formula);
        List<Regressors> all = new ArrayList<>(groups);
        all.add(Regressors.of("values", values));
        incidence = new Incidence(all, lines);
        int kept = groups.get(groups.size() - 1).size();
        means = new double[treatments.size()][];
        for (int t = 0; t < means.length; t++) {
            means[t] = Arrays.copyOf(reference, reference.length + kept);
            if (t >= means.length - kept) {
                means[t][reference.length + kept - means.length + t] = 1;
            }
        }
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
                fields.add(new Field(outline, cells, chosen.size()));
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

    private Regressors group(Term term) {
        String name = Column.quote(term.name());
        if (term.role() == Role.SLOPE) {
            double[] numbers = term.columns().get(0).numbers();
            centred(numbers);
            described.add(term.name() + " (slope)");
            return Regressors.of(term.name(), numbers);
        }
        List<List<String>> levels = table.levels(term.columns());
        Map<List<String>, Integer> numbered = new LinkedHashMap<>();
        int[] levelOf = new int[table.size()];
        Arrays.fill(levelOf, -1);
        IntStream.of(lines)
                .sorted()
                .forEach(line -> levelOf[line] = numbered.computeIfAbsent(levels.get(line), level -> numbered.size()));
        if (term.role() == Role.RANDOM && numbered.size() == lines.length) {
            throw new InputException("No level of " + name + " is on more than one plot, so its effects cannot be told"
                    + " from the plots' noise. At least some, such as checks, must be repeated.");
        }
        described.add(term.name() + " (" + (term.role() == Role.RANDOM ? "random, " : "fixed, ") + numbered.size()
                + (numbered.size() == 1 ? " level)" : " levels)"));
        Regressors factor = Regressors.factor(
                term.name(),
                numbered.keySet().stream().map(level -> String.join(":", level)).toList(),
                levelOf);
        warnOfLookalikes(factor);
        return term.role() == Role.RANDOM ? factor.shrink() : factor;
    }

    /** A slip in typing splits one level in two, and nothing else would show it. */
    private void warnOfLookalikes(Regressors factor) {
        Map<String, String> seen = new HashMap<>();
        List<String> alike = new ArrayList<>();
        for (String level : factor.columns()) {
            String plain = Normalizer.normalize(level, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\s\\p{C}]|\\.$", "");
            String earlier = seen.putIfAbsent(plain, level);
            if (earlier != null) {
                alike.addAll(List.of(earlier, level));
            }
        }
        if (!alike.isEmpty()) {
            warnings.add(new Warning(
                    "names-alike",
                    "These levels of " + Column.quote(factor.name()) + " look alike but were kept apart: "
                            + Column.list(alike) + ". If two are one, spell them the same."));
        }
    }

    private void requireRoom() {
        int coefficients = groups.stream().mapToInt(Regressors::size).sum();
        if (treatments.size() < 2) {
            throw new InputException("The column " + Column.quote(treatments.name())
                    + " has one level, so there is nothing to compare. Check {@treatment}.");
        }
        if (coefficients > MOST_COEFFICIENTS) {
            throw new InputException("The terms have " + coefficients + " levels in all, and a trial may have "
                    + MOST_COEFFICIENTS + ". Leave a term out, or split the trial.");
        }
        long megabytes = ((long) MATRICES_HELD * Double.BYTES * (lines.length + coefficients) * coefficients) >> 20;
        if (megabytes > Runtime.getRuntime().maxMemory() >> 20) {
            throw new InputException(
                    "This trial needs a heap of " + megabytes + " MB. Give Java more memory, or split the trial.");
        }
    }

    private void warnOfUnseen(Term treatment) {
        List<String> unseen = new ArrayList<>(table.levels(treatment.columns()).stream()
                .filter(level -> !level.contains(""))
                .map(level -> String.join(":", level))
                .distinct()
                .toList());
        unseen.removeAll(treatments.columns());
        if (!unseen.isEmpty()) {
            warnings.add(new Warning(
                    "treatments-left-out", "These treatments have no plot with a value: " + Column.list(unseen) + "."));
        }
    }

    /**
     * Drops the free columns that earlier ones span, such as a factor's first level.
     *
     * @return the value of each column before the treatments' at which the means are taken
     */
    private double[] dropAliased(List<Term> formula) {
        List<Regressors> whole = List.copyOf(groups);
        double[][] gram =
                new Incidence(whole.stream().filter(group -> !group.shrunk()).toList(), lines).gram();
        double[] squares =
                IntStream.range(0, gram.length).mapToDouble(c -> gram[c][c]).toArray();
        boolean nested = false;
        for (int g = 0, at = 0;
                g < whole.size();
                at += whole.get(g).shrunk() ? 0 : whole.get(g).size(), g++) {
            Regressors group = whole.get(g);
            if (group.shrunk()) {
                continue;
            }
            boolean factor = g > 0 && formula.get(g - 1).role() == Role.FIXED;
            int first = at;
            int[] kept = IntStream.range(factor ? 1 : 0, group.size())
                    .filter(c -> sweep(gram, first + c, ALIASED * squares[first + c]))
                    .toArray();
            groups.set(g, group.only(kept));
            if (kept.length < group.size() - (factor ? 1 : 0)) {
                nested = true;
                noteAliased(group, kept.length, g == whole.size() - 1);
            }
            if (g > 0 && !factor && kept.length > 0) {
                slopes.add(g);
            }
            if (factor && g < whole.size() - 1) {
                warnIfMeasured(formula.get(g - 1), Arrays.copyOfRange(squares, at, at + group.size()));
            }
        }
        return reference(formula, whole, nested);
    }

    /** Projects a column out of the later ones, unless too little of it is left. */
    private static boolean sweep(double[][] gram, int column, double least) {
        boolean enough = gram[column][column] > least;
        for (int later = column + 1; enough && later < gram.length; later++) {
            Vectors.addScaled(
                    gram[later], -gram[column][later] / gram[column][column], gram[column], later, gram.length);
        }
        return enough;
    }

    private void noteAliased(Regressors group, int kept, boolean treatment) {
        if (treatment) {
            throw new InputException("Some treatments cannot be compared, because they are confounded with the fixed"
                    + " terms "
                    + Column.list(described.subList(0, described.size() - 1).stream()
                            .filter(text -> !text.contains("(random, "))
                            .toList())
                    + ". Make such a term, or the treatment, {@random}, or leave it out.");
        }
        if (kept == 0) {
            warnings.add(new Warning(
                    "term-aliased",
                    "The term " + Column.quote(group.name()) + " adds nothing to those before it, and was left out."));
        }
    }

    private void warnIfMeasured(Term term, double[] plotsByLevel) {
        if (term.columns().size() == 1
                && term.columns().get(0).isNumeric()
                && Arrays.stream(plotsByLevel).anyMatch(plots -> plots == 1)) {
            warnings.add(new Warning(
                    "numbers-as-levels",
                    "The whole numbers of " + Column.quote(term.name()) + " were taken as " + plotsByLevel.length
                            + " levels. If they are a count or a measurement, give it as {@covariate} for a slope."));
        }
    }

    /**
     * A slope is taken at its mean and a random term at 0. The levels of a fixed term weigh equally; but where terms are
     * nested that cannot be estimated, and the combinations of levels that occur weigh equally instead.
     */
    private double[] reference(List<Term> formula, List<Regressors> whole, boolean nested) {
        List<List<String>> combinations = table.levels(formula.subList(0, formula.size() - 1).stream()
                .filter(term -> term.role() == Role.FIXED)
                .flatMap(term -> term.columns().stream())
                .toList());
        Map<List<String>, Integer> occurring = new LinkedHashMap<>();
        IntStream.of(lines).forEach(line -> occurring.putIfAbsent(combinations.get(line), line));
        List<Double> reference = new ArrayList<>(List.of(1.0));
        for (int g = 1; g < groups.size() - 1; g++) {
            Regressors group = groups.get(g);
            for (int c = 0; c < group.size(); c++) {
                int column = c;
                double share = nested
                        ? occurring.values().stream()
                                        .mapToDouble(line -> group.values().at(column, line))
                                        .sum()
                                / occurring.size()
                        : 1.0 / whole.get(g).size();
                reference.add(formula.get(g - 1).role() == Role.FIXED ? share : 0);
            }
        }
        return reference.stream().mapToDouble(Double::doubleValue).toArray();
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
        return incidence.times(Matrices.transpose(new double[][] {negated}));
    }

    /** Where a group's coefficients start. */
    int start(int group) {
        return groups.subList(0, group).stream().mapToInt(Regressors::size).sum();
    }

    /** A matrix with a row for each coefficient, with those outside one group at 0. The rows are shared. */
    double[][] only(int group, double[][] byCoefficient) {
        double[][] kept = new double[byCoefficient.length][];
        Arrays.fill(kept, new double[byCoefficient[0].length]);
        System.arraycopy(
                byCoefficient,
                start(group),
                kept,
                start(group),
                groups.get(group).size());
        return kept;
    }
}
