package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.cli.internal.shell.CommandHelp;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.run.Settings;
import dev.wold.run.internal.Labels;
import dev.wold.simulate.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every command with every family and method, all taken from their registries. Each cell of that table works, or
 * refuses with exit 2 and a line that says why and what to use instead. A command must take every family that suits it.
 *
 * <p>The whole table takes minutes, and runs where {@code CI=true}. Elsewhere {@code fit} and the method {@code auto} run
 * in full, and the other commands take the remaining pairs of a family and a method in turn, bar the slow {@code bayes}.
 */
class CombinationsTest {
    private static final boolean WHOLE_TABLE = "true".equals(System.getenv("CI"));

    /** A reason, and then a clause that tells the user what to do. */
    private static final Pattern REFUSAL = Pattern.compile(
            "wold: .{20,}[.:;] (?i:use|give|add|choose|write|fit|refit|leave|try|name|start|lower|change) .+\\.\n");

    /** The one failure that is excused: on so few cells it depends on the values, not on the combination. */
    private static final String NO_MAXIMUM = "Whittle's likelihood has no maximum";

    private static final Pattern METHODS_OFFERED = Pattern.compile("The method .* Use one of: (.*)\\.");

    /** What a command needs beside its model, where that is more than a grid with gaps. */
    private static final Map<String, String> ARGUMENTS = Map.of(
            "fit", "full.csv -o fitted.json",
            "fill", "gappy.csv -o out.csv",
            "forecast", "full.csv --down 1",
            "validate", "full.csv --rounds 1",
            "compare", "full.csv other.csv",
            "simulate", "--given gappy.csv",
            "derive", "--sample 1,2",
            "predictor", "--past half --lags 1");

    /** The commands that follow a recursion, and so refuse the families that have none. */
    private static final Set<String> RECURSIVE_ONLY = Set.of("compare", "one-step");

    /** The families whose log-spectrum is linear in its parameters. */
    private static final Set<String> REGRESSED = Set.of("exp", "fexp");

    private final List<String> faults = new ArrayList<>();
    private Cli cli;

    @BeforeEach
    void writeInputs(@TempDir Path folder) {
        cli = new Cli(folder);
        // Every family has its optimum inside its range on this field, which keeps the fits quick.
        Model car = Model.of("car", Map.of("alpha[1,0]", 0.22, "alpha[0,1]", 0.18, "intercept", 10.0));
        Simulation fields = Simulation.of(car, 12, 12, Settings.defaults());
        Grid full = fields.draw(2);
        cli.write("full.csv", full);
        cli.write("other.csv", fields.draw(0));
        cli.write("gappy.csv", Scenes.of(12, 12, (row, col) -> row == 5 && col == 6 ? Double.NaN : full.get(row, col)));
    }

    @AfterEach
    void noCellFailed() {
        assertThat(String.join("", faults)).isEmpty();
    }

    private static boolean has(CommandHelp command, String option) {
        return command.options().stream().anyMatch(argument -> argument.names().contains(option));
    }

    private static boolean startsFromAModel(CommandHelp command) {
        return command.parameters().get(0).label().equals("MODEL");
    }

    static List<String> commandsThatFit() {
        return CommandHelp.all().stream()
                .filter(command -> has(command, "--family") && has(command, "--method"))
                .map(CommandHelp::name)
                .toList();
    }

    /** Runs a cell, and notes it unless it works or refuses well. */
    private Cli.Outcome cell(String line) {
        Cli.Outcome outcome = cli.run(line + " --json --threads 1");
        if (outcome.exit() == 0) {
            assertThat(outcome.json().members()).containsKey("warnings").hasSizeGreaterThan(1);
        } else if (outcome.exit() != (outcome.err().contains(NO_MAXIMUM) ? 3 : 2)
                || !REFUSAL.matcher(outcome.err()).matches()) {
            faults.add(line + " gave exit " + outcome.exit() + ", " + outcome.err());
        }
        return outcome;
    }

    /** The family at its lowest order with a lag down the rows. */
    private static String options(FamilyDefinition family, String option) {
        if (family.name().equals("matern")) {
            // So few cells leave the smoothness to run to its limit, which takes long.
            return " --family matern --fix smoothness=0.5";
        }
        String order = family.orders().least().stream()
                .skip(1)
                .map(number -> "," + number)
                .collect(Collectors.joining());
        return " --family " + family.name() + (family.orders().least().isEmpty() ? "" : " " + option + " 1" + order);
    }

