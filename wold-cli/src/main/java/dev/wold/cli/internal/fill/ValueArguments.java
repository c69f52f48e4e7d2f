package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what kind of values a grid holds. */
@Heading("The values")
public final class ValueArguments {
    @Option(
            names = "--range",
            paramLabel = "LOW,HIGH",
            description = "Keep fills and intervals inside. An empty end is taken from the file's valid range, or from"
                    + " a floor or ceiling on which many cells sit; none turns that off.")
    private @Nullable String range;

    @Option(names = "--keep-outliers", description = "Use every cell, even one far out of line with those around it.")
    private boolean keepOutliers;

    @Option(
            names = "--classes",
            description = "The values are classes: each gap gets the likeliest, and --se the chance that it is wrong."
                    + " Implied by a colour table.")
    private boolean classes;

    @Option(
            names = "--no-classes",
            description = "Fill a grid that has a colour table as numbers. They are rounded, unless --type is given.")
    private boolean numbers;

    @Option(
            names = "--circular",
            paramLabel = "PERIOD",
            description =
                    "The values are angles, with a full turn such as 360. Implied by a CF name for a direction; 0 turns that off.")
    private @Nullable Double circular;

    /** The options, with these. */
    public FillOptions in(FillOptions options) {
        if (classes && numbers) {
            throw new InputException("--classes and --no-classes contradict each other. Leave one out.");
        }
        FillOptions own = (classes || numbers ? options.withClasses(classes) : options).withKeepOutliers(keepOutliers);
        own = circular == null ? own : own.withCircular(circular);
        return withRange(own, range);
    }

    /** The options with the text of {@code --range}, if there is one. */
    public static FillOptions withRange(FillOptions own, @Nullable String range) {
        if (range == null) {
            return own;
        }
        if (range.strip().equalsIgnoreCase("none")) {
            return own.withRangeDetection(false);
        }
        String[] ends = range.split(",", -1);
        if (ends.length != 2) {
            throw malformed(range);
        }
        return own.withRange(
                end(ends[0], Double.NEGATIVE_INFINITY, range), end(ends[1], Double.POSITIVE_INFINITY, range));
    }

    private static double end(String text, double open, String range) {
        try {
            return text.isBlank() ? open : Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            throw malformed(range);
        }
    }

    private static InputException malformed(String range) {
        return new InputException(
                "--range takes LOW,HIGH such as 0,100, one end alone such as 0, or the word none; not '" + range
                        + "'.");
    }
}
