package dev.wold.model.internal.family;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that wold knows of a family. The name, the terms and the spectrum are enough for every estimator, predictor and
 * simulator; the nugget, trend and transform are added around them. List a new family in {@code Families}.
 */
public interface FamilyDefinition {
    /** The name in the model file and on the command line. */
    String name();

    /** The parameters under the given options. It rejects a bad value of an option. */
    List<Term> terms(Map<String, String> options);

    /** The spectrum of a model of this family, without its nugget. The model may be one that {@link #check} rejects. */
    Spectrum spectrum(Model model);

    /** Throws an InputException that says why, unless the model is a stationary field. */
    default void check(Model model) {}

    /** The options that may stand beside the family's name, such as {@code memory}. */
    default Set<String> options() {
        return Set.of();
    }

    /** Whether its models are built from other models. */
    default boolean hasParts() {
        return false;
    }

    /** Whether its field is the sum of those models' independent fields. */
    default boolean addsParts() {
        return false;
    }

    /** How orders are written and searched. */
    default OrderRange orders() {
        return OrderRange.NONE;
    }

    /** The lags of a series at the family's order: by default the half-plane lags within {@code P,Q}. */
    default List<Lag> lags(String series, Family family) {
        return halfPlane(family.order().get(0), family.order().get(1));
    }

    /** The symmetries that can be imposed. */
    default Set<Symmetry> symmetries() {
        return EnumSet.allOf(Symmetry.class);
    }

    /** The parameters that the family's symmetry makes products of others, where it would otherwise drop them. */
    default List<SeparableProduct> products(Family family) {
        return List.of();
    }

    /** The parameters without which one must be 0. */
    default List<String> prerequisites(String parameter) {
        return List.of();
    }

    /** A model of another family that explains what this one's long memory can be mistaken for. */
    default Optional<Family> rival(Family family) {
        return Optional.empty();
    }

    /** Whether its likelihood often has several maxima, as that of a ratio does. */
    default boolean hasSeveralMaxima() {
        return false;
    }

    /** The order to fit under {@link #prior} when none is asked for; empty if the order is to be selected. */
    default Optional<List<Integer>> shrunkOrder(int rows, int cols) {
        return Optional.empty();
    }

    /** The prior of a parameter in a shrunk fit. */
    default Prior prior(String parameter) {
        return Prior.FLAT;
    }

    /** The parameter that multiplies the whole spectrum, or whose exponential does. */
    default Optional<Term> level(Map<String, String> options) {
        return terms(options).stream()
                .filter(term -> term.domain() == Term.Domain.VARIANCE || term.domain() == Term.Domain.LOG_VARIANCE)
                .findFirst();
    }

    /** The parameters of direction and smoothness that a fill may let vary over a scene. */
    default List<String> localShape() {
        return List.of();
    }

    /** Present if the field is not Gaussian: the warning to give where only its spectrum is used. */
    default Optional<Warning> secondOrderCaveat() {
        return Optional.empty();
    }

    /** What stands before the names of the parameters of a part, counted from 0. */
    static String partPrefix(int part) {
        return "part" + (part + 1) + ".";
    }

    /** The half-plane lags with {@code k ≤ maxRow} and {@code |l| ≤ maxCol}, in reading order. */
    static List<Lag> halfPlane(int maxRow, int maxCol) {
        List<Lag> lags = new ArrayList<>();
        for (int k = 0; k <= maxRow; k++) {
            for (int l = k == 0 ? 1 : -maxCol; l <= maxCol; l++) {
                lags.add(new Lag(k, l));
            }
        }
        return lags;
    }
}
