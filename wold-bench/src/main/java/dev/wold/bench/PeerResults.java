package dev.wold.bench;

import dev.wold.analyse.Gaps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The peers' results in a tab-separated file. They do not change when wold does, so each is computed once. */
final class PeerResults {
    private final Path file;

    PeerResults(Path file) throws IOException {
        this.file = file;
        if (!Files.exists(file)) {
            Files.writeString(file, "grid\tgaps\tdraw\tfiller\trmse\tcrps\tintervalScore\tcoverage\tseconds\n");
        }
    }

    Optional<Result> find(String grid, Gaps gaps, int draw, Filler filler) throws IOException {
        String key = key(grid, gaps, draw, filler);
        return Files.readAllLines(file).stream()
                .filter(line -> line.startsWith(key))
                .findFirst()
                .map(line -> parse(line.substring(key.length())));
    }

    void add(String grid, Gaps gaps, int draw, Filler filler, Result result) throws IOException {
        String line = DoubleStream.of(
                        result.rmse(), result.crps(), result.intervalScore(), result.coverage(), result.seconds())
                .mapToObj(Double::toString)
                .collect(Collectors.joining("\t", key(grid, gaps, draw, filler), "\n"));
        Files.writeString(file, line, StandardOpenOption.APPEND);
    }

    private static String key(String grid, Gaps gaps, int draw, Filler filler) {
        return grid + "\t" + gaps + "\t" + draw + "\t" + filler + "\t";
    }

    private static Result parse(String fields) {
        double[] numbers = Arrays.stream(fields.split("\t"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Result(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }
}
