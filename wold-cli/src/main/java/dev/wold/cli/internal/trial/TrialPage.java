package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialMeans;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Ranking;
import dev.wold.cli.internal.report.ResidualFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report of a trial: for each trait its means, its fields and its model. */
final class TrialPage {
    /** A page has room for the pairs of so many treatments of one trait. */
    private static final int MOST_RANKED = 1000;

    private static final int MOST_NAMED = 8;
    private static final int MOST_SITES = 40;
    private static final List<String> HEADLINES = List.of("Plots", "Treatments", "Heritability", "Average SED");

    private final Page page;
    private final TrialResults results;
    private final Trial trial;
    private final int traits;

    private TrialPage(Page page, TrialResults results, int traits) {
        this.page = page;
        this.results = results;
        this.trial = results.trial();
        this.traits = traits;
    }

    static Page of(String name, List<TrialResults> traits) {
        Page page = new Page("The trial " + name);
        TrialMaps maps = new TrialMaps(page, traits.get(0).trial());
        traits.forEach(results -> new TrialPage(page, results, traits.size()).add(maps));
        return page;
    }

    private void add(TrialMaps maps) {
        Map<String, String> overview = new LinkedHashMap<>(trial.overview());
        Map<String, String> facts = new LinkedHashMap<>(overview);
        facts.keySet().retainAll(HEADLINES);
        overview.keySet().removeAll(HEADLINES);
        facts.put(
                "LSD at " + Numbers.rounded(100 * (1 - results.level()), 4) + "%",
                results.text(trial.treatments().lsd(results.level())));
        Page.Verdict verdict = verdict();
        if (traits == 1) {
            page.verdict(verdict.trust(), verdict.text());
        } else {
            page.section(results.value()).text(verdict.text());
        }
        page.facts(facts);
        means();
        List<Trial.FieldMap> fields = trial.fields();
        if (!fields.isEmpty()) {
            section("The field");
            maps.add(page, results, fields);
        }
        residuals(fields);
        section("The model");
        overview.forEach((heading, line) -> page.text(heading + ": " + line + "."));
    }

    private void section(String heading) {
        page.section(heading + (traits == 1 ? "" : ": " + results.value()));
    }

    /** Who is best, and how sure that is. */
    private Page.Verdict verdict() {
        List<Trial.Treatment> ranked = trial.means();
        String best = ranked.get(0).level();
        List<String> others =
                ranked.stream().skip(1).map(Trial.Treatment::level).toList();
        long tied = others.stream()
                .filter(other -> trial.contrast(other, best).value() == 0)
                .count();
        if (tied > 0) {
            return new Page.Verdict(
                    Page.Trust.DOUBTFUL,
                    "No treatment is best: " + (tied == others.size() ? "all " : "") + (tied + 1)
                            + " have the same mean.");
        }
        List<String> alike = others.stream()
                .filter(other -> trial.contrast(other, best).p() >= 1 - results.level())
                .toList();
        String lead = best + " has the highest mean, "
                + results.text(trial.treatments().fieldMean(best).value());
        if (trial.test().filter(test -> test.p() >= 1 - results.level()).isPresent()) {
            return new Page.Verdict(
                    Page.Trust.DOUBTFUL,
                    "The F test finds no difference among the treatments. " + lead + ", which may be luck.");
        }
        return alike.isEmpty()
                ? new Page.Verdict(Page.Trust.SOUND, lead + ", and is told apart from all others.")
                : new Page.Verdict(
                        Page.Trust.UNKNOWN,
                        lead + ". It is not told apart from " + alike.size() + " of the other " + others.size() + ": "
                                + String.join(", ", alike.subList(0, Math.min(MOST_NAMED, alike.size())))
                                + (alike.size() > MOST_NAMED ? " and more." : "."));
    }

    private void means() {
        section("Treatments");
        page.text("Each mean is what the treatment would give on this field's average soil."
                + (trial.heritability().isPresent()
                        ? " The means are BLUPs: each is shrunk towards the average by as much as luck explains, and most"
                                + " where it has fewest plots."
                        : "")
                + " Each bar is the interval of a difference. Where it crosses the line the two are not told apart, and"
                + " the name has a dot.");
        ranking(trial.treatments());
        if (!results.contrasts().isEmpty()) {
            section("Contrasts");
            page.table(results.contrastHeader(), results.contrastRows());
        }
        if (trial.terms().size() > (trial.test().isPresent() ? 1 : 0)) {
            section("Tests");
            List<List<Object>> rows = new ArrayList<>();
            trial.terms()
                    .forEach((name, test) -> rows.add(List.of(
                            name,
                            Numbers.fixed(test.f(), 3),
                            test.df1(),
                            Numbers.fixed(test.df2(), 1),
                            Numbers.rounded(test.p(), 3))));
            page.table(List.of("Term", "F", "df1", "df2", "p"), rows);
        }
        for (TrialMeans margin : trial.margins()) {
            section("Means of " + margin.name());
            page.text("Each is averaged over the other factors. Their LSD is "
                    + results.text(margin.lsd(results.level())) + ".");
            ranking(margin);
        }
        List<List<String>> bySite = results.siteRows(MOST_SITES);
        if (!bySite.isEmpty()) {
            section("Each entry in each field");
            page.text("On that field's average soil, whether the entry grew there or not. --site-means writes them all,"
                    + " with their errors.");
            page.table(results.siteHeader(MOST_SITES), bySite);
        }
    }

    private void ranking(TrialMeans means) {
        int room = (int) (MOST_RANKED / Math.sqrt(traits * (trial.margins().isEmpty() ? 1 : 2)));
        page.add(new Ranking(means, Math.min(room, means.means().size()), results.level(), results.decimals()));
    }

    private void residuals(List<Trial.FieldMap> fields) {
        section("Does the model fit?");
        double[] scores = trial.scores();
        page.text("A plot's score is how many standard errors its value lies from what all other plots predict. "
                + (trial.outliers().isEmpty()
                        ? "No plot is outlying."
                        : "These are outlying, and were used all the same."));
        List<List<Object>> rows = new ArrayList<>();
        for (int line : trial.outliers()) {
            Trial.Plot plot = trial.plot(line);
            rows.add(List.of(
                    (rows.size() + 1) + ". " + plot.position(),
                    plot.treatment(),
                    plot.value(),
                    Numbers.fixed(scores[line], 1)));
        }
        page.table(List.of("Plot", trial.treatments().name(), results.value(), "Score"), rows);
        double[] known = Arrays.stream(scores).filter(Double::isFinite).toArray();
        if (known.length < 2) {
            return;
        }
        Chart quantiles = ResidualFigures.quantiles("Quantiles of the scores", known);
        if (fields.isEmpty()) {
            page.row(quantiles);
        } else {
            Variogram variogram = new Variogram(results, fields);
            page.row(variogram.map(), variogram.edges(), quantiles);
        }
    }
}
