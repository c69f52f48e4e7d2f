package dev.wold.internal.spectrum;

import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.List;

/**
 * The Fourier coefficients of any spectrum, of its inverse or of its logarithm. A sharp peak at the origin is cut out
 * by a smooth window and integrated on a graded mesh; the rest goes through an FFT on a torus that doubles until the
 * coefficients have died away on its far side.
 */
final class Quadrature implements Covariance {
    private static final double TAIL_TOLERANCE = 1e-8;
    private static final double PEAK_TOLERANCE = 1e-7;
    private static final int MAX_TORUS_CELLS = 1 << 22;
    private static final int MAX_PEAK_LAG = 30_000;
    private static final double FIRST_STEP = 0.35;
    private static final double FINEST_STEP = 0.02;
    private static final double BROAD_PEAK = 0.4;
    private static final int PROBES = 28;

    /** The function of {@code log f} that is integrated. */
    enum Integrand {
        SPECTRUM,
        INVERSE,
        LOG
    }

    /** The integrand on a rule's mesh, times the rule's weights. */
    private static final class Sampled {
        final Rule rule;
        final Surface surface;
        final double[] weighted;

        Sampled(Spectrum spectrum, Integrand integrand, Rule rule) {
            this.rule = rule;
            this.surface = spectrum.on(rule.mesh());
            double[] log = surface.log();
            this.weighted = switch (integrand) {
                case SPECTRUM -> Vectors.exp(log);
                case INVERSE -> Vectors.exp(Vectors.scaled(log, -1));
                case LOG -> log.clone();
            };
            Vectors.multiply(weighted, rule.weights());
            if (rule.weights()[0] == 0) {
                weighted[0] = 0;
            }
        }
    }

    private final Spectrum spectrum;
    private final Integrand integrand;
    private final EvenTable table;
    private final List<Sampled> pieces = new ArrayList<>();
    private boolean converged = true;

    private Quadrature(Spectrum spectrum, Integrand integrand, int maxRow, int maxCol) {
        this.spectrum = spectrum;
        this.integrand = integrand;
        this.table = new EvenTable(maxRow, maxCol);
    }

    static Quadrature of(Spectrum spectrum, Integrand integrand, int maxRow, int maxCol) {
        Quadrature quadrature = new Quadrature(spectrum, integrand, maxRow, maxCol);
        int longest = Math.max(maxRow, maxCol);
        double peakWidth = peakWidth(spectrum);
        if (peakWidth >= BROAD_PEAK || longest > MAX_PEAK_LAG) {
            quadrature.addTorus(longest > 24 ? 128 : 64, 0);
        } else {
            int side = longest > 800 ? 1024 : longest > 320 ? 512 : longest > 48 ? 256 : 128;
            double windowScale = PeakRule.DECAY / (side * (0.5 - TorusRule.FAR_BAND));
            quadrature.addTorus(side, windowScale);
            quadrature.addPeak(windowScale, peakWidth);
        }
        if (!Double.isFinite(quadrature.table.values[0])) {
            throw new ComputationException("The model's spectrum is too extreme to integrate. Check its parameters.");
        }
        return quadrature;
    }

    /** The distance from the origin within which {@code log f} stays nearly level. */
    private static double peakWidth(Spectrum spectrum) {
        double[] radii = new double[PROBES];
        for (int i = 0; i < PROBES; i++) {
            radii[i] = BROAD_PEAK * Math.exp(i + 1.0 - PROBES);
        }
        double[] log = spectrum.on(Mesh.mirrored(radii, radii)).log();
        for (int i = 1; i < PROBES; i++) {
            int row = 2 * PROBES * i;
            for (int at : new int[] {i, row, row + i, row + PROBES + i}) {
                if (!(Math.abs(log[at] - log[0]) < 0.7)) {
                    return radii[i - 1];
                }
            }
        }
        return BROAD_PEAK;
    }

    private void addTorus(int side, double windowScale) {
        int rows = side;
        int cols = side;
        while (true) {
            TorusRule rule = new TorusRule(rows, cols, windowScale);
            Sampled sampled = new Sampled(spectrum, integrand, rule);
            double[] wrapped = rule.transform(sampled.weighted);
            double[] tails = rule.tails(wrapped);
            double size = integrand == Integrand.LOG ? 1 : wrapped[0];
            boolean moreRows = aliased(tails[0] / size, rows, table.maxRow);
            boolean moreCols = aliased(tails[1] / size, cols, table.maxCol);
            boolean holdsAllLags = (!moreRows || rows > 2 * table.maxRow) && (!moreCols || cols > 2 * table.maxCol);
            if (!(moreRows || moreCols) || (holdsAllLags && (long) rows * cols >= MAX_TORUS_CELLS)) {
                converged = !(moreRows || moreCols);
                rule.addTo(table, wrapped);
                pieces.add(sampled);
                return;
            }
            boolean roomLeft = (long) rows * cols < MAX_TORUS_CELLS;
            rows *= moreRows && (roomLeft || rows <= 2 * table.maxRow) ? 2 : 1;
            cols *= moreCols && (roomLeft || cols <= 2 * table.maxCol) ? 2 : 1;
        }
    }

    /** Short lags are spoilt by their images a whole torus away, where the tail has fallen further than at half. */
    private static boolean aliased(double tail, int side, int maxLag) {
        return tail > (4 * maxLag <= side ? 100 : 1) * TAIL_TOLERANCE;
    }

    private void addPeak(double windowScale, double peakWidth) {
        double step = FIRST_STEP;
        double coarse = peakMass(windowScale, peakWidth, step);
        while (true) {
            double fine = peakMass(windowScale, peakWidth, step / 1.5);
            if (!(Math.abs(fine - coarse) > PEAK_TOLERANCE * (Math.abs(fine) + Math.abs(table.values[0])))) {
                break;
            }
            step /= 1.5;
            coarse = fine;
            if (step < FINEST_STEP) {
                converged = false;
                break;
            }
        }
        PeakRule rule = new PeakRule(windowScale, peakWidth, step, table.maxRow, table.maxCol);
        Sampled sampled = new Sampled(spectrum, integrand, rule);
        rule.addTo(table, sampled.weighted);
        pieces.add(sampled);
    }

    private double peakMass(double windowScale, double peakWidth, double step) {
        return Vectors.sum(new Sampled(spectrum, integrand, new PeakRule(windowScale, peakWidth, step, 0, 0)).weighted);
    }

    @Override
    public EvenTable table() {
        return table;
    }

    @Override
    public boolean converged() {
        return converged;
    }

    @Override
    public double[] gradient(List<String> parameters, EvenTable weights) {
        double[] gradient = new double[parameters.size()];
        for (Sampled piece : pieces) {
            double[] slopes = piece.rule.adjoint(weights);
            Vectors.multiply(slopes, piece.weighted);
            Vectors.addScaled(gradient, 1, piece.surface.gradient(parameters, slopes));
        }
        return gradient;
    }
}
