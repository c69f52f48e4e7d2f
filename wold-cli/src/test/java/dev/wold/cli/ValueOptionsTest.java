package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options of fill that say what kind of values a grid holds. */
class ValueOptionsTest {
    @TempDir
    Path folder;

    private Cli cli;

    /** Land at 10 and water at 40, with a gap across the shore. */
    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
        double[] values = IntStream.range(0, 400)
                .mapToDouble(cell -> cell / 20 >= 8 && cell / 20 < 12 ? Double.NaN : cell % 20 < cell / 20 ? 10 : 40)
                .toArray();
        cli.write("shore.csv", Grid.of(20, 20, values));
    }

    private double[] filled(String options) {
        cli.json("fill shore.csv -o out.csv " + options);
        return cli.grid("out.csv").toArray();
    }

    @Test
    void aRangeMayLeaveAnEndOpen() {
        assertThat(Arrays.stream(filled("--model model.json --range 9,")).min().orElseThrow())
                .isBetween(9.0, 9.1);
        assertThat(Arrays.stream(filled("--model model.json --range none"))
                        .min()
                        .orElseThrow())
                .isLessThan(8);
    }

    @Test
    void classesComeBackAsClasses() {
        assertThat(filled("--classes")).containsOnly(10, 40);
    }

    @Test
    void optionsThatMakeNoSenseAreRefused() {
        for (String options : new String[] {"--range 5", "--range a,b", "--range 9,1", "--classes --no-classes"}) {
            Cli.Outcome outcome = cli.run("fill shore.csv -o out.csv " + options);
            assertThat(outcome.exit()).as(options).isEqualTo(2);
            assertThat(outcome.err()).contains(options.split(" ")[0]);
        }
    }

    @Test
    void smoothAndForecastTakeThemToo() {
        for (String command : List.of("smooth", "forecast --down 2")) {
            cli.json(command + " shore.csv -o out.csv --model model.json --range 9, --keep-outliers");
            assertThat(Arrays.stream(cli.grid("out.csv").toArray()).min().orElseThrow())
                    .isBetween(9.0, 10.0);
            cli.json(command + " shore.csv -o out.csv --classes");
            assertThat(cli.grid("out.csv").toArray()).containsOnly(10, 40);
        }
    }
}
