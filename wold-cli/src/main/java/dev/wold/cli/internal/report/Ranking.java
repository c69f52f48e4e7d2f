package dev.wold.cli.internal.report;

import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialMeans;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Ranked means, each with the interval of its difference from the best. The reader may compare any two, for which the page
 * holds the standard error and the degrees of freedom of every difference.
 *
 * @param means what is ranked
 * @param count how many of them are shown, from the best
 * @param level that of the intervals
 * @param decimals those of the values
 */
public record Ranking(TrialMeans means, int count, double level, int decimals) implements Block {
    /** Errors and degrees of freedom are packed as logarithms, in so many steps to the unit. The script has it too. */
    private static final double STEPS = 2048;
    /** Longer runs of letters are no help to the eye. */
    private static final int MOST_LETTERS = 26;

    private static final Trial.Estimate NO_DIFFERENCE = new Trial.Estimate(0, 0, 1, 0);

    @Override
    public void write(Html html) {
        List<Trial.Treatment> shown = means.means().subList(0, count);
        List<Trial.Estimate> fromBest = new ArrayList<>(List.of(NO_DIFFERENCE));
        shown.stream()
                .skip(1)
                .forEach(one ->
                        fromBest.add(means.contrast(one.level(), shown.get(0).level())));
        double low = fromBest.stream()
                .mapToDouble(one -> one.value() - one.margin(level))
                .min()
                .orElseThrow();
        double high = fromBest.stream()
                .mapToDouble(one -> one.value() + one.margin(level))
                .max()
                .orElseThrow();
        double span = Math.max(high - low, Double.MIN_NORMAL);
        Map<String, String> groups = means.groups(level);
        boolean lettered = !groups.isEmpty() && groups.values().stream().allMatch(one -> one.length() <= MOST_LETTERS);
        html.raw("<div class=\"ranking\" style=\"--zero:" + Html.percent(-low / span) + "\" data-level=\"" + level);
        html.raw("\" data-decimals=\"" + decimals + "\" data-unit=\"" + means.averageSed() + "\" data-pairs=\""
                + pairs(shown));
        html.raw("\"><div class=\"chooser live\"><label>Compare <select></select></label>");
        html.raw("<label>with <select></select></label></div><output class=\"live\"></output>");
        html.raw("<div class=\"table\"><table><thead><tr>")
                .element("th", means.name())
                .element("th", "Field mean");
        html.raw("<th>Less ").element("b", shown.get(0).level());
        html.text(", with its " + Numbers.rounded(100 * level, 4) + "% interval")
                .raw("</th>");
        List.of("Difference", "p", "Rank", "Plots", "Error of mean").forEach(name -> html.element("th", name));
        html.raw(lettered ? "<th>Group</th>" : "").raw("</tr></thead><tbody>");
        for (int rank = 0; rank < count; rank++) {
            Trial.Treatment one = shown.get(rank);
            Trial.Estimate difference = fromBest.get(rank);
            Trial.Estimate mean = means.fieldMean(one.level());
            double margin = difference.margin(level);
            html.raw("<tr data-effect=\"" + one.effect().value() + "\"");
            html.raw(difference.p() >= 1 - level ? " class=\"alike\">" : ">").element("td", one.level());
            html.element("td", Numbers.fixed(mean.value(), decimals));
            html.raw("<td><i class=\"span\" style=\"--low:" + Html.percent((difference.value() - margin - low) / span));
            html.raw(";--high:" + Html.percent((difference.value() + margin - low) / span) + "\"></i></td>");
            html.element(
                    "td",
                    rank == 0
                            ? ""
                            : Numbers.fixed(difference.value(), decimals) + " ± " + Numbers.fixed(margin, decimals));
            html.element("td", rank == 0 ? "" : Numbers.rounded(difference.p(), 2));
            html.element("td", Integer.toString(rank + 1)).element("td", Integer.toString(one.plots()));
            html.element("td", Numbers.fixed(mean.standardError(), decimals));
            if (lettered) {
                html.element("td", groups.getOrDefault(one.level(), ""));
            }
            html.raw("</tr>");
        }
        html.raw("</tbody></table></div>");
        if (count < means.means().size()) {
            html.element(
                    "p class=\"note\"",
                    "The best " + count + " are shown. -o writes all, and --contrast compares any two.");
        }
        html.raw("</div>");
    }

    /** For each rank and each better one, the error over the average and the degrees of freedom. */
    private String pairs(List<Trial.Treatment> shown) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * count * (count - 1));
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                Trial.Estimate pair =
                        means.contrast(shown.get(i).level(), shown.get(j).level());
                bytes.putShort(packed(pair.standardError() / means.averageSed()))
                        .putShort(packed(pair.df()));
            }
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static short packed(double value) {
        return (short) Math.max(Short.MIN_VALUE, Math.round(STEPS * Math.log(value)));
    }
}
