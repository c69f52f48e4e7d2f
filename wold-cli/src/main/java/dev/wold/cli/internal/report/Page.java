package dev.wold.cli.internal.report;

import dev.wold.run.Warning;
import dev.wold.run.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One self-contained HTML file. Every string given to it is shown as text. The markup is written by hand, because a
 * template engine and a chart library would take longer to load than a small fill takes to run.
 */
public final class Page {
    /** Leaves room under 5 MB for text that takes more than a byte a character. */
    private static final int MOST_CHARACTERS = 4_500_000;

    private static final int COARSEST = 64;
    private static final int MOST_WARNINGS = 30;

    /** How far a result may be relied on. */
    public enum Trust {
        SOUND,
        UNKNOWN,
        DOUBTFUL
    }

    /**
     * A judgement in plain words.
     *
     * @param trust sets its colour
     * @param text a sentence or a few
     */
    public record Verdict(Trust trust, String text) {}

    private final String title;
    private final List<Block> blocks = new ArrayList<>();

    private final Map<String, String> names = new HashMap<>();
    private String subject = "";
    private String unit = "";
    private Optional<Verdict> verdict = Optional.empty();

    public Page(String title) {
        this.title = title;
    }

    /** Names the band that the page is of, and the unit of its values. Either may be empty. */
    public Page about(String band, String unitOfValues) {
        subject = band;
        unit = unitOfValues;
        return this;
    }

    /** Calls a layer by another name where a warning starts with it. */
    public Page rename(String layer, String name) {
        names.put(layer, name);
        return this;
    }

    /** Sets what stands first, above the warnings. */
    public Page verdict(Trust trust, String sentences) {
        verdict = Optional.of(new Verdict(trust, sentences));
        return this;
    }

    /** Starts a section, which lasts until the next. */
    public Page section(String heading) {
        blocks.add(html -> html.raw("</section>\n<section>").element("h2", heading));
        return this;
    }

    /** Adds a paragraph. */
    public Page text(String paragraph) {
        return add(html -> html.element("p", paragraph));
    }

    /** Adds a line on what can be done with the pointer, which print leaves out. */
    public Page hint(String line) {
        return add(html -> html.element("p class=\"note hint\"", line));
    }

    /** Adds headline figures, each under its name. */
    public Page facts(Map<String, String> facts) {
        return add(html -> {
            html.raw("<dl class=\"facts\">");
            facts.forEach((name, value) ->
                    html.raw("<div>").element("dt", name).element("dd", value).raw("</div>"));
            html.raw("</dl>");
        });
    }

    /** Adds a table whose values are shown as {@link Numbers#text} shows them. */
    public Page table(List<String> header, List<? extends List<?>> rows) {
        return add(new Table(header, rows));
    }

    /** Adds maps, charts or tables side by side, or one below another on a phone. Give at most three. */
    public Page row(Block... figures) {
        return add(sideBySide(List.of(figures)));
    }

    static Block sideBySide(List<? extends Block> figures) {
        return html -> {
            html.raw("<div class=\"row\">");
            for (Block figure : figures) {
                figure.write(html);
            }
            html.raw("</div>");
        };
    }

    /** Adds a block that opens on a click, and always in print. */
    public Page folded(String summary, Block block) {
        return add(html -> {
            html.raw("<details>").element("summary", summary);
            block.write(html);
            html.raw("</details>");
        });
    }

    /** Adds a block at full width. */
    public Page add(Block block) {
        blocks.add(block);
        return this;
    }

    /** The file's text. Its maps are thinned as far as it takes to stay under 5 MB. */
    public String html(List<Warning> warnings, String command, String version) {
        for (int coarseness = 1; ; coarseness += 1 + coarseness / 3) {
            Html html = new Html(coarseness, unit.isEmpty() ? "units of the input" : unit);
            write(html, warnings, command, version);
            String text = html.toString();
            if (text.length() < MOST_CHARACTERS || coarseness > COARSEST) {
                return text;
            }
        }
    }

    private void write(Html html, List<Warning> warnings, String command, String version) {
        html.raw(resource("head.html")).element("title", title);
        html.raw("\n<style>\n").raw(resource("report.css")).raw("</style>\n</head>\n<body>\n<main>\n<section>");
        html.element("p class=\"brand\"", "wold").element("h1", title);
        if (!subject.isEmpty()) {
            html.element("p id=\"subject\"", subject);
        }
        verdict.ifPresent(
                found -> html.element("p id=\"verdict\" class=\"" + Numbers.text(found.trust) + "\"", found.text));
        writeWarnings(html, warnings);
        for (Block block : blocks) {
            block.write(html);
            html.raw("\n");
        }
        html.raw("</section>\n<section class=\"whole\">").element("h2", "To repeat this run");
        html.element("pre id=\"command\"", command);
        html.element("p class=\"note\"", "Made by wold " + version + ".");
        html.raw("</section>\n</main>\n<output id=\"pointer\" hidden></output>\n<script>\n");
        html.raw(resource("numbers.js"))
                .raw(resource("maps.js"))
                .raw(resource("series.js"))
                .raw(resource("layers.js"))
                .raw(blocks.stream().anyMatch(Ranking.class::isInstance) ? resource("ranking.js") : "")
                .raw("</script>\n</body>\n</html>\n");
    }

    private void writeWarnings(Html html, List<Warning> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        html.raw("<aside id=\"warnings\">").element("h2", "Before you rely on this");
        html.raw("<ul>");
        for (Warning warning : warnings.subList(0, Math.min(warnings.size(), MOST_WARNINGS))) {
            String[] parts = warning.message(Wording::flag).split(": ", 2);
            parts[0] = names.getOrDefault(parts[0], parts[0]);
            html.element("li", String.join(": ", parts));
        }
        if (warnings.size() > MOST_WARNINGS) {
            html.element("li", "And " + (warnings.size() - MOST_WARNINGS) + " more, which --json lists.");
        }
        html.raw("</ul></aside>");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
