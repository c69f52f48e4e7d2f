package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.cli.internal.shell.Output;
import dev.wold.io.Grids;
import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Model files that version 1.0 saved still open, and predict what they did then. The files never change. */
class SavedModelsTest {
    private static final String FOLDER = "wold-cli/src/test/resources/dev/wold/cli/saved";
    /** As a share of the standard error; it leaves room for another quadrature or solver. */
    private static final double TOLERANCE = 1e-4;

    private static Path file(String name) {
        return Checkout.ROOT.resolve(FOLDER).resolve(name);
    }

    static Model saved(String name) {
        return ModelFiles.read(file(name + ".json"));
    }

    static List<String> names() {
        return Checkout.files(FOLDER, ".json").stream().map(Output::stem).toList();
    }

    @Test
    void everyFamilyHasOne() {
        assertThat(Families.all())
                .map(FamilyDefinition::name)
                .allMatch(name -> saved(name).family().equals(name));
    }

    @ParameterizedTest
    @MethodSource("names")
    void itOpensAndPredictsTheSame(String name) throws IOException {
        Model model = saved(name);
        assertThat(ModelFiles.parse(ModelFiles.toJson(model))).isEqualTo(model);
        FillOptions options = FillOptions.defaults().withModel(model);
        if (model.parameters().containsKey("covariate[1]")) {
            options = options.withFit(options.fit().withCovariates(List.of(Grids.read(file("covariate.csv")))));
        }
        Prediction prediction = Prediction.fill(Grids.read(file("gappy.csv")), options);
        List<String[]> lines = Files.readAllLines(file("predictions.csv")).stream()
                .map(line -> line.split(","))
                .filter(fields -> fields[0].equals(name))
                .toList();
        assertThat(lines).hasSize(prediction.filled());
        for (String[] fields : lines) {
            int row = Integer.parseInt(fields[1]) - 1;
            int col = Integer.parseInt(fields[2]) - 1;
            double error = Double.parseDouble(fields[4]);
            assertThat(prediction.values().get(row, col))
                    .isCloseTo(Double.parseDouble(fields[3]), within(TOLERANCE * error));
            assertThat(prediction.standardErrors().get(row, col)).isCloseTo(error, within(TOLERANCE * error));
        }
    }
}
