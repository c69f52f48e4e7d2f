package dev.wold.analyse;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.internal.Draft;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a validation compares, and on which cells. Immutable: each {@code with} method returns a changed copy. */
public final class ValidationOptions {
    private static final int MOST_ROUNDS = 100;

    private final Values values;

    private static final class Values extends Draft<Values> {
        List<Family> families = List.of();
        Map<String, Model> models = Map.of();
        FitOptions fit = FitOptions.defaults();
        OptionalInt rounds = OptionalInt.empty();
        boolean whole;

        @Nullable
        Gaps gaps;

        @Nullable
        Grid mask;
    }

    private ValidationOptions(Values values) {
        this.values = values;
    }

    /** The options of the command line when none is given. */
    public static ValidationOptions defaults() {
        return new ValidationOptions(new Values());
    }

    private ValidationOptions with(Consumer<Values> change) {
        return new ValidationOptions(values.with(change));
    }

    /** Sets the families that are fitted anew in every round. Without families or models, the usual ones compete. */
    public ValidationOptions withFamilies(List<Family> families) {
        return with(copy -> copy.families = List.copyOf(families));
    }

    /** Adds a model whose parameters and trend count as known, under a name for the ranking. */
    public ValidationOptions withModel(String name, Model model) {
        Map<String, Model> models = new LinkedHashMap<>(values.models);
        models.put(name, model);
        return with(copy -> copy.models = Collections.unmodifiableMap(models));
    }

    /** Sets the options of every fit; the covariates and settings also apply to given models. */
    public ValidationOptions withFit(FitOptions fit) {
        return with(copy -> copy.fit = fit);
    }

    /** Sets how many times cells are hidden. By default it is once, or up to four times on a small grid. */
    public ValidationOptions withRounds(int rounds) {
        if (rounds < 1 || rounds > MOST_ROUNDS) {
            throw new InputException("{@rounds} must be from 1 to " + MOST_ROUNDS + ", not " + rounds + ".");
        }
        return with(copy -> copy.rounds = OptionalInt.of(rounds));
    }

    /** Sets whether all of a large grid is used, instead of its best-observed window. */
    public ValidationOptions withWhole(boolean whole) {
        return with(copy -> copy.whole = whole);
    }

    /** Sets the shape of the patches. By default it is that of the grid's own gaps, or clouds if it has none. */
    public ValidationOptions withGaps(Gaps gaps) {
        return with(copy -> copy.gaps = gaps);
    }

    /** Sets a grid of the same shape whose zeros and gaps mark cells that count neither as data nor as gaps. */
    public ValidationOptions withMask(Grid mask) {
        return with(copy -> copy.mask = mask);
    }

    /** The families that were asked for. */
    public List<Family> families() {
        return values.families;
    }

    /** The given models, by name. */
    public Map<String, Model> models() {
        return values.models;
    }

    /** The options of every fit. */
    public FitOptions fit() {
        return values.fit;
    }

    /** How many times cells are hidden, if that was set. */
    public OptionalInt rounds() {
        return values.rounds;
    }

    /** Whether all of a large grid is used. */
    public boolean whole() {
        return values.whole;
    }

    /** The shape of the patches, if that was set. */
    public Optional<Gaps> gaps() {
        return Optional.ofNullable(values.gaps);
    }

    /** The mask, if there is one. */
    public Optional<Grid> mask() {
        return Optional.ofNullable(values.mask);
    }
}
