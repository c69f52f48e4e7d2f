package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a trial's terms say before any value is looked at: slips in the table, and terms that are not what was meant. */
final class DesignChecks {
    /** A column with up to so many numbers, each on several plots, may be doses. */
    private static final int MOST_DOSES = 12;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    private final Terms terms;
    private final PlotTable table;
    private final List<Warning> warnings = new ArrayList<>();

    private DesignChecks(PlotTable table, Terms terms) {
        this.table = table;
        this.terms = terms;
    }

    /** Refuses treatments that cannot be compared, and else gives the warnings. */
    static List<Warning> of(
            PlotTable table, Terms terms, Targets means, Confounding confounding, TrialOptions options) {
        DesignChecks checks = new DesignChecks(table, terms);
        checks.requireComparable(means, confounding.size());
        IntStream.rangeClosed(1, terms.last())
                .filter(g -> terms.roles.get(g) != Role.SLOPE)
                .forEach(g -> checks.lookalikes(terms.factors.get(g)));
        checks.unseen();
        checks.totals();
        List<List<Column>> guessed = options.fixed().stream().map(table::term).toList();
        terms.further().forEach(g -> {
            checks.aliased(g, means);
            if (terms.groups.get(g).size() > 0 && guessed.contains(terms.factors.get(g).columns)) {
                checks.numbers(g);
            }
        });
        return checks.warnings;
    }

    private void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    /** Whether a term is constant within each treatment without being a part of its name. */
    private boolean hidden(int term, Targets means) {
        Factor factor = terms.factors.get(term);
        return means.holds(term)
                && factor.size() > 1
                && !terms.treatments().columns.containsAll(factor.columns);
    }

    /** Blocks of one field may take a few contrasts. Fields that share no treatment, or a gap in an interaction, are refused. */
    private void requireComparable(Targets means, int lost) {
        boolean apart = !terms.randomTreatments()
                && terms.further()
                        .anyMatch(g -> hidden(g, means) && terms.isField(g) && terms.roles.get(g) == Role.FIXED);
        List<Integer> fixed = terms.further()
                .filter(g -> terms.roles.get(g) != Role.RANDOM)
                .boxed()
                .toList();
        String names = Column.list(fixed.stream().map(terms::described).toList());
        boolean byBlocks = terms.fields.size() == 1
                && 2 * lost < terms.treatments().size()
                && fixed.stream()
                        .allMatch(g -> Collections.disjoint(terms.factors.get(g).columns, terms.treatments().columns));
        if (apart || (lost > 0 && !byBlocks)) {
            throw new InputException("Some treatments cannot be compared, because they are confounded with the fixed"
                    + " terms " + names + ". Make such a term, or the treatment, {@random}, or leave it out.");
        }
        if (lost > 0) {
            warn(
                    "term-confounded",
                    (lost == 1 ? "One contrast of the treatments is" : lost + " contrasts of the treatments are")
                            + " confounded with " + names + ", and taken as 0. That suits a factorial that gives up its"
                            + " highest interactions. Otherwise treatments that no block links are not truly compared: make"
                            + " the blocks {@random}.");
        }
    }

    private void aliased(int term, Targets means) {
        String name = Column.quote(terms.factors.get(term).name());
        if (terms.groups.get(term).size() == 0) {
            warn("term-aliased", "The term " + name + " adds nothing to those before it, and was left out.");
        } else if (hidden(term, means) && (!terms.randomTreatments() || terms.isField(term))) {
            warn(
                    "term-confounded",
                    "Each treatment has one level of " + name + ", so the means hold its effect. Treatments at"
                            + " different levels of it are not compared on equal terms.");
        }
    }

    /** A slip in typing splits one level in two, and nothing else would show it. */
    private void lookalikes(Factor factor) {
        Map<String, String> seen = new HashMap<>();
        List<String> alike = new ArrayList<>();
        for (String level : factor.levels()) {
            String plain = Normalizer.normalize(level, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\s\\p{C}]|\\.$", "");
            String earlier = seen.putIfAbsent(plain, level);
            if (earlier != null) {
                alike.addAll(List.of(earlier, level));
            }
        }
        if (!alike.isEmpty()) {
            warn(
                    "names-alike",
                    "These levels of " + Column.quote(factor.name()) + " look alike but were kept apart: "
                            + Column.list(alike) + ". If two are one, spell them the same.");
        }
    }

    private void unseen() {
        List<String> unseen = table.levels(terms.treatments().columns).stream()
                .filter(level -> !level.contains("") && terms.treatments().find(level) < 0)
                .map(level -> String.join(":", level))
                .distinct()
                .toList();
        if (!unseen.isEmpty()) {
            warn("treatments-left-out", "These treatments have no plot with a value: " + Column.list(unseen) + ".");
        }
    }

    /** Without positions, nothing else keeps a sheet's line of totals from being a plot. */
    private void totals() {
        Factor treatments = terms.treatments();
        int[] plots = treatments.counts();
        List<String> names = treatments.levels();
        List<String> found = IntStream.range(0, plots.length)
                .filter(level ->
                        plots[level] == 1 && TOTAL.matcher(names.get(level)).matches())
                .mapToObj(names::get)
                .toList();
        if (!found.isEmpty()) {
            warn(
                    "totals-as-plots",
                    Column.list(found) + " was analysed as a treatment with one plot. If that line sums up the others,"
                            + " remove it.");
        }
    }

    /** A column of numbers was taken as levels or as a slope, by whether they are whole. */
    private void numbers(int term) {
        Factor factor = terms.factors.get(term);
        if (factor.columns.size() > 1 || !factor.columns.get(0).isNumeric()) {
            return;
        }
        String name = Column.quote(factor.name());
        boolean repeated = IntStream.of(factor.counts()).allMatch(plots -> plots > 1);
        if (terms.roles.get(term) == Role.FIXED && !repeated) {
            warn(
                    "numbers-as-levels",
                    "The whole numbers of " + name + " were taken as " + factor.size()
                            + " levels. If they are a count or a measurement, give it as {@covariate} for a slope.");
        } else if (terms.roles.get(term) == Role.SLOPE
                && repeated
                && factor.size() > 2
                && factor.size() <= MOST_DOSES) {
            warn(
                    "numbers-as-slope",
                    "The " + factor.size() + " numbers of " + name
                            + " were given one slope. If they are levels, such as doses, give it as {@factor}.");
        }
    }
}
