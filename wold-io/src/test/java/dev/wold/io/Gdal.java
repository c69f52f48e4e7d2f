package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs GDAL's programs. Tests skip without them, except in continuous integration. */
public final class Gdal {
    private Gdal() {}

    /** What a program prints, which must include no warning. */
    public static String run(Object... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).redirectErrorStream(true);
        Process process;
        try {
            process = builder.start();
        } catch (IOException absent) {
            assumeTrue("true".equals(System.getenv("CI")), "GDAL is not on the PATH");
            throw absent;
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).doesNotContain("Warning", "ERROR");
        return output;
    }

    /** The real values of all bands, with NaN for NoData. */
    public static double[] values(Path file) throws IOException, InterruptedException {
        Path raw = file.resolveSibling("gdal.raw");
        run(
                "gdal_translate",
                "-q",
                "-unscale",
                "-ot",
                "Float64",
                "-of",
                "ENVI",
                "-co",
                "INTERLEAVE=BSQ",
                "--config",
                "AAIGRID_DATATYPE",
                "Float64",
                file,
                raw);
        Matcher declared = Pattern.compile("data ignore value = (-?\\d\\S*)")
                .matcher(Files.readString(file.resolveSibling("gdal.hdr")));
        double nodata = declared.find() ? Double.parseDouble(declared.group(1)) : Double.NaN;
        double[] values = new double[(int) Files.size(raw) / Double.BYTES];
        ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer()
                .get(values);
        return Arrays.stream(values)
                .map(value -> value == nodata ? Double.NaN : value)
                .toArray();
    }

    /** The corners as {@code gdalinfo} gives them: on the map and, through the CRS, in longitude and latitude. */
    static List<String> corners(String info) {
        return info.lines()
                .filter(line -> line.startsWith("Upper") || line.startsWith("Lower"))
                .toList();
    }
}
