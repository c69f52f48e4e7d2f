package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Slider;
import dev.wold.grid.Grid;
import dev.wold.predict.Decomposition;

/** The report of a decomposition. */
public final class DecompositionPage {
    private DecompositionPage() {}

    static Page of(String name, Grid grid, Decomposition parts) {
        Page page = new Page(name + ", decomposed").facts(DecompositionText.facts(parts));
        ColourScale scale = ColourScale.of(grid, parts.nonDeterministicPart());
        page.section("With and without the patterns")
                .add(new Slider(
                        new MapFigure("Input", grid, scale),
                        new MapFigure("Non-deterministic part", parts.nonDeterministicPart(), scale)));
        addParts(page, parts);
        return page;
    }

    /** Adds a section for the waves and one for the stripes, if any were found. */
    public static void addParts(Page page, Decomposition parts) {
        if (!parts.harmonic().isEmpty()) {
            page.section("Waves")
                    .text("Frequencies are in radians per cell, and wavelengths in cells.")
                    .table(DecompositionText.WAVES, DecompositionText.waves(parts))
                    .row(map("Harmonic part", parts.harmonicPart()));
        }
        if (!parts.evanescent().isEmpty()) {
            page.section("Stripes")
                    .text(
                            "Stripes of direction k,l stay the same, or are a pure wave, along k rows down and l columns right.")
                    .table(DecompositionText.STRIPES, DecompositionText.stripes(parts))
                    .row(map("Evanescent part", parts.evanescentPart()));
        }
    }

    private static MapFigure map(String title, Grid part) {
        return new MapFigure(title, part, ColourScale.aboutZero(part));
    }
}
