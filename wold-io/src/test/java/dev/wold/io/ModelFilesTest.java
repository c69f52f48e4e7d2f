package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFilesTest {
    private static final Model EXP = Model.of("exp", Map.of("theta[1,0]", 0.4, "intercept", 9.0));

    @TempDir
    Path folder;

    private static Grid draw(int number) {
        return Simulation.of(EXP, 9, 10, Settings.defaults()).draw(number);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp", "car", "dc", "rsd", "sar", "arma", "rcar"})
    void absentCoefficientsAreZeroAndAnAbsentScaleOne(String family) {
        Model model = ModelFiles.parse("{\"family\": \"" + family + "\", \"parameters\": {\"nugget\": 0.5}}");
        assertThat(model.variance()).isCloseTo(1.5, within(1e-12));
        assertThat(model.autocovariance(1, 1).get(1, 0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void everyBitOfEveryParameterComesBack() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double intercept = random.nextGaussian() * Math.pow(10, random.nextInt(-300, 90));
            Model memory =
                    Model.of("fexp", Map.of("alpha", random.nextDouble() / 2), Map.of("memory", "line:-2"), List.of());
            Model model = Model.sum(EXP.with(Map.of("intercept", intercept)), Model.sum(memory, memory));
            assertThat(ModelFiles.parse(ModelFiles.toJson(model))).isEqualTo(model);
        }
    }

    @ParameterizedTest
    @EnumSource(Trend.class)
    void aFitOpensWholeWithItsTrendCovariateAndTransform(Trend trend) {
        FitOptions options = FitOptions.defaults().withTrend(trend).withTransform(Transform.BOXCOX);
        options = trend == Trend.POLISH ? options : options.withCovariates(List.of(draw(1)));
        Fit fit = Fit.of(draw(0), Family.exp(1, 0).withNugget(), options);
        ModelFiles.write(fit, folder.resolve("fit.json"));
        assertThat(ModelFiles.read(folder.resolve("fit.json"))).isEqualTo(fit.model());
        assertThat(fit.model().parameters()).containsKeys("lambda", "nugget");
    }

    @Test
    void aFitRecordsHowItWasMade() {
        FitOptions options = FitOptions.defaults()
                .withSettings(Settings.defaults().withSeed(7))
                .withTrend(Trend.LINEAR)
                .withFixed(Map.of("col", 0.0))
                .withSelection(Selection.HQ)
                .withMaxOrder(List.of(1, 1));
        Fit fit = Fit.of(draw(0), Family.named("exp"), options);
        JsonNode file = JsonNode.parse(ModelFiles.toJson(fit));
        JsonNode made = file.get("fit");
        assertThat(file.get("format").text()).isEqualTo("wold-model");
        assertThat(file.get("version").number()).isEqualTo(1);
        assertThat(file.get("standardErrors").members()).containsKey("row").doesNotContainKey("col");
        assertThat(List.of("method", "trend", "select"))
                .map(key -> made.get(key).text())
                .containsExactly("ml", "linear", "hq");
        assertThat(List.of("rows", "cols", "cells", "seed"))
                .map(key -> made.get(key).number())
                .containsExactly(9.0, 10.0, 90.0, 7.0);
        assertThat(made.get("fixed").items()).map(JsonNode::text).containsExactly("col");
        assertThat(made.get("converged").truth()).isTrue();
        assertThat(made.get("order").items()).hasSize(2);
        double deviance = -2 * made.get("logLikelihood").number();
        double count = made.get("parameterCount").number();
        assertThat(made.get("aic").number()).isCloseTo(deviance + 2 * count, within(1e-9));
        assertThat(made.get("bic").number()).isCloseTo(deviance + Math.log(90) * count, within(1e-9));
        assertThat(made.get("hq").number()).isCloseTo(deviance + 2 * Math.log(Math.log(90)) * count, within(1e-9));
        assertThat(made.get("candidates").items())
                .map(line -> line.get("hq").number())
                .hasSizeGreaterThan(3)
                .isSorted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAndWindowsLineEndsAreRead(String encoding) throws IOException {
        String text = "\uFEFF" + ModelFiles.toJson(EXP).replace("\n", "\r\n");
        assertThat(ModelFiles.read(Files.writeString(folder.resolve("m.json"), text, Charset.forName(encoding))))
                .isEqualTo(EXP);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"family": "exp", "parameters": {"thetta[1,0]": 1}}            | column 34 | thetta[1,0]
            {"family": "exp", "parameters": {"theta[-1,0]": 1}}            | column 34 | k > 0
            {"family": "exp", "parameters": {"nugget": -1}}                | column 34 | nugget
            {"family": "exp", "parameters": {"nugget": "1"}}               | column 34 | number
            {"family": "exp", "parameters": {"nugget": null}}              | column 34 | number
            {"family": "exp", "parameters": {"nugget": 1e999}}             | column 34 | 1e999
            {"family": "exp", "parameters": {"row": 1, "row": 2}}          | column 44 | twice
            {"family": "exp", "parameters": {}, "nugget": 1}               | column 37 | inside "parameters"
            {"family": "exp", "parameters": {}, "memory": "separable"}     | column 37 | memory
            {"family": "exp", "parameters": {}, "version": 2}              | column 37 | Update wold
            {"family": "exp", "parameters": {}, "format": "geojson"}       | column 37 | wold-model
            {"family": "exp", "parameters": {}} {}                         | column 37 | More text
            {"family": "exp", "parameters": {"row": 1,}}                   | column 4  | not valid JSON
            {"family": "exp", "parameters": {"row": 1                      | column 4  | ends too early
            {"family": "exp"}                                              | column 1  | parameters
            {"family": "gauss", "parameters": {}}                          | column 2  | matern
            {"family": "sum", "parameters": {}}                            | column 2  | parts
            {"parameters": {}}                                             | column 1  | family
            [{"family": "exp"}]                                            | column 1  | object
            """)
    void aMistakeIsNamedWithItsPlace(String json, String place, String words) {
        assertThatThrownBy(() -> ModelFiles.parse(json))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 1, " + place, words);
    }

    @Test
    void limitsAreStated() throws IOException {
        String nested = "{\"family\": \"sum\", \"parts\": [".repeat(20) + ModelFiles.toJson(EXP) + "]}".repeat(20);
        assertThatThrownBy(() -> ModelFiles.parse(nested)).hasMessageContaining("at most 8 deep");
        assertThatThrownBy(() -> ModelFiles.parse("[".repeat(100_000))).hasMessageContaining("limit");
        Path huge = Files.write(folder.resolve("huge.json"), new byte[17 << 20]);
        assertThatThrownBy(() -> ModelFiles.read(huge)).hasMessageContaining("16 MB");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        String text = ModelFiles.toJson(Model.sum(EXP, Model.of("car", Map.of("alpha[0,1]", 0.2))));
        String marks = "{}[]\",:-.e019 x\\";
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int at = random.nextInt(text.length());
            String put =
                    String.valueOf(marks.charAt(random.nextInt(marks.length()))).repeat(random.nextInt(4));
            try {
                ModelFiles.parse(text.substring(0, at) + put + text.substring(at + random.nextInt(2)));
            } catch (InputException problem) {
                assertThat(problem).hasMessageStartingWith("line ");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
