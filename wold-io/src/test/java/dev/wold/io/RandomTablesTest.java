package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables thrown together from awkward cells are read or refused, and what is read can be written in its own form. */
class RandomTablesTest {
    private static final int TRIALS = 10 * Integer.getInteger("wold.fuzz", 100);
    private static final List<String> CELLS = List.of(
            "",
            "",
            "0",
            "1",
            "2",
            "3",
            "1.5",
            "-2,25",
            "1,234",
            "NA",
            "-",
            "x",
            "y",
            "row",
            "col",
            "value",
            "Unnamed: 0",
            "\"",
            "\"a\nb\"",
            "#",
            "1e308",
            "-1e308",
            "1e-320",
            "inf",
            "2000000000",
            "=a",
            " ");

    @Test
    void onlyInputExceptionsComeOut(@TempDir Path folder) throws IOException {
        int read = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String text = table(random);
            try (Raster raster = Raster.open(Files.writeString(folder.resolve("in.csv"), text), options(random))) {
                raster.write(List.of(raster.read(0)), Raster.Content.VALUES, folder.resolve("out.csv"));
                read++;
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("in.csv");
            } catch (RuntimeException problem) {
                throw new AssertionError("Seed " + seed + " fails on:\n" + text, problem);
            }
        }
        assertThat(read).isBetween(TRIALS / 10, TRIALS - TRIALS / 10);
    }

    private static String table(SplittableRandom random) {
        String separator = List.of(",", ",", ";", "\t", " ").get(random.nextInt(5));
        int width = random.nextInt(1, 7);
        int oddness = random.nextInt(1, 20);
        StringBuilder text = new StringBuilder(List.of("", "", "x,y,z\n", "row,col,v\n", ",0,1\n", "a\n")
                .get(random.nextInt(6))
                .replace(",", separator));
        for (int row = 0, rows = random.nextInt(8); row < rows; row++) {
            StringJoiner line = new StringJoiner(separator, "", "\n");
            for (int col = 0, cols = random.nextInt(12) == 0 ? random.nextInt(7) : width; col < cols; col++) {
                line.add(
                        random.nextInt(oddness) == 0
                                ? CELLS.get(random.nextInt(CELLS.size()))
                                : String.valueOf(col == 0 ? row : random.nextInt(4)));
            }
            text.append(line);
        }
        return text.toString();
    }

    private static ReadOptions options(SplittableRandom random) {
        ReadOptions options = ReadOptions.defaults();
        return switch (random.nextInt(14)) {
            case 0 -> options.withHeader(random.nextBoolean());
            case 1 -> options.withIndex(random.nextBoolean());
            case 2 -> options.withLayout(ReadOptions.Layout.LONG);
            case 3 -> options.withCoordinates("2", "1").withValue("3");
            case 4 -> options.withSkip(random.nextInt(9)).withDecimal(',');
            default -> options;
        };
    }
}
