package dev.wold.model;

import dev.wold.model.internal.Families;
import dev.wold.model.internal.ParameterCheck;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The kind of model to fit: a family with, if wanted, its order, symmetry, options and a nugget. Immutable. */
public final class Family {
    private static final int MAX_ORDER = 30;

    private final String name;
    private final List<Integer> order;
    private final @Nullable Symmetry symmetry;
    private final Map<String, String> options;
    private final boolean nugget;
    private final boolean correlated;

    private Family(
            String name,
            List<Integer> order,
            @Nullable Symmetry symmetry,
            Map<String, String> options,
            boolean nugget,
            boolean correlated) {
        this.correlated = correlated;
        this.name = name;
        this.order = order;
        this.symmetry = symmetry;
        this.options = options;
        this.nugget = nugget;
    }

    /** The family of a name, with its order left to the fit. */
    public static Family named(String name) {
        return new Family(Families.named(name).name(), List.of(), null, Map.of(), false, false);
    }

    /** The default: a tempered model, shrunk instead of selected. */
    public static Family tempered() {
        return named("tempered");
    }

    /** The cepstral model with lags up to so many rows and columns. */
    public static Family exp(int rows, int cols) {
        return named("exp").withOrder(rows, cols);
    }

    /** The names of all families. */
    public static List<String> names() {
        return Families.all().stream().map(FamilyDefinition::name).toList();
    }

    /** This family at a fixed order. */
    public Family withOrder(int... order) {
        return withOrder(Arrays.stream(order).boxed().toList());
    }

    /** This family at a fixed order. */
    public Family withOrder(List<Integer> order) {
        OrderRange range = Families.named(name).orders();
        if (order.size() != range.least().size()) {
            throw new InputException(
                    range.form().isEmpty()
                            ? "The family " + name + " has no order. Leave the order out."
                            : "The order of " + name + " is written " + range.form() + ", not " + join(order) + ".");
        }
        if (order.stream().anyMatch(entry -> entry < 0 || entry > MAX_ORDER)) {
            throw new InputException("An order must be from 0 to " + MAX_ORDER + ", not " + join(order) + ".");
        }
        return new Family(name, List.copyOf(order), symmetry, options, nugget, correlated);
    }

    /** This family under a symmetry. */
    public Family withSymmetry(Symmetry symmetry) {
        FamilyDefinition definition = Families.named(name);
        if (!definition.symmetries().contains(symmetry)) {
            throw new InputException("The family " + name + " cannot have the symmetry " + Labels.of(symmetry)
                    + ". Use "
                    + definition.symmetries().stream().sorted().map(Labels::of).collect(Collectors.joining(", "))
                    + ".");
        }
        return new Family(name, order, symmetry, options, nugget, correlated);
    }

    /** This family with long memory: {@code isotropic}, {@code separable} or {@code line:K}. */
    public Family withMemory(String memory) {
        return withOption("memory", memory);
    }

    /** This family with its lags on the {@code quarter} or the {@code half} plane. */
    public Family withSupport(String support) {
        return withOption("support", support);
    }

    private Family withOption(String option, String value) {
        Map<String, String> changed = new TreeMap<>(options);
        changed.put(option, value);
        ParameterCheck.options(name, changed);
        return new Family(name, order, symmetry, Collections.unmodifiableMap(changed), nugget, correlated);
    }

    /** This family with white noise added. */
    public Family withNugget() {
        return new Family(name, order, symmetry, options, true, correlated);
    }

    /** This family with covariances among its random coefficients. Only rcar has such coefficients. */
    public Family withCorrelated() {
        if (Families.named(name).terms(options).stream().noneMatch(term -> term.domain() == Term.Domain.COVARIANCE)) {
            throw new InputException("The family " + name
                    + " has no random coefficients. Use {@family rcar}, or leave out {@correlated}.");
        }
        return new Family(name, order, symmetry, options, nugget, true);
    }

    /** Whether the covariances among random coefficients are fitted. */
    public boolean correlated() {
        return correlated;
    }

    /** The family's name. */
    public String name() {
        return name;
    }

    /** The order; empty if it is left to the fit or the family has none. */
    public List<Integer> order() {
        return order;
    }

    /** The symmetry, if one was asked for. */
    public Optional<Symmetry> symmetry() {
        return Optional.ofNullable(symmetry);
    }

    /** The memory and support, where they were given. */
    public Map<String, String> options() {
        return options;
    }

    /** Whether white noise is added. */
    public boolean hasNugget() {
        return nugget;
    }

    private static String join(List<Integer> order) {
        return order.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    /** A short description, such as {@code exp(2,2), separable}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(name);
        text.append(order.isEmpty() ? "" : "(" + join(order) + ")");
        options.forEach(
                (option, value) -> text.append(", ").append(value).append(' ').append(option));
        text.append(symmetry == null || symmetry == Symmetry.NONE ? "" : ", " + Labels.of(symmetry));
        return text.append(correlated ? ", correlated" : "")
                .append(nugget ? ", with a nugget" : "")
                .toString();
    }
}
