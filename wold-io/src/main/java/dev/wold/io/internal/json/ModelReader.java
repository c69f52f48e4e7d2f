package dev.wold.io.internal.json;

import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.ParameterCheck;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Makes a model of a model file's JSON, and refuses whatever it does not understand. */
public final class ModelReader {
    private static final int MAX_NESTING = 8;
    private static final int MAX_PARTS = 64;
    private static final Set<String> KNOWN =
            Set.of("format", "version", "family", "parameters", "parts", "standardErrors", "fit", "warnings");

    private int partsSeen;

    private ModelReader() {}

    /** The model in a file's JSON. */
    public static Model read(JsonNode file) {
        return new ModelReader().model(file, 0);
    }

    private Model model(JsonNode node, int nesting) {
        if (nesting > MAX_NESTING || partsSeen++ > MAX_PARTS) {
            throw node.error("A model has at most " + MAX_PARTS + " parts, nested at most " + MAX_NESTING
                    + " deep. Simplify it.");
        }
        requireOurs(node.members());
        JsonNode named = node.get("family");
        String family = named.text();
        at(named, () -> Family.named(family));
        Map<String, String> options = options(node, family);
        List<Model> parts = new ArrayList<>();
        if (node.members().containsKey("parts")) {
            for (JsonNode part : node.get("parts").items()) {
                parts.add(model(part, nesting + 1));
            }
        }
        Map<String, JsonNode> stated = parts.isEmpty() || node.members().containsKey("parameters")
                ? node.get("parameters").members()
                : Map.of();
        Map<String, Double> parameters = new LinkedHashMap<>();
        stated.forEach((name, value) -> parameters.put(name, value.number()));
        try {
            return Families.stated(family, parameters, options, parts);
        } catch (InputException problem) {
            throw blamed(problem, stated, family, options, named).error(Messages.of(problem));
        }
    }

    /** The parameter that draws the same complaint when it stands alone, or else the family. */
    private static JsonNode blamed(
            InputException problem,
            Map<String, JsonNode> stated,
            String family,
            Map<String, String> options,
            JsonNode named) {
        for (Map.Entry<String, JsonNode> parameter : stated.entrySet()) {
            try {
                ParameterCheck.parameter(
                        family,
                        options,
                        parameter.getKey(),
                        parameter.getValue().number());
            } catch (InputException alone) {
                if (Objects.equals(alone.getMessage(), problem.getMessage())) {
                    return parameter.getValue();
                }
            }
        }
        return named;
    }

    private static void requireOurs(Map<String, JsonNode> members) {
        JsonNode format = members.get("format");
        if (format != null && !format.text().equals(ModelJson.FORMAT)) {
            throw format.error("The format is " + JsonNode.quoted(format.text()) + ", not \"" + ModelJson.FORMAT
                    + "\". Name a model file.");
        }
        JsonNode version = members.get("version");
        if (version != null && version.number() != ModelJson.VERSION) {
            throw version.error(
                    version.number() > ModelJson.VERSION
                            ? "The file is of a newer version than " + ModelJson.VERSION
                                    + ", which this wold reads. Update wold."
                            : "There is no such version of the model file. Write " + ModelJson.VERSION + ".");
        }
    }

    private static Map<String, String> options(JsonNode node, String family) {
        Map<String, String> options = new LinkedHashMap<>();
        node.members().forEach((name, value) -> {
            if (KNOWN.contains(name)) {
                return;
            }
            if (!value.isText()) {
                throw value.error("A model has no entry " + JsonNode.quoted(name)
                        + ". Check its spelling; a parameter belongs inside \"parameters\".");
            }
            options.put(name, value.text());
            at(value, () -> ParameterCheck.options(family, Map.of(name, value.text())));
        });
        return options;
    }

    private static void at(JsonNode node, Runnable check) {
        try {
            check.run();
        } catch (InputException problem) {
            throw node.error(Messages.of(problem));
        }
    }
}
