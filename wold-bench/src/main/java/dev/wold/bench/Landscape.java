package dev.wold.bench;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Quantity;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.StripWriter;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A scene of any size that is never held whole, since each cell is a function of its position: terrain that is rough at
 * every scale, with sensor noise, and a quarter of it hidden.
 *
 * @param side its rows and columns
 * @param scattered whether single cells are hidden, in place of ragged clouds up to a thousand cells across
 * @param dates its layers; each has clouds and smooth weather of its own, over the same terrain
 */
record Landscape(int side, boolean scattered, int dates) {
    private static final double HIDDEN = 0.25;
    private static final int WIDEST_CLOUD = 512;
    private static final int WIDEST_HILL = 2048;
    private static final int WIDEST_WEATHER = 128;
    private static final int THRESHOLD_SAMPLE = 300;
    private static final int STRIP_ROWS = 64;

    /** Writes a float GeoTIFF or NetCDF file with the gaps, or the truth without them. */
    void write(Path file, boolean gaps) throws IOException {
        Georeference place = Georeference.of(300_000, 10, 0, 5_000_000, 0, -10).withCrs("EPSG:32633");
        Storage floats = new Storage(SampleType.FLOAT32, 1, 0, List.of());
        Product product = new Product(
                Header.of(side, side, dates, floats, place),
                List.of(Quantity.VALUES),
                null,
                WriteOptions.defaults().withCompress(WriteOptions.Compression.NONE));

        try (StripWriter writer = StripWriter.open(Formats.streamedFor(file.toString(), product), product, file)) {
            for (int date = 0; date < dates; date++) {
                double threshold = gaps ? threshold(date) : Double.NEGATIVE_INFINITY;
                for (int top = 0; top < side; top += STRIP_ROWS) {
                    writer.append(strip(date, top, threshold));
                }
            }
            writer.finish();
        }
    }

    private Grid strip(int date, int top, double threshold) {
        double[][] strip = new double[Math.min(STRIP_ROWS, side - top)][side];
        Parallel.forEach(
                strip.length,
                r -> Arrays.setAll(
                        strip[r],
                        col -> cover(date, top + r, col) < threshold ? Double.NaN : value(date, top + r, col)));
        return Grid.of(strip);
    }

    private double value(int date, int row, int col) {
        return octaves(1, WIDEST_HILL, 0.7, row, col)
                + (dates == 1 ? 0 : octaves(3 + 2L * date, WIDEST_WEATHER, 1, row, col) / 4);
    }

    private double threshold(int date) {
        double[] sample = new double[THRESHOLD_SAMPLE * THRESHOLD_SAMPLE];
        Arrays.setAll(
                sample,
                i -> cover(
                        date,
                        i / THRESHOLD_SAMPLE * side / THRESHOLD_SAMPLE,
                        i % THRESHOLD_SAMPLE * side / THRESHOLD_SAMPLE));
        Arrays.sort(sample);
        return sample[(int) (HIDDEN * sample.length)];
    }

    private double cover(int date, int row, int col) {
        long seed = 2 + 2L * date;
        return scattered
                ? knot(seed, row, col)
                : octaves(seed, dates == 1 ? WIDEST_CLOUD : WIDEST_WEATHER, 0.8, row, col);
    }

    /** Random heights at knots, joined bilinearly, summed over spacings that halve. Heights go as a power of the spacing. */
    private static double octaves(long seed, int widest, double power, int row, int col) {
        double sum = 0;
        double height = Math.pow(widest, power);
        double fall = Math.pow(2, -power);
        for (int spacing = widest; spacing >= 1; spacing /= 2, height *= fall) {
            long octave = seed * widest * 2 + spacing;
            // Shifted, so that the knots of different octaves do not line up.
            int r = row + spacing / 3;
            int c = col + spacing / 5;
            double down = (double) (r % spacing) / spacing;
            double across = (double) (c % spacing) / spacing;
            for (int corner = 0; corner < 4; corner++) {
                double weight = (corner < 2 ? 1 - down : down) * (corner % 2 == 0 ? 1 - across : across);
                sum += height * weight * knot(octave, r / spacing + corner / 2, c / spacing + corner % 2);
            }
        }
        return sum;
    }

    private static double knot(long seed, int row, int col) {
        return Seeds.uniform(seed, (long) row << Integer.SIZE | col);
    }
}
