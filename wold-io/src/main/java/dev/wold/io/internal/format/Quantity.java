package dev.wold.io.internal.format;

import dev.wold.io.Raster;

/**
 * What the bands of an output say of the input's values. A format needs to know no more of a kind of output than this.
 *
 * @param content how it is stored
 * @param name what follows a variable's or a band's name in a file that holds other quantities too; empty for the values
 * @param words what it is, to be followed by "of" or "in" and the name of the values
 * @param modifier the word that CF's appendix C adds to a standard name for it, or nothing
 * @param classes whether its numbers are labels, of which no mean can be taken
 */
public record Quantity(Raster.Content content, String name, String words, String modifier, boolean classes) {
    /** The input's own quantity. */
    public static final Quantity VALUES = of(Raster.Content.VALUES, "", "");

    /** Its standard errors. */
    public static final Quantity ERRORS =
            new Quantity(Raster.Content.ERRORS, "se", "standard error of", "standard_error", false);

    private static final Quantity RESIDUALS = of(Raster.Content.RESIDUALS, "residual", "residual of");

    private static final String CHANCE = "chance";

    /** The chance of a value above a limit, which has no unit. */
    public static Quantity chanceAbove(double limit) {
        return of(Raster.Content.ERRORS, CHANCE, "chance of more than " + Decimals.format(limit) + " in");
    }

    /** Whether it is in the unit of the values. */
    public boolean hasUnit() {
        return !name.equals(CHANCE);
    }

    /** A quantity for which CF has no word. */
    public static Quantity of(Raster.Content content, String name, String words) {
        return new Quantity(content, name, words, "", false);
    }

    /** The usual quantity of a content. */
    public static Quantity of(Raster.Content content) {
        return switch (content) {
            case VALUES -> VALUES;
            case ERRORS -> ERRORS;
            case RESIDUALS -> RESIDUALS;
        };
    }

    /** What it becomes where the input's values are classes. */
    public Quantity ofClasses() {
        return equals(ERRORS)
                ? of(content, name, "chance of a wrong class in")
                : new Quantity(content, name, words, modifier, content == Raster.Content.VALUES);
    }
}
