package dev.wold.model;

import dev.wold.grid.LagTable;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.ParameterCheck;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.LagPair;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random field with every parameter known: what a model file holds. Immutable.
 *
 * <p>Names and ranges are checked when a model is made. Stationarity is checked when it is used, because an estimate
 * outside the stationary range can still be reported. A parameter of a part is addressed as {@code part2.alpha}.
 * A coefficient of the mean of a sum, such as {@code intercept}, is the total over its parts.
 */
public final class Model {
    private static final String SUM = "sum";

    private final String family;
    private final Map<String, Double> parameters;
    private final Map<String, String> options;
    private final List<Model> parts;

    private Model(String family, Map<String, Double> parameters, Map<String, String> options, List<Model> parts) {
        this.family = family;
        this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        this.options = Collections.unmodifiableMap(new TreeMap<>(options));
        this.parts = List.copyOf(parts);
    }

    /** A model of a family. An absent coefficient is 0, and an absent scale or variance 1. */
    public static Model of(String family, Map<String, Double> parameters) {
        return of(family, parameters, Map.of(), List.of());
    }

    /** A model with options, such as {@code memory} or {@code transform}, and the parts it is built from. */
    public static Model of(
            String family, Map<String, Double> parameters, Map<String, String> options, List<Model> parts) {
        ParameterCheck.options(family, options);
        if (Families.named(family).hasParts() == parts.isEmpty()) {
            throw new InputException("The family " + family
                    + (parts.isEmpty()
                            ? " is built from other models: write a model file that lists its parts."
                            : " has no parts."));
        }
        for (int p = 0; p < parts.size(); p++) {
            if (parts.get(p).transform() != Transform.NONE) {
                throw new InputException(
                        "Part " + (p + 1) + " has a transform. Put it beside the family of the whole model.");
            }
        }
        Model model = new Model(family, Map.of(), options, parts).with(parameters);
        if (model.transform() == Transform.BOXCOX && !parameters.containsKey(Scale.LAMBDA)) {
            throw new InputException("The transform boxcox needs the parameter lambda.");
        }
        return model;
    }

    /** Independent fields added together. Each may have a mean, and the mean of the whole is their sum. */
    public static Model sum(Model... parts) {
        return of(SUM, Map.of(), Map.of(), List.of(parts));
    }

    /** This model with some parameters set anew. */
    public Model with(Map<String, Double> changes) {
        Map<String, Double> own = new LinkedHashMap<>(parameters);
        List<Model> changedParts = new ArrayList<>(parts);
        changes.forEach((name, value) -> {
            int part = partOf(name);
            if (part < 0) {
                ParameterCheck.parameter(family, options, name, value);
                String ordered = LagPair.ordered(name);
                if (!ordered.equals(name) && changes.containsKey(ordered)) {
                    throw new InputException(name + " and " + ordered + " are one parameter. Leave one out.");
                }
                own.put(ordered, value);
            } else {
                double others = 0;
                for (int p = 0; p < parts.size() && Mean.isParameter(name); p++) {
                    others += p == part ? 0 : changedParts.get(p).parameter(name);
                }
                changedParts.set(part, changedParts.get(part).with(Map.of(withinPart(part, name), value - others)));
            }
        });
        return new Model(family, own, options, changedParts);
    }

    private int partOf(String name) {
        for (int p = 0; p < parts.size(); p++) {
            if (name.startsWith(FamilyDefinition.partPrefix(p))) {
                return p;
            }
        }
        if (!family.equals(SUM) || !Mean.isParameter(name)) {
            return -1;
        }
        return IntStream.range(0, parts.size())
                .filter(p -> Mean.coefficients(parts.get(p)).containsKey(name))
                .findFirst()
                .orElse(0);
    }

    private static String withinPart(int part, String name) {
        String prefix = FamilyDefinition.partPrefix(part);
        return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }

    /** The family's name. */
    public String family() {
        return family;
    }

    /** The parameters that the model states, without those of its parts. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** The value of a parameter, stated or not. */
    public double parameter(String name) {
        int part = partOf(name);
        if (part >= 0) {
            return Mean.isParameter(name)
                    ? Mean.coefficients(this).getOrDefault(name, 0.0)
                    : parts.get(part).parameter(withinPart(part, name));
        }
        Double stated = parameters.get(LagPair.ordered(name));
        if (stated != null) {
            return stated;
        }
        Optional<Term> term = Families.term(family, options, name);
        if (term.isEmpty() && !Mean.isParameter(name)) {
            throw ParameterCheck.unknown(family, options, name);
        }
        return term.isPresent() ? term.get().absent() : 0;
    }

    /** What stands beside the family's name in the model file, such as {@code memory}. */
    public Map<String, String> options() {
        return options;
    }

    /** The models that this one is built from; empty for most families. */
    public List<Model> parts() {
        return parts;
    }

    /** The scale on which the model holds. */
    public Transform transform() {
        String label = options.get(Scale.OPTION);
        return label == null ? Transform.NONE : Labels.parse(Transform.class, label);
    }

    /** The variance {@code γ(0,0)}, nugget included. */
    public double variance() {
        return autocovariance(0, 0).get(0, 0);
    }

    /** The autocovariances {@code γ(h)}: the mean of {@code f(λ)·cos(h·λ)} over the torus. */
    public LagTable autocovariance(int maxRow, int maxCol) {
        return Families.spectrum(this).covariance(maxRow, maxCol).table().toLagTable(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model that
                && family.equals(that.family)
                && parameters.equals(that.parameters)
                && options.equals(that.options)
                && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(family, parameters, options, parts);
    }

    @Override
    public String toString() {
        return family + (options.isEmpty() ? "" : " " + options) + " " + parameters
                + (parts.isEmpty() ? "" : " " + parts);
    }
}
