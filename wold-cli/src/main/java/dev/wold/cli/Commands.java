package dev.wold.cli;

import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The commands and what each is for. Listing them loads none of them. */
final class Commands {
    static final String PURPOSE = "Models, predicts and fills 2-D grids as stationary random fields.";

    private static final Map<String, String> PURPOSES = purposes();

    private Commands() {}

    private static Map<String, String> purposes() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("fill", "Fill a grid's gaps, with standard errors.");
        all.put("fit", "Estimate a model from a grid.");
        all.put("lrt", "Test a fitted model against a larger one.");
        all.put("describe", "Look at a grid before modelling it.");
        all.put("validate", "Score models and baselines on hidden patches of a grid.");
        all.put("smooth", "Extract the signal from a noisy grid.");
        all.put("forecast", "Extend a grid beyond its edges.");
        all.put("simulate", "Draw fields from a model, freely or given a grid.");
        all.put("inspect", "Show what a model implies.");
        all.put("derive", "Derive the model of a sampled, summed or filtered field.");
        all.put("predictor", "Find the best predictor of a cell from an infinite past.");
        all.put("sites", "Choose the gaps most worth measuring next.");
        all.put("one-step", "Map each cell's mean and variance given earlier cells.");
        all.put("predictability", "Measure how much of a field its past explains.");
        all.put("compare", "Test whether grids are equally predictable.");
        all.put("decompose", "Split a grid into its harmonic, evanescent and random parts.");
        return all;
    }

    static List<String> names() {
        return List.copyOf(PURPOSES.keySet());
    }

    static String purpose(String name) {
        return Objects.requireNonNull(PURPOSES.get(name));
    }

    static void require(String name) {
        if (name.startsWith("-")) {
            throw new InputException(
                    "The command comes before " + name + ", as in wold fill grid.tif. See wold --help.");
        }
        if (!PURPOSES.containsKey(name)) {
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
            return Class.forName("dev.wold.cli." + className(name))
                    .asSubclass(WoldCommand.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException problem) {
            throw new IllegalStateException(problem);
        }
    }

    static String overview() {
        int width = PURPOSES.keySet().stream().mapToInt(String::length).max().orElseThrow();
        StringBuilder text = new StringBuilder(PURPOSE).append("\n\nUsage: wold COMMAND [OPTIONS]\n\nCommands:\n");
        for (Map.Entry<String, String> command : PURPOSES.entrySet()) {
            text.append("  ")
                    .append(command.getKey())
                    .append(" ".repeat(width + 2 - command.getKey().length()));
            text.append(command.getValue()).append('\n');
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
