package dev.wold.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.wold.cli.internal.shell.Commands;
import dev.wold.grid.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the keys that the commands print, with their types, by running each on small grids. */
final class JsonKeys {
    /** A later run may use the files of an earlier one. */
    static final List<String> RUNS = List.of(
            "simulate model.json --size 24,24 --count 2 -o draw.csv",
            "fit draw-1.csv --family exp --max-order 1,1 --trend linear",
            "fit draw-1.csv --family arma --order 1,1,0,0",
            "fit draw-1.csv --family exp --order 0,0 --fix intercept=0 -o small.json",
            "fit draw-1.csv --family exp --order 1,0 --sandwich -o large.json",
            "lrt small.json large.json",
            "fit draw-1.csv --family exp --order 1,0 --covariate draw-2.csv -o larger.json",
            "lrt large.json larger.json",
            "fit draw-1.csv --family fexp --method gph --taper 0.2",
            "fit draw-1.csv --family exp --order 0,0 --method bayes --chains 1 --draws 20",
            "fill gappy.csv -o out.csv --truth full.csv --check",
            "fill full.csv --model model.json -o out.csv",
            "fill bands.tif --model model.json -o out.tif",
            "fill 2020-01.csv 2020-02.csv --stack --truth full.csv -o {name}.out.csv",
            "fill 2020-01.csv 2020-02.csv --stack --every 15d -o out.nc",
            "fill gappy.csv --guide waves.csv -o out.csv",
            "fill floored.csv -o out.csv",
            "fill gappy.csv full.csv --model model.json -o {name}.out.csv",
            "fill gappy.csv --model model.json --tile 32 -o out.tif",
            "fill trial.csv --value yield --coordinates col,row --cell-size 2 --model model.json -o out.csv",
            "fill gappy.csv --model model.json --ensemble member.csv --members 2",
            "zonal gappy.csv --model model.json --above 0",
            "zonal 2020-01.csv 2020-02.csv --stack --period year",
            "describe gappy.csv",
            "validate gappy.csv",
            "smooth gappy.csv --model model.json -o out.csv",
            "forecast full.csv --model model.json --down 1 -o out.csv",
            "inspect model.json --lags 1",
            "derive model.json --sample 2,2",
            "predictor model.json --past half --add=1,0 --missing=0,-1",
            "predictor model.json --past quarter --missing=0,-1 --mspi 20",
            "predictor model.json --target=-1,1 --with=1,0 --edge --lags 2",
            "predictor model.json --past half --steps 1 --lags 2",
            "sites gappy.csv --model model.json --count 1",
            "one-step draw-1.csv --family rcar --order 1,1 -o out.csv",
            "predictability draw-1.csv --order 1,1,0,0",
            "compare draw-1.csv draw-2.csv",
            "trial trial.csv --value yield --treatment variety --contrast V01,V02",
            "trial trial.csv --value yield --treatment variety --random variety",
            "trial split-plot.csv --value yield --value protein --treatment variety:nitrogen --control 0",
            "trial sites.csv --value yield --treatment variety --field site",
            "decompose waves.csv");

    private JsonKeys() {}

    static SortedSet<String> of(Cli cli) throws IOException {
        writeInputs(cli);
        SortedSet<String> keys = new TreeSet<>();
        for (String run : RUNS) {
            String command = run.split(" ")[0];
            if (Commands.names().contains(command)) {
                addKeys(command, cli.run(run + " --json").done().out(), keys);
            }
        }
        return keys;
    }

    private static void writeInputs(Cli cli) throws IOException {
        Files.copy(
                Checkout.ROOT.resolve("wold-io/src/test/resources/dev/wold/io/fixtures/scaled.tif"),
                cli.path("bands.tif"));
        for (String table : List.of("trial.csv", "split-plot.csv", "sites.csv")) {
            Files.copy(Checkout.ROOT.resolve("examples/" + table), cli.path(table));
        }
        cli.write("model.json", """
                {"family": "exp", "parameters": {"theta[1,0]": 0.5, "theta[0,1]": 0.4, "nugget": 0.1}}""");
        cli.run("simulate model.json --size 32,32 -o full.csv").done();
        Grid full = cli.grid("full.csv");
        double[] gappy = full.toArray();
        double[] waves = full.toArray();
        for (int cell = 0; cell < full.size(); cell++) {
            int row = cell / full.cols();
            int col = cell % full.cols();
            gappy[cell] = row / 4 == 2 && col / 4 == 3 ? Double.NaN : gappy[cell];
            waves[cell] += 3 * Math.cos(0.9 * row + 1.7 * col) + 6 * Math.sin(row * row * row);
        }
        cli.write("gappy.csv", full.withValues(gappy));
        cli.write("2020-01.csv", full.withValues(gappy));
        cli.write("2020-02.csv", Scenes.holed(full.withValues(waves)));
        cli.write("waves.csv", full.withValues(waves));
        double middle = full.get(0, 0);
        cli.write("floored.csv", full.withValues(gappy).map(value -> Math.max(0, Math.rint(value - middle))));
    }

    private static void addKeys(String command, String json, SortedSet<String> keys) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    String path = path(parser.getParsingContext()).substring(1);
                    String type = token.isNumeric() ? "number" : token.isBoolean() ? "boolean" : "string";
                    // Whether a run warns is no promise, but the form of a warning is.
                    keys.add((path.startsWith("warnings") ? "every command" : command) + ": " + path + " " + type);
                }
            }
        }
    }

    /** As in {@code .sites[].row}, with every lag written {@code k,l}. */
    private static String path(JsonStreamContext place) {
        if (place.inRoot()) {
            return "";
        }
        return path(place.getParent())
                + (place.inArray() ? "[]" : "." + place.getCurrentName().replaceAll("-?\\d+,-?\\d+", "k,l"));
    }
}
