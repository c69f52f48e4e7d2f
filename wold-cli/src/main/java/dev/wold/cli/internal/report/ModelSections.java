package dev.wold.cli.internal.report;

import dev.wold.estimate.Candidate;
import dev.wold.estimate.Fit;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.ModelCheck;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.run.Settings;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sections that set a model against its grid and list its parameters. */
public final class ModelSections {
    private static final int SPECTRUM_SIDE = 512;
    private static final int FEWEST_CELLS = 10;
    /** A longer table starts folded. */
    private static final int OPEN_ROWS = 16;

    private ModelSections() {}

    /** Adds the spectrum, correlations and residuals of a grid in the user's units, or of a window of a scene. */
    public static void checks(Page page, Model model, Excerpt part, List<Grid> covariates) {
        page.section("How well the model fits");
        try {
            ModelCheck check = new ModelCheck(model, part.grid(), covariates);
            Grid residuals = check.residuals();
            Excerpt wide = Excerpt.of(residuals, SPECTRUM_SIDE).within(part);
            if (wide.grid().observed() < FEWEST_CELLS || !check.varies()) {
                page.text("There is too little variation in the observed cells to check the model against.");
                return;
            }

            String scale = model.transform() == Transform.NONE
                    ? ""
                    : " All is on the " + Labels.of(model.transform()) + " scale.";
            page.text(
                    "Each picture of the data, less their trend, is followed by the same of the model: the two should look alike. "
                            + "Broad features lie in the middle of a spectrum, and fine detail at its edges." + scale
                            + wide.sentence());
            page.row(SpectrumFigures.of(wide.grid(), check));
            page.row(CorrelationFigures.of(wide.grid(), check));
            ModelCheck.Part white = check.whitened(Settings.defaults().seed());
            boolean whole = white.grid().size() == residuals.size();
            ResidualFigures.add(
                    page.section("Residuals"),
                    new Excerpt(white.grid(), white.top(), white.left(), whole).within(part));
        } catch (WoldException problem) {
            page.text("The model cannot be checked against the grid. " + problem.message(Wording::flag));
        }
    }

    /** Adds the parameters, with figures beside them, and the candidates that the fit compared. */
    public static void parameters(Page page, Model model, Optional<Fit> fit, Block... beside) {
        Map<String, Double> errors = fit.isPresent() ? fit.get().standardErrors() : Map.of();
        List<String> header = List.of("Parameter", fit.isPresent() ? "Estimate" : "Value", "Standard error")
                .subList(0, errors.isEmpty() ? 2 : 3);
        List<List<String>> main = new ArrayList<>();
        List<List<String>> series = new ArrayList<>();
        Map<String, Double> parameters = Families.allParameters(model);
        parameters.forEach((name, value) -> {
            Double error = errors.get(name);
            List<String> row = List.of(name, Numbers.text(value), error == null ? "-" : Numbers.rounded(error, 3));
            boolean minor = parameters.size() > OPEN_ROWS && name.endsWith("]") && !name.contains("covariate");
            (minor ? series : main).add(row.subList(0, header.size()));
        });
        page.section("Parameters").text(account(model, fit));
        List<Block> blocks = new ArrayList<>(List.of(new Table(header, main)));
        blocks.addAll(List.of(beside));
        page.add(blocks.size() == 1 ? blocks.get(0) : Page.sideBySide(blocks));
        if (!series.isEmpty()) {
            page.folded(series.size() + " coefficients", columns(header, series));
        }
        if (fit.isPresent() && fit.get().selection().isPresent()) {
            candidates(page, fit.get().candidates(), fit.get().selection().get());
        }
    }

    private static String account(Model model, Optional<Fit> fit) {
        if (fit.isEmpty()) {
            return "A model of the family " + model.family() + ", which was not fitted in this run.";
        }
        return "The model is " + fit.get().family() + ", fitted by "
                + Labels.of(fit.get().method()) + " to "
                + Numbers.count(fit.get().cells()) + " cells."
                + (fit.get().shrunk() ? " Its coefficients are shrunk towards 0, in place of choosing an order." : "");
    }

    private static void candidates(Page page, List<Candidate> candidates, Selection criterion) {
        List<List<?>> rows = new ArrayList<>();
        for (Candidate candidate : candidates) {
            rows.add(List.of(
                    candidate.family(),
                    candidate.parameterCount(),
                    Numbers.fixed(candidate.logLikelihood().orElse(Double.NaN), 2),
                    Numbers.fixed(candidate.criterion(criterion).orElse(Double.NaN), 2)));
        }
        page.folded(
                "The " + rows.size() + " models compared, best first",
                new Table(List.of("Model", "Parameters", "Log-likelihood", Labels.of(criterion)), rows));
    }

    /** A long, narrow table, cut into three that stand side by side. */
    private static Block columns(List<String> header, List<List<String>> rows) {
        List<Table> tables = new ArrayList<>();
        for (int from = 0, length = (rows.size() + 2) / 3; from < rows.size(); from += length) {
            tables.add(new Table(header, rows.subList(from, Math.min(rows.size(), from + length))));
        }
        return Page.sideBySide(tables);
    }
}
