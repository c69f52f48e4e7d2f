package dev.wold.cli.internal.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The events and the translation. The tests of python/ and r/ cover the process. */
class CallTest {
    @TempDir
    Path folder;

    private String request(String language, String command, String options) {
        String data = folder.resolve("data.csv").toString();
        Map<String, Object> request = Json.object("language", language, "command", command, "folder", folder);
        request.putAll(Json.object("scratch", folder, "names", Map.of(data, "data"), "arguments", List.of(data)));
        return Resident.line(request).replaceFirst("}\n", ", \"options\": {" + options.replace('\'', '"') + "}}");
    }

    private static List<JsonNode> events(String request) {
        List<JsonNode> events = new ArrayList<>();
        Call.answer(request, event -> events.add(JsonNode.parse(Resident.line(event))));
        assertThat(events.get(0).get("event").text()).isEqualTo("started");
        return events;
    }

    private static JsonNode reply(String request) {
        List<JsonNode> events = events(request);
        return events.get(events.size() - 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fit | 'max_order': [3.0, 2], 'nugget': true, 'sandwich': false | --max-order=3,2 --nugget
            fit | 'covariates': ['a', 'b'], 'fix': {'x': 0.10000000000000001} | --covariate=a --covariate=b --fix=x=0.1
            fit | 'covariates': [], 'header': false, 'nodata': [-1, 0] | --header=no --nodata=-1 --nodata=0
            predictor | 'add': [-1, 2], 'missing': [[0, -1], [-1, 0]] | --add=-1,2 --missing=0,-1 --missing=-1,0
            validate | 'candidates': ['matern', 'rsd:2,1'] | --candidate=matern --candidate=rsd:2,1
            """)
    void argumentsBecomeOptions(String command, String options, String expected) {
        List<String> words = new Translation(Request.parse(request("r", command, options))).commandLine();
        assertThat(String.join(" ", words.subList(1, words.indexOf("--")))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            python | Add --method ml, or --nugget. | Add `method="ml"`, or `nugget=True`.
            r | Add --method ml, or --nugget alone. | Add `method = "ml"`, or `nugget = TRUE` alone.
            python | Try --max-order 2,2 or --order P,Q. | Try `max_order=(2, 2)` or `order=(P, Q)`.
            r | --covariate has no effect; --nodata -9.5 has. | `covariates` has no effect; `nodata = -9.5` has.
            python | data.csv: unlike my-data.csv--or not. See wold fit --help. | `data`: unlike my-data.csv--or not.
            """)
    void messagesNameArguments(String language, String message, String expected) {
        Translation translation = new Translation(Request.parse(request(language, "fit", "")));
        translation.commandLine();
        assertThat(translation.respell(message)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fill | 'holes_onyl': true | fill has no argument `holes_onyl`. Did you mean holes_only?
            fill | 'holes_only': 'no' | Write `holes_only=True`, or leave it out.
            fill | 'mask': ['a', 'b'] | `mask` takes one, not a list of 2.
            fill | 'trend': 'lineer' | `trend`: 'lineer' is not one of
            fil | 'seed': 1 | Did you mean fill?
            fill | 'seed': | could not be read
            """)
    void badCallsAreInputErrors(String command, String options, String expected) {
        JsonNode reply = reply(request("python", command, options));
        assertThat(reply.get("kind").text()).isEqualTo("input");
        assertThat(reply.get("message").text()).contains(expected).doesNotContain("--");
    }

    @Test
    void aResultHasItsJsonItsSummaryAndItsWarnings() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "5,5,5,5\n5,NA,5,5\n5,5,5,5\n5,5,5,5\n");
        JsonNode reply = reply(request("r", "fill", "'output': 'filled.csv'"));
        assertThat(reply.get("json", "filled").number()).isEqualTo(1);
        assertThat(reply.get("json", "warnings").items())
                .extracting(warning -> warning.get("code").text())
                .contains("constant-field");
        assertThat(reply.get("summary").text()).contains("4 × 4").doesNotContain("Wrote");
        assertThat(folder.resolve("filled.csv")).content().doesNotContain("NA");
    }

    @Test
    void anEventIsOneLineOfAscii() {
        String text = "  two\n  lines, × \uD83C\uDF3E";
        String line = Resident.line(Json.object("text", text, "list", List.of(Map.of("a", 1))));
        assertThat(line).matches("[ -~]*\n");
        assertThat(JsonNode.parse(line).get("text").text()).isEqualTo(text);
    }
}
