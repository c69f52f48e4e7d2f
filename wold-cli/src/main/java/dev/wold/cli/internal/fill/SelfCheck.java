package dev.wold.cli.internal.fill;

import dev.wold.analyse.ErrorBarCheck;
import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page.Trust;
import dev.wold.cli.internal.report.Page.Verdict;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.io.internal.json.Json;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What came of hiding observed cells from a fill, and the verdict on the fill in plain words.
 *
 * @param group the layers that it speaks for
 * @param check absent if it could not be made
 * @param level that of the intervals
 * @param remark where it was made, if not on everything, or else why it was not
 * @param alarmed whether a warning says that the fill strays far from its data
 */
record SelfCheck(LayerGroup group, Optional<ErrorBarCheck> check, double level, String remark, boolean alarmed) {
    /** Errors within a patch are alike, so that by chance twice as many as the level allows may lie outside. */
    private static final double MOST_MISSES = 2;

    private static final double FEWEST_MISSES = 0.3;
    private static final int FEW_CELLS = 200;
    /** With more than a tenth of the gaps out of its reach, the check cannot vouch for a fill. */
    private static final double LEAST_REACH = 0.9;
    /** Nor where it had under a quarter of the cells to look at, and those in a few places. */
    private static final double LEAST_SEEN = 0.25;

    /** A map of classes with more wrong than this is not called sound, however well it knows that. */
    private static final double MOST_WRONG = 0.25;

    /** Makes the check. If it cannot be made, the fill stands. */
    static SelfCheck of(
            LayerGroup group, Supplier<Optional<ErrorBarCheck>> work, double level, String where, boolean alarmed) {
        try {
            Optional<ErrorBarCheck> check = work.get();
            return new SelfCheck(
                    group,
                    check,
                    level,
                    check.isPresent() ? where : "The observed cells are too few or do not vary.",
                    alarmed);
        } catch (WoldException problem) {
            return new SelfCheck(group, Optional.empty(), level, problem.message(Wording::flag), alarmed);
        }
    }

    /** The verdict from the hidden cells, given the fill's counts. */
    Verdict verdict(List<Tally> layers) {
        if (layers.stream().allMatch(layer -> layer.filled() == 0)) {
            return new Verdict(
                    Trust.UNKNOWN,
                    "No gaps were filled, so the result is the input."
                            + check.map(found -> " The self-check shows how a fill would do under clouds.")
                                    .orElse(""));
        }
        if (check.isEmpty()) {
            return new Verdict(Trust.UNKNOWN, "The fill could not be checked. " + remark);
        }
        Scores scores = scores(check.get());
        double seen = Tally.seen(layers);
        String expected = "Expect errors of about " + group.sized(scores.rmse(), 2) + " (RMSE"
                + Truth.pooled(layers.size()) + "), to judge by observed cells that were hidden and filled again. ";
        String doubt = "";
        if (check.get().reach() < LEAST_REACH) {
            doubt = " " + Numbers.percent(1 - check.get().reach())
                    + " of the gaps lie deeper than any cell that could be"
                    + " hidden, and the errors there rest on the model alone.";
        } else if (seen < LEAST_SEEN) {
            doubt = " Only " + Numbers.percent(seen) + " of the cells are observed, and the rest may be unlike them.";
        } else if (alarmed) {
            doubt = " Some of it lies far from the data, as the warnings say.";
        }
        if (group.classes()) {
            Verdict found =
                    wrongClasses("To judge by observed cells that were hidden and filled again, ", scores, layers);
            return new Verdict(
                    doubt.isEmpty() || found.trust() == Trust.DOUBTFUL ? found.trust() : Trust.UNKNOWN,
                    found.text() + doubt);
        }
        Verdict intervals = intervals(scores, "hidden");
        return doubt.isEmpty() || intervals.trust() == Trust.DOUBTFUL
                ? new Verdict(intervals.trust(), expected + intervals.text() + doubt)
                : new Verdict(
                        Trust.UNKNOWN,
                        "The check cannot vouch for this fill." + doubt + " " + expected + held(scores, "hidden")
                                + ".");
    }

