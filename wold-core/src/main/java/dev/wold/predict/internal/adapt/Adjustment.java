package dev.wold.predict.internal.adapt;

import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import java.util.function.UnaryOperator;

/**
 * A stage that takes the law of some gaps to a better one.
 *
 * @param stage its name, by which a recipe has it or not
 * @param change what it does
 */
public record Adjustment(Stage stage, UnaryOperator<GapLaw> change) {
    /** Applies, one after another, those of some adjustments that the recipe has. */
    public static GapLaw inTurn(GapLaw law, Recipe recipe, Adjustment... adjustments) {
        GapLaw adjusted = law;
        for (Adjustment adjustment : adjustments) {
            adjusted = recipe.has(adjustment.stage) ? adjustment.change.apply(adjusted) : adjusted;
        }
        return adjusted;
    }
}
