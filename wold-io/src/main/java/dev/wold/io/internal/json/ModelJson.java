package dev.wold.io.internal.json;

import dev.wold.estimate.Candidate;
import dev.wold.estimate.Diagnostics;
import dev.wold.estimate.Fit;
import dev.wold.estimate.Posterior;
import dev.wold.estimate.Selection;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The content of a model file, as maps that {@link Json} writes. */
public final class ModelJson {
    static final String FORMAT = "wold-model";
    static final int VERSION = 1;

    /** The covariance of more estimates than this would take a file past its limit. */
    private static final int MOST_COVARIANCES = 1000;
    /** No fit that ends has more, and their matrix is made when a fit is read back. */
    static final int MOST_ERRORS = 5000;

    private static final Warning RESIDUAL = new Warning(
            "residual-model",
            "This model describes only what the other layers left unexplained, so its fields vary far less than the data. For plausible fills of the layers, give the fill {@ensemble}.");

    private ModelJson() {}

    /** Marks the file of a model that describes only what a layer's guides leave unexplained. */
    public static Map<String, Object> ofResidual(Map<String, Object> file) {
        List<Object> warnings = new ArrayList<>(file.get("warnings") instanceof List<?> own ? own : List.of());
        warnings.add(RESIDUAL);
        file.put("warnings", warnings);
        return file;
    }

    /** The warning of a file that is so marked. */
    public static List<Warning> residualWarning(Path file) {
        return ModelText.read(file, root -> Stream.ofNullable(root.members().get("warnings"))
                .flatMap(warnings -> warnings.plain().stream())
                .filter(warnings -> warnings.toString().contains("code=" + RESIDUAL.code()))
                .map(found -> RESIDUAL)
                .toList());
    }

    /** The file of a model. */
    public static Map<String, Object> of(Model model) {
        Map<String, Object> file = Json.object("format", FORMAT, "version", VERSION);
        file.putAll(part(model));
        return file;
    }

    /** The file of a fitted model, which also says how it was made and how its residuals look. */
    public static Map<String, Object> of(Fit fit) {
        Map<String, Object> account = account(fit);
        fit.diagnostics().ifPresent(checks -> account.put("diagnostics", diagnostics(checks)));
        List<String> names = List.copyOf(fit.standardErrors().keySet());
        if (!names.isEmpty()
                && names.size() <= MOST_COVARIANCES
                && fit.findings().hasCovariance()) {
            double[][] lower = fit.findings().covariance(names);
            Arrays.setAll(lower, row -> Arrays.copyOf(lower[row], row + 1));
            account.put("covariance", Json.object("parameters", names, "lower", lower));
        }
        return file(fit.model(), fit, account);
    }

    /** The same without the residuals, for a model that has been refined since its fit, as kriging refines the trend. */
    public static Map<String, Object> of(Model model, Fit fit) {
        return file(model, fit, account(fit));
    }

    private static Map<String, Object> file(Model model, Fit fit, Map<String, Object> account) {
        Map<String, Object> file = of(model);
        file.put("standardErrors", fit.standardErrors());
        file.put("fit", account);
        file.put("warnings", fit.warnings());
        return file;
    }

    private static Map<String, Object> part(Model model) {
        Map<String, Object> part = Json.object("family", model.family());
        part.putAll(model.options());
        part.put("parameters", model.parameters());
        if (!model.parts().isEmpty()) {
            part.put("parts", model.parts().stream().map(ModelJson::part).toList());
        }
        return part;
    }

    private static Map<String, Object> account(Fit fit) {
        Map<String, Object> account = Json.object("method", fit.method(), "cells", fit.cells());
        account.putAll(score(fit.family(), fit.parameterCount(), fit.logLikelihood(), fit::criterion));
        account.put("converged", fit.converged());
        account.put("shrunk", fit.shrunk());
        fit.selection().ifPresent(criterion -> account.put("select", criterion));
        account.putAll(fit.details());
        fit.posterior().ifPresent(posterior -> account.put("posterior", posterior(posterior)));
        List<Object> candidates = new ArrayList<>();
        for (Candidate candidate : fit.candidates()) {
            Map<String, Object> line = Json.object("family", candidate.family().name());
            line.putAll(score(
                    candidate.family(), candidate.parameterCount(), candidate.logLikelihood(), candidate::criterion));
            line.put("converged", candidate.converged());
            candidates.add(line);
        }
        account.put("candidates", candidates);
        return account;
    }

    private static Map<String, Object> score(
            Family family, int parameters, OptionalDouble logLikelihood, Function<Selection, OptionalDouble> criteria) {
        Map<String, Object> score = Json.object("order", family.order());
        family.symmetry().ifPresent(symmetry -> score.put("symmetry", symmetry));
        score.put("parameterCount", parameters);
        logLikelihood.ifPresent(value -> score.put("logLikelihood", value));
        for (Selection criterion : Selection.values()) {
            criteria.apply(criterion).ifPresent(value -> score.put(Labels.of(criterion), value));
        }
        return score;
    }

    private static Map<String, Object> diagnostics(Diagnostics checks) {
        Map<String, Object> json = Json.object(
                "cells",
                checks.residuals().observed(),
                "mean",
                checks.mean(),
                "standardDeviation",
                checks.standardDeviation());
        checks.moran()
                .ifPresent(moran -> json.put("moran", Json.object("i", moran.i(), "z", moran.z(), "p", moran.p())));
        json.put(
                "normality",
                Json.object(
                        "skewness",
                        checks.skewness(),
                        "excessKurtosis",
                        checks.excessKurtosis(),
                        "jarqueBera",
                        checks.jarqueBera(),
                        "p",
                        checks.normalityP()));
        return json;
    }

    private static Map<String, Object> posterior(Posterior posterior) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        posterior
                .priors()
                .forEach((name, prior) -> parameters.put(
                        name,
                        Json.object(
                                "lower",
                                posterior.quantile(name, 0.025),
                                "median",
                                posterior.quantile(name, 0.5),
                                "upper",
                                posterior.quantile(name, 0.975),
                                "rHat",
                                posterior.rHat(name),
                                "effectiveDraws",
                                posterior.effectiveDraws(name),
                                "prior",
                                prior)));
        return Json.object("chains", posterior.chains(), "draws", posterior.drawsPerChain(), "parameters", parameters);
    }
}
