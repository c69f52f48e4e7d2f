package dev.wold.cli.internal.report;

import java.util.Map;

/**
 * A ranking as horizontal bars from 0.
 *
 * @param title what is measured
 * @param values by name, in the order in which they are shown
 */
public record Bars(String title, Map<String, Double> values) implements Block {
    @Override
    public void write(Html html) {
        double largest = Double.MIN_NORMAL;
        for (double value : values.values()) {
            largest = Double.isFinite(value) ? Math.max(largest, value) : largest;
        }
        html.raw("<figure>").element("figcaption", title).raw("<div class=\"bars\">");
        for (Map.Entry<String, Double> bar : values.entrySet()) {
            double share = Double.isFinite(bar.getValue()) ? Math.max(0, bar.getValue() / largest) : 0;
            html.element("span", bar.getKey()).raw("<i style=\"width:" + Html.percent(share) + "\"></i>");
            html.element("span", Numbers.rounded(bar.getValue(), 4));
        }
        html.raw("</div></figure>");
    }
}
