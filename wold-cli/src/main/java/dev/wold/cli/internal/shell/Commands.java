package dev.wold.cli.internal.shell;

import dev.wold.run.InputException;
import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The commands and what each is for. Listing them loads none of them. */
public final class Commands {
    static final String PURPOSE = "Models, predicts and fills 2-D grids as stationary random fields.";

    private static final Map<String, Entry> ENTRIES = entries();

    /** A command's package, which is named and not imported since it uses this one, and what it is for. */
    private record Entry(String group, String purpose) {}

    private Commands() {}

    private static Map<String, Entry> entries() {
        Map<String, Entry> all = new LinkedHashMap<>();
        all.put("fill", new Entry("fill", "Fill a grid's gaps, with standard errors."));
        all.put("zonal", new Entry("zonal", "Give means, totals and areas over zones, with their errors."));
        all.put("fit", new Entry("model", "Estimate a model from a grid."));
        all.put("lrt", new Entry("model", "Test a fitted model against a larger one."));
        all.put("describe", new Entry("explore", "Look at a grid before modelling it."));
        all.put("validate", new Entry("fill", "Score models and baselines on hidden patches of a grid."));
        all.put("smooth", new Entry("fill", "Extract the signal from a noisy grid."));
        all.put("forecast", new Entry("fill", "Extend a grid beyond its edges."));
        all.put("simulate", new Entry("model", "Draw fields from a model, freely or given a grid."));
        all.put("inspect", new Entry("model", "Show what a model implies."));
        all.put("derive", new Entry("model", "Derive the model of a sampled, summed or filtered field."));
        all.put("predictor", new Entry("predictors", "Find the best predictor of a cell from an infinite past."));
        all.put("sites", new Entry("predictors", "Choose the gaps most worth measuring next."));
        all.put("one-step", new Entry("predictors", "Map each cell's mean and variance given earlier cells."));
        all.put("predictability", new Entry("explore", "Measure how much of a field its past explains."));
        all.put("compare", new Entry("explore", "Test whether grids are equally predictable."));
        all.put("decompose", new Entry("explore", "Split a grid into its harmonic, evanescent and random parts."));
        all.put("trial", new Entry("trial", "Compare the treatments of a field trial."));
        return all;
    }

    public static List<String> names() {
        return List.copyOf(ENTRIES.keySet());
    }

    public static String purpose(String name) {
        return Objects.requireNonNull(ENTRIES.get(name)).purpose();
    }

    /** Refuses a name that is no command's. */
    public static void require(String name) {
        if (name.startsWith("-")) {
            throw new InputException(
                    "The command comes before " + name + ", as in wold fill grid.tif. See wold --help.");
        }
        if (!ENTRIES.containsKey(name)) {
            throw new InputException(
                    "There is no command '" + name + "'." + Spelling.suggestion(name, names()) + " See wold --help.");
        }
    }

    private static String className(String name) {
        StringBuilder words = new StringBuilder();
        for (String word : name.split("-", -1)) {
            words.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
        }
        return words + "Command";
    }

    static WoldCommand create(String name) {
        try {
            Constructor<? extends WoldCommand> constructor = Class.forName("dev.wold.cli.internal."
                            + Objects.requireNonNull(ENTRIES.get(name)).group() + "." + className(name))
                    .asSubclass(WoldCommand.class)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException problem) {
            throw new IllegalStateException(problem);
        }
    }

    static String overview() {
        int width = ENTRIES.keySet().stream().mapToInt(String::length).max().orElseThrow();
        StringBuilder text = new StringBuilder(PURPOSE).append("\n\nUsage: wold COMMAND [OPTIONS]\n\nCommands:\n");
        for (Map.Entry<String, Entry> command : ENTRIES.entrySet()) {
            text.append("  ")
                    .append(command.getKey())
                    .append(" ".repeat(width + 2 - command.getKey().length()));
            text.append(command.getValue().purpose()).append('\n');
        }
        return text.append("""

                Examples:
                  wold fill scene.tif
                  wold fit yields.csv --family exp --order 2,2 -o model.json
                  wold simulate model.json --size 200,300 -o field.csv

                wold COMMAND --help lists a command's options, and wold --version the version.
                Exit codes: 0 done, 2 bad usage or input, 3 could not be computed.
                """).toString();
    }
}
