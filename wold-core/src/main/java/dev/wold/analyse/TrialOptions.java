package dev.wold.analyse;

import dev.wold.model.Family;
import dev.wold.run.Settings;
import dev.wold.run.internal.Draft;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Which columns of a trial's table are what. A term is a column's name, or {@code A:B} for the combinations of several.
 * Immutable: each {@code with} method returns a changed copy.
 */
public final class TrialOptions {
    private final Values values;

    private static final class Values extends Draft<Values> {
        String value = "";
        String treatment = "";
        List<String> fixed = List.of();
        List<String> factors = List.of();
        List<String> random = List.of();
        List<String> covariates = List.of();
        List<String> coordinates = List.of();
        Optional<String> field = Optional.empty();
        Optional<Family> family = Optional.empty();
        boolean eachField;
        Settings settings = Settings.defaults();
    }

    private TrialOptions(Values values) {
        this.values = values;
    }

    /** The analysis of one column by fixed treatments, on a field that is AR1 × AR1 with a nugget. */
    public static TrialOptions of(String value, String treatment) {
        Values values = new Values();
        values.value = value;
        values.treatment = treatment;
        return new TrialOptions(values);
    }

    private TrialOptions with(Consumer<Values> change) {
        return new TrialOptions(values.with(change));
    }

    /** Sets the column that is analysed, for another trait of the same trial. */
    public TrialOptions withValue(String value) {
        return with(copy -> copy.value = value);
    }

    /** Sets fixed terms whose numbers are levels even if they are fractions, such as doses. */
    public TrialOptions withFactors(List<String> terms) {
        return with(copy -> copy.factors = List.copyOf(terms));
    }

    /** Sets terms with a free effect for each level. A column of numbers that are not all whole gets a slope instead. */
    public TrialOptions withFixed(List<String> terms) {
        return with(copy -> copy.fixed = List.copyOf(terms));
    }

    /** Sets terms whose effects are shrunk, each with a variance of its own. Name the treatment for BLUPs. */
    public TrialOptions withRandom(List<String> terms) {
        return with(copy -> copy.random = List.copyOf(terms));
    }

    /** Sets columns of numbers that get a slope each. */
    public TrialOptions withCovariates(List<String> columns) {
        return with(copy -> copy.covariates = List.copyOf(columns));
    }

    /** Sets the columns of the positions across and down; by default {@code col} and {@code row}, or the like. */
    public TrialOptions withCoordinates(String x, String y) {
        return with(copy -> copy.coordinates = List.of(x, y));
    }

    /** Sets the term that tells fields apart. By default one is looked for if positions repeat. */
    public TrialOptions withField(String term) {
        return with(copy -> copy.field = Optional.of(term));
    }

    /** Sets whether each field has its own variance, nugget and correlations. By default they share them. */
    public TrialOptions withEachField(boolean eachField) {
        return with(copy -> copy.eachField = eachField);
    }

    /** Sets another model of the field. */
    public TrialOptions withFamily(Family family) {
        return with(copy -> copy.family = Optional.of(family));
    }

    /** Sets the threads and progress listener. */
    public TrialOptions withSettings(Settings settings) {
        return with(copy -> copy.settings = settings);
    }

    /** The column that is analysed. */
    public String value() {
        return values.value;
    }

    /** The term whose levels are compared. */
    public String treatment() {
        return values.treatment;
    }

    /** The further fixed terms. */
    public List<String> fixed() {
        return values.fixed;
    }

    /** The fixed terms whose numbers are levels. */
    public List<String> factors() {
        return values.factors;
    }

    /** The random terms. */
    public List<String> random() {
        return values.random;
    }

    /** The columns that get a slope. */
    public List<String> covariates() {
        return values.covariates;
    }

    /** The columns of the positions across and down; empty if they are found by name. */
    public List<String> coordinates() {
        return values.coordinates;
    }

    /** The term that tells fields apart. */
    public Optional<String> field() {
        return values.field;
    }

    /** Whether each field has its own variance, nugget and correlations. */
    public boolean eachField() {
        return values.eachField;
    }

    /** The model of the field; empty for AR1 × AR1 with a nugget. */
    public Optional<Family> family() {
        return values.family;
    }

    /** The threads and progress listener. */
    public Settings settings() {
        return values.settings;
    }
}