    /** Whether a command must work with a family that it fits by the default method. */
    private static boolean takes(String command, FamilyDefinition family) {
        // Smoothing fits a nugget, which only a Gaussian likelihood can take.
        return !family.hasParts()
                && !(command.equals("smooth") && family.secondOrderCaveat().isPresent())
                && (!RECURSIVE_ONLY.contains(command) || family instanceof CausalFamily);
    }

    @ParameterizedTest
    @MethodSource("commandsThatFit")
    void everyFamilyWithEveryMethod(String command) {
        String start = command + " " + ARGUMENTS.getOrDefault(command, "gappy.csv");
        List<String> sharing = commandsThatFit();
        int turn = sharing.indexOf(command);
        Set<String> used = new HashSet<>();
        for (FamilyDefinition family : Families.all()) {
            Set<String> excused = new HashSet<>();
            Set<String> working = new HashSet<>();
            Set<String> offered = new HashSet<>();
            for (Method method : Method.values()) {
                boolean its = method != Method.BAYES
                        && (Families.all().indexOf(family) + method.ordinal()) % sharing.size() == turn;
                if (!(WHOLE_TABLE || its || command.equals("fit") || method == Method.AUTO)) {
                    excused.add(Labels.of(method));
                    continue;
                }
                String line = start + " --method " + Labels.of(method)
                        + (method == Method.BAYES ? " --chains 2 --draws 20" : "");
                Cli.Outcome outcome = cell(line + options(family, "--order"));
                if (outcome.err().contains("takes no --order")) {
                    outcome = cell(line + " --family " + family.name());
                }
                Matcher offer = METHODS_OFFERED.matcher(outcome.err());
                if (outcome.exit() == 0) {
                    working.add(Labels.of(method));
                    if (command.equals("fit")) {
                        assertThat(ModelFiles.read(cli.path("fitted.json")).family())
                                .isEqualTo(family.name());
                    }
                } else if (outcome.err().contains(NO_MAXIMUM)) {
                    excused.add(Labels.of(method));
                } else if (offer.find()) {
                    offered.addAll(List.of(offer.group(1).split(", ")));
                }
            }
            used.addAll(working);
            offered.removeAll(excused);
            boolean taken = working.contains("auto");
            if (taken != takes(command, family) || (taken && !working.containsAll(offered))) {
                faults.add(
                        command + " offers " + offered + " for " + family.name() + ", but only " + working + " work\n");
            }
        }
        assertThat(used).contains("auto");
        if (command.equals("fit")) {
            assertThat(used).as("methods that fit some family").hasSameSizeAs(Method.values());
        }
    }

    @Test
    void everyFamilyWithEveryWayToSelectItsOrder() {
        for (FamilyDefinition family : Families.all()) {
            for (Selection selection : Selection.values()) {
                boolean mallows = Labels.of(selection).startsWith("cl");
                Cli.Outcome outcome = cell("fit full.csv" + options(family, "--max-order") + " --select "
                        + Labels.of(selection) + (mallows ? " --method regression" : ""));
                boolean suits = mallows
                        ? REGRESSED.contains(family.name())
                        : !family.orders().least().isEmpty();
                if (suits && outcome.exit() != 0) {
                    faults.add(family.name() + " refuses " + selection + ": " + outcome.err());
                }
            }
        }
    }

    private static List<CommandHelp> commandsThatTakeAModel() {
        return CommandHelp.all().stream()
                .filter(command -> startsFromAModel(command) || has(command, "--model"))
                .toList();
    }

    @Test
    void everyCommandThatTakesAModelWithOneOfEveryFamily() {
        for (CommandHelp command : commandsThatTakeAModel()) {
            String name = command.name();
            boolean alone = startsFromAModel(command) || name.equals("predictability");
            String line = name + (startsFromAModel(command) ? "" : " --model") + " model.json "
                    + ARGUMENTS.getOrDefault(name, alone ? "" : "gappy.csv")
                    + (has(command, "--report") && (WHOLE_TABLE || name.equals("fill")) ? " --report page.html" : "");

            for (FamilyDefinition family : Families.all()) {
                cli.write("model.json", SavedModelsTest.saved(family.name()));
                Cli.Outcome outcome = cell(line.strip());
                if (outcome.exit() != 0 && (!RECURSIVE_ONLY.contains(name) || family instanceof CausalFamily)) {
                    faults.add(line + " refuses " + family.name() + ": " + outcome.err());
                }
            }
        }
    }
}
