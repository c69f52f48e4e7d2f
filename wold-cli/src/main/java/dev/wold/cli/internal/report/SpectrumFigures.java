package dev.wold.cli.internal.report;

import dev.wold.describe.SampleSpectrum;
import dev.wold.estimate.internal.ModelCheck;
import dev.wold.grid.Grid;
import java.util.Arrays;

/** A periodogram as a map and as an average over directions, alone or beside a model's spectrum. */
public final class SpectrumFigures {
    private static final double TAPER = 0.25;
    /** A map shows at most so many frequencies on each side of 0. */
    private static final int REACH = 40;

    private static final int RINGS = 24;
    private static final String SAMPLE = "Periodogram";
    private static final String FITTED = "Fitted spectrum";

    private SpectrumFigures() {}

    /** A description's periodogram, raw and smoothed as its options say, and the raw one's chart. */
    public static Block[] of(SampleSpectrum spectrum, double taper) {
        Grid raw = spectrum.periodogram();
        double[] power = raw.toArray();
        // Taking out the mean has emptied frequency 0, which would stretch the colours.
        power[raw.rows() / 2 * raw.cols() + raw.cols() / 2] = Double.NaN;
        Grid smoothed = spectrum.smoothed();
        Grid shown = raw.withValues(power);
        return new Block[] {
            map(SAMPLE, shown, ColourScale.logarithmic(shown), raw, 1, 1)
                    .blank("mean")
                    .note("Not smoothed. " + tapered(taper)),
            map("Smoothed periodogram", smoothed, ColourScale.logarithmic(smoothed), raw, 1, 1)
                    .note(averaged(spectrum.window().get(0), spectrum.window().get(1))),
            chart(raw)
        };
    }

    private static String tapered(double taper) {
        return taper == 0 ? "No taper." : "Tapered over " + Numbers.rounded(100 * taper, 3) + "% of each side.";
    }

    private static String averaged(int height, int width) {
        return "Smoothed: each value is the mean of " + height + " × " + width + " frequencies.";
    }

    /** The periodogram of a grid less its mean, and a model's spectrum, on one scale and averaged alike. */
    static Block[] of(Grid residuals, ModelCheck check) {
        Grid sample = ModelCheck.periodogram(residuals, TAPER);
        Grid fitted = check.spectrum(sample.rows(), sample.cols());
        Grid left = picture(sample);
        Grid right = picture(fitted);
        ColourScale scale = ColourScale.logarithmic(left, right);
        double[][] rings = rings(fitted);
        int height = block(sample.rows());
        int width = block(sample.cols());
        String averaged = averaged(height / 2 * 2 + 3, width / 2 * 2 + 3);
        return new Block[] {
            map(SAMPLE, left, scale, sample, height, width).note(averaged + " " + tapered(TAPER)),
            map(FITTED, right, scale, sample, height, width).note("Smoothed alike."),
            chart(sample).line(FITTED, rings[0], rings[1])
        };
    }

    /** The value so many Fourier frequencies from 0, which lies in the middle. */
    private static double at(Grid power, int down, int across) {
        return power.get(
                Math.floorMod(down + power.rows() / 2, power.rows()),
                Math.floorMod(across + power.cols() / 2, power.cols()));
    }

    /** The means of blocks of frequencies, with 0 in the middle. */
    private static Grid picture(Grid power) {
        int height = block(power.rows());
        int width = block(power.cols());
        int down = power.rows() / 2 / height;
        int across = power.cols() / 2 / width;
        double[][] means = new double[2 * down + 1][2 * across + 1];
        for (int r = 0; r < means.length; r++) {
            for (int c = 0; c < means[r].length; c++) {
                means[r][c] = mean(power, (r - down) * height, (c - across) * width, height / 2 + 1, width / 2 + 1);
            }
        }
        return Grid.of(means);
    }

    private static int block(int length) {
        return Math.max(1, (length / 2 + REACH - 1) / REACH);
    }

    /** The origin is left out, since taking out the mean has emptied it. */
    private static double mean(Grid power, int row, int col, int rowReach, int colReach) {
        double sum = 0;
        int count = 0;
        for (int j = row - rowReach; j <= row + rowReach; j++) {
            for (int k = col - colReach; k <= col + colReach; k++) {
                if (j % power.rows() != 0 || k % power.cols() != 0) {
                    sum += at(power, j, k);
                    count++;
                }
            }
        }
        return sum / count;
    }

    /** A picture of every so many of a periodogram's frequencies, with 0 in the middle. */
    private static MapFigure map(String title, Grid picture, ColourScale scale, Grid power, int height, int width) {
        return new MapFigure(title, picture, scale)
                .axes(
                        axis("frequency down", picture.rows(), 2 * Math.PI * height / power.rows()),
                        axis("frequency across", picture.cols(), 2 * Math.PI * width / power.cols()))
                .unit("power")
                .peaks();
    }

    private static MapFigure.Axis axis(String name, int count, double step) {
        int middle = count / 2;
        return new MapFigure.Axis(name, -middle * step, step);
    }

    private static Chart chart(Grid sample) {
        double[][] rings = rings(sample);
        return new Chart("Averaged over directions", "frequency, radians per cell", "power")
                .logX()
                .logY()
                .points(SAMPLE, rings[0], rings[1]);
    }

    /** The mean frequency and the mean power in rings that widen geometrically up to π. */
    private static double[][] rings(Grid power) {
        double lowest = 2 * Math.PI / Math.max(3, Math.max(power.rows(), power.cols()));
        double ringsPerLog = (RINGS - 1) / Math.log(Math.PI / lowest);

        double[][] sums = new double[3][RINGS];
        for (int cell = 1; cell < (power.rows() / 2 + 1) * power.cols(); cell++) {
            int row = cell / power.cols();
            int col = cell % power.cols();
            double down = 2 * Math.PI * row / power.rows();
            double across = 2 * Math.PI * Math.min(col, power.cols() - col) / power.cols();
            double radius = Math.sqrt(down * down + across * across);
            if (radius <= Math.PI) {
                int ring = (int) Math.min(RINGS - 1, Math.round(ringsPerLog * Math.log(radius / lowest)));
                sums[0][ring] += radius;
                sums[1][ring] += at(power, row, col);
                sums[2][ring]++;
            }
        }
        int kept = 0;
        for (int ring = 0; ring < RINGS; ring++) {
            if (sums[2][ring] > 0) {
                sums[0][kept] = sums[0][ring] / sums[2][ring];
                sums[1][kept++] = sums[1][ring] / sums[2][ring];
            }
        }
        return new double[][] {Arrays.copyOf(sums[0], kept), Arrays.copyOf(sums[1], kept)};
    }
}
