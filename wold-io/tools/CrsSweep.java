import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.crs.Reprojection;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** wold's side of crs_sweep.py. It answers each line of tab-separated words with a line. */
final class CrsSweep {
    public static void main(String[] arguments) {
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .map(line -> answer(line.split("\t")))
                .forEach(System.out::println);
    }

    private static String answer(String[] words) {
        try (Raster input = Raster.open(Path.of(words[1]), ReadOptions.defaults())) {
            if (words[0].equals("copy")) {
                input.write(List.of(input.read(0)), Raster.Content.VALUES, Path.of(words[2]));
                return input.warnings().stream().map(Warning::code).collect(Collectors.joining(" "));
            }
            double[] t = input.georeference().orElseThrow().transform();
            return input.georeference()
                    .flatMap(place -> place.crs())
                    .flatMap(crs -> Reprojection.between(crs, "EPSG:4326"))
                    .map(way -> way.shiftUnknown(t[0], t[3])
                            ? "warns"
                            : way.apply(t[0], t[3])[0] + " " + way.apply(t[0], t[3])[1])
                    .orElse("refuses");
        } catch (WoldException problem) {
            return "refuses";
        }
    }
}
