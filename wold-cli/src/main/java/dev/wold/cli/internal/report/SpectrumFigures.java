package dev.wold.cli.internal.report;

import dev.wold.describe.internal.Periodogram;
import dev.wold.grid.Grid;
import dev.wold.model.internal.spectrum.Spectrum;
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

    /** The map and the chart of a grid less its mean. */
    public static Block[] of(Grid residuals) {
        Periodogram sample = Periodogram.bridged(residuals, TAPER);
        Grid picture = picture(sample);
        return new Block[] {map(SAMPLE, picture, ColourScale.logarithmic(picture)), chart(sample)};
    }

    /** The same with a spectrum, on one scale and averaged alike. */
    static Block[] of(Grid residuals, Spectrum spectrum) {
        Periodogram sample = Periodogram.bridged(residuals, TAPER);
        Periodogram fitted = tabulate(spectrum, sample);
        Grid left = picture(sample);
        Grid right = picture(fitted);
        ColourScale scale = ColourScale.logarithmic(left, right);
        double[][] rings = rings(fitted);
        return new Block[] {
            map(SAMPLE, left, scale), map(FITTED, right, scale), chart(sample).line(FITTED, rings[0], rings[1])
        };
    }

    /** A pole of a long-memory model takes the highest finite value. */
    private static Periodogram tabulate(Spectrum spectrum, Periodogram like) {
        double[] power = spectrum.on(like.mesh()).log().clone();
        double highest = 0;
        for (int i = 0; i < power.length; i++) {
            power[i] = Math.exp(power[i]);
            highest = Double.isFinite(power[i]) ? Math.max(highest, power[i]) : highest;
        }
        for (int i = 0; i < power.length; i++) {
            power[i] = Double.isFinite(power[i]) ? power[i] : highest;
        }
        return new Periodogram(like.rows, like.cols, power);
    }

    /** The means of blocks of frequencies, with 0 in the middle. */
    private static Grid picture(Periodogram power) {
        int height = block(power.rows);
        int width = block(power.cols);
        int down = power.rows / 2 / height;
        int across = power.cols / 2 / width;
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
    private static double mean(Periodogram power, int row, int col, int rowReach, int colReach) {
        double sum = 0;
        int count = 0;
        for (int j = row - rowReach; j <= row + rowReach; j++) {
            for (int k = col - colReach; k <= col + colReach; k++) {
                if (j % power.rows != 0 || k % power.cols != 0) {
                    sum += power.at(j, k);
                    count++;
                }
            }
        }
        return sum / count;
    }

    private static MapFigure map(String title, Grid picture, ColourScale scale) {
        return new MapFigure(title, picture, scale)
                .axes(axis("frequency down", picture.rows()), axis("frequency across", picture.cols()));
    }

    private static MapFigure.Axis axis(String name, int count) {
        return count == 1
                ? new MapFigure.Axis(name, 0, 0)
                : new MapFigure.Axis(name, -Math.PI, 2 * Math.PI / (count - 1));
    }

    private static Chart chart(Periodogram sample) {
        double[][] rings = rings(sample);
        return new Chart("Averaged over directions", "frequency, radians per cell", "power")
                .logX()
                .logY()
                .points(SAMPLE, rings[0], rings[1]);
    }

    /** The mean frequency and the mean power in rings that widen geometrically up to π. */
    private static double[][] rings(Periodogram power) {
        double lowest = 2 * Math.PI / Math.max(3, Math.max(power.rows, power.cols));
        double ringsPerLog = (RINGS - 1) / Math.log(Math.PI / lowest);
        double[] radii = power.mesh().tabulate((down, across) -> Math.sqrt(down * down + across * across));
        double[][] sums = new double[3][RINGS];
        for (int at = 1; at < radii.length; at++) {
            if (radii[at] <= Math.PI) {
                int ring = (int) Math.min(RINGS - 1, Math.round(ringsPerLog * Math.log(radii[at] / lowest)));
                sums[0][ring] += radii[at];
                sums[1][ring] += power.power[at];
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