    /** The verdict from the true values, which outranks any other. */
    Verdict byTruth(Scores scores, List<Tally> layers) {
        boolean pooled = layers.size() > 1;
        if (group.classes()) {
            return wrongClasses("Against the truth" + Truth.pooled(layers.size()) + ", ", scores, layers);
        }
        Verdict intervals = intervals(scores, "true");
        return new Verdict(
                intervals.trust(),
                "Against the truth" + (pooled ? ", pooled over the layers," : "") + " the fill is off by "
                        + group.sized(scores.rmse(), 3) + " (RMSE). " + intervals.text());
    }

    private static Verdict wrongClasses(String source, Scores scores, List<Tally> layers) {
        double wrong = 1 - scores.coverage();
        double stated = Tally.stated(layers);
        String found = source + Numbers.percent(wrong) + " of the filled cells have the wrong class.";
        if (scores.cells() < FEW_CELLS || Double.isNaN(stated)) {
            return new Verdict(Trust.UNKNOWN, found);
        }
        boolean doubtful = wrong > 0.5 || wrong > MOST_MISSES * stated + 0.01;
        return new Verdict(
                doubtful ? Trust.DOUBTFUL : wrong > MOST_WRONG ? Trust.UNKNOWN : Trust.SOUND,
                found + " The fill itself expects " + Numbers.percent(stated) + "."
                        + (wrong > MOST_WRONG ? " Rely only on cells whose chance of a wrong class is low." : ""));
    }

    /** Scores as text, by name. */
    Map<String, String> facts(Scores scores) {
        return Truth.facts(scores, group.classes());
    }

    /** The scores of its check. */
    Scores scores(ErrorBarCheck found) {
        return found.scores(level);
    }

    static Verdict intervals(Scores scores, String values) {
        String found = held(scores, values);
        double misses = (1 - scores.coverage()) / (1 - scores.level());
        // At a low level, twice the allowed misses would pass intervals that hold nothing.
        boolean narrow = misses > MOST_MISSES || scores.coverage() < scores.level() - 0.1;
        boolean plainly = scores.coverage() < scores.level() - 1.5 / Math.sqrt((double) scores.cells());
        if (scores.cells() < FEW_CELLS && !(narrow && plainly)) {
            return new Verdict(Trust.UNKNOWN, found + ", but " + scores.cells() + " are too few to judge by.");
        }
        if (narrow) {
            return new Verdict(
                    Trust.DOUBTFUL,
                    found + ", so they are too narrow: expect larger errors than the standard errors say.");
        }
        boolean wide = misses < FEWEST_MISSES || scores.coverage() > scores.level() + 0.1;
        return new Verdict(
                Trust.SOUND, found + (wide ? ", so they are wider than they need be." : ", about as they should."));
    }

    private static String held(Scores scores, String values) {
        return "The " + Numbers.rounded(100 * scores.level(), 4) + "% intervals held "
                + Numbers.percent(scores.coverage()) + " of the " + values + " values";
    }

    /** The result with the checks of all groups in its JSON and under its summary, given the counts of all layers. */
    static Result add(Result result, List<SelfCheck> checks, List<Tally> tallies) {
        Summary summary = new Summary().line(result.summary().stripTrailing());
        Map<LayerGroup, Scores> scores = new LinkedHashMap<>();
        Map<LayerGroup, Map<String, Object>> entries = new HashMap<>();
        for (SelfCheck own : checks) {
            String verdict = own.verdict(own.group.among(tallies)).text();
            summary.line("").line(own.group.heading("Self-check"));
            own.check.ifPresent(found -> {
                Scores held = own.scores(found);
                own.facts(held).forEach(summary::value);
                Map<String, Object> entry = Truth.json(held, own.group.classes());
                entry.put("reach", found.reach());
                found.sums().ifPresent(sums -> {
                    entry.put(
                            "sums",
                            Json.object("side", sums.side(), "count", sums.count(), "coverage", sums.coverage()));
                    summary.value(
                            "Coverage of sums",
                            Numbers.percent(sums.coverage()) + " of " + sums.count() + " squares, at 95%");
                });
                entry.put("verdict", verdict);
                entries.put(own.group, entry);
                scores.put(own.group, held);
            });
            for (String sentence : (verdict + (own.check.isPresent() ? " " + own.remark : "")).split("(?<=\\.) ")) {
                summary.line(sentence);
            }
        }
        Map<String, Object> json = new LinkedHashMap<>(result.json());
        json.put(
                "check",
                scores.isEmpty()
                        ? Optional.empty()
                        : LayerGroup.json(scores, group -> Objects.requireNonNull(entries.get(group))));
        return new Result(json, summary);
    }
}
