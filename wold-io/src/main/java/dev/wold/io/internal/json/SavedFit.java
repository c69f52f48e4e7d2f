package dev.wold.io.internal.json;

import dev.wold.estimate.Fit;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.Findings;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Reads back what a model file says about its fit. */
public final class SavedFit {
    /** The keys of {@code fit} that are no details, beside the criteria. */
    private static final Set<String> OWN = Set.of(
            "method",
            "cells",
            "order",
            "symmetry",
            "parameterCount",
            "logLikelihood",
            "converged",
            "shrunk",
            "select",
            "candidates",
            "covariance");

    private SavedFit() {}

    /** The fit in a file's content. */
    public static Fit read(JsonNode file) {
        Model model = ModelReader.read(file);
        if (!file.members().containsKey("fit")) {
            throw file.error("This model does not say how it was fitted. Save one with wold fit -o.");
        }
        JsonNode fit = file.get("fit");
        fit.get("checksum").text();
        Findings.Score best = score(fit, model);
        Map<String, Object> details = new LinkedHashMap<>();
        fit.members().forEach((key, value) -> value.plain().ifPresent(plain -> details.put(key, plain)));
        details.keySet().removeAll(OWN);
        best.criteria().keySet().forEach(criterion -> details.remove(Labels.of(criterion)));
        return Fit.of(new Findings(
                model,
                Labels.parse(Method.class, fit.get("method").text()),
                fit.get("shrunk").truth(),
                count(fit.get("cells")),
                best,
                member(fit, "select").map(name -> Labels.parse(Selection.class, name.text())),
                items(fit, "candidates").stream()
                        .map(line -> score(line, model))
                        .toList(),
                errors(file),
                Collections.unmodifiableMap(details),
                items(file, "warnings").stream()
                        .map(warning -> new Warning(
                                warning.get("code").text(),
                                warning.get("message").text()))
                        .toList()));
    }

    private static Optional<JsonNode> member(JsonNode node, String name) {
        return Optional.ofNullable(node.members().get(name)).filter(value -> !value.isNull());
    }

    private static List<JsonNode> items(JsonNode node, String name) {
        return member(node, name).map(JsonNode::items).orElse(List.of());
    }

    private static int count(JsonNode node) {
        if (node.number() < 0 || node.number() != (int) node.number()) {
            throw node.error("Expected a count. Correct it.");
        }
        return (int) node.number();
    }

    private static Findings.Score score(JsonNode line, Model model) {
        Family family = Family.named(member(line, "family").map(JsonNode::text).orElse(model.family()));
        if (family.name().equals(model.family())) {
            String memory = model.options().get("memory");
            String support = model.options().get("support");
            family = memory == null ? family : family.withMemory(memory);
            family = support == null ? family : family.withSupport(support);
            family = model.parameters().containsKey("nugget") ? family.withNugget() : family;
            boolean correlated = model.parameters().keySet().stream().anyMatch(name -> name.startsWith("arCovariance"));
            family = correlated ? family.withCorrelated() : family;
        }
        List<Integer> order = items(line, "order").stream().map(SavedFit::count).toList();
        family = order.isEmpty() ? family : family.withOrder(order);
        Optional<Symmetry> symmetry = member(line, "symmetry").map(name -> Labels.parse(Symmetry.class, name.text()));
        Map<Selection, Double> criteria = new EnumMap<>(Selection.class);
        for (Selection criterion : Selection.values()) {
            member(line, Labels.of(criterion)).ifPresent(value -> criteria.put(criterion, value.number()));
        }
        return new Findings.Score(
                symmetry.map(family::withSymmetry).orElse(family),
                count(line.get("parameterCount")),
                member(line, "logLikelihood")
                        .map(value -> OptionalDouble.of(value.number()))
                        .orElse(OptionalDouble.empty()),
                criteria,
                member(line, "converged").map(JsonNode::truth).orElse(true));
    }

    private static Findings.Errors errors(JsonNode file) {
        Map<String, JsonNode> errors =
                member(file, "standardErrors").map(JsonNode::members).orElse(Map.of());
        Optional<JsonNode> saved = member(file.get("fit"), "covariance");
        List<String> names = saved.isEmpty()
                ? List.copyOf(errors.keySet())
                : saved.get().get("parameters").items().stream()
                        .map(JsonNode::text)
                        .toList();
        if (names.size() > ModelJson.MOST_ERRORS) {
            throw file.error(
                    "A fit is read back with at most " + ModelJson.MOST_ERRORS + " standard errors. Fit fewer terms.");
        }
        double[][] covariance = new double[names.size()][names.size()];
        List<JsonNode> rows = saved.map(node -> node.get("lower").items()).orElse(List.of());
        for (int i = 0; i < covariance.length; i++) {
            if (saved.isEmpty()) {
                Arrays.fill(covariance[i], Double.NaN);
                covariance[i][i] =
                        Math.pow(file.get("standardErrors", names.get(i)).number(), 2);
                continue;
            }
            if (rows.size() != names.size() || rows.get(i).items().size() != i + 1) {
                throw saved.get()
                        .error(
                                "The covariance needs a lower triangle with a row for each parameter. Fit the model again.");
            }
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = rows.get(i).items().get(j).number();
                covariance[j][i] = covariance[i][j];
            }
        }
        return Findings.Errors.of(names, covariance);
    }
}
