package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.cli.internal.report.CellNames;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.grid.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** The maps of a trial's fields, at the table's own positions. */
final class TrialMaps {
    private static final int MOST_FIELDS = 24;

    private final List<Trial.Plan> plans;
    private final List<CellNames> names = new ArrayList<>();

    /** Adds the plots' names to a page, for the maps of all traits. */
    TrialMaps(Page page, Trial trial) {
        plans = trial.plans();
        List<Trial.FieldMap> fields = trial.fields();
        for (int f = 0; f < Math.min(MOST_FIELDS, plans.size()); f++) {
            Grid shape = fields.get(f).values();
            List<List<String>> byCell = new ArrayList<>(Collections.nCopies(shape.rows() * shape.cols(), List.of()));
            plans.get(f).cells().forEach((line, cell) -> {
                Trial.Plot plot = trial.plot(line);
                byCell.set(cell.row() * shape.cols() + cell.col(), List.of(plot.treatment(), plot.position()));
            });
            names.add(new CellNames("plots" + f, byCell));
            page.add(names.get(f));
        }
    }

    void add(Page page, TrialResults results, List<Trial.FieldMap> fields) {
        ColourScale values = ColourScale.of(all(fields, Trial.FieldMap::values));
        ColourScale trend = ColourScale.aboutZero(all(fields, Trial.FieldMap::trend));
        ColourScale residuals = ColourScale.aboutZero(all(fields, Trial.FieldMap::residuals));
        List<Integer> outliers = results.trial().outliers();
        page.text(
                        "The trend is the smooth part of the soil, which the means are adjusted for. The residuals are what the"
                                + " terms and the trend leave, and should show no pattern.")
                .hint("Point at a plot for its treatment and its value.");
        for (int f = 0; f < names.size(); f++) {
            Trial.FieldMap field = fields.get(f);
            MapFigure marked = map(f, "Residuals", field, field.residuals(), residuals);
            field.outliers().forEach((line, cell) -> marked.mark(cell, Integer.toString(outliers.indexOf(line) + 1)));
            page.row(
                    map(f, results.value(), field, field.values(), values),
                    map(f, "Trend", field, field.trend(), trend),
                    marked);
        }
        if (fields.size() > MOST_FIELDS) {
            page.text("The first " + MOST_FIELDS + " fields are shown. --plots writes them all.");
        }
    }

    private MapFigure map(int index, String title, Trial.FieldMap field, Grid grid, ColourScale scale) {
        Trial.Plan plan = plans.get(index);
        return new MapFigure(title + (field.name().isEmpty() ? "" : ", " + field.name()), grid, scale)
                .axes(axis(plan.down()), axis(plan.across()))
                .named(names.get(index));
    }

    private static MapFigure.Axis axis(Trial.Axis axis) {
        return new MapFigure.Axis(axis.name(), axis.first(), axis.step());
    }

    private static Grid[] all(List<Trial.FieldMap> fields, Function<Trial.FieldMap, Grid> which) {
        return fields.stream().map(which).toArray(Grid[]::new);
    }
}
