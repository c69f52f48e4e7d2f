package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.List;

/**
 * The Fourier coefficients of any spectrum, of its inverse or of its logarithm. A sharp peak at the origin, and any
 * ridge along an axis, is cut out by a smooth window and integrated on a graded mesh; the rest goes through an FFT on a
 * torus that doubles until the coefficients have died away on its far side.
 */
final class Quadrature implements Covariance {
    private static final double TAIL_TOLERANCE = 1e-8;
    private static final double PEAK_TOLERANCE = 1e-7;
    private static final int MAX_TORUS_CELLS = 1 << 22;
    private static final int MAX_PEAK_LAG = 30_000;
    /** The graded mesh starts coarse, since most peaks need no more, and is refined until it converges. */
    private static final double FIRST_STEP = 0.35;

    private static final double FINEST_STEP = 0.02;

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
        Peak peak = Peak.of(spectrum);
        if (peak.equals(Peak.NONE) || longest > MAX_PEAK_LAG) {
            quadrature.addTorus(longest > 24 ? 128 : 64, 0, Peak.NONE);
        } else {
            int side = longest > 800 ? 1024 : longest > 320 ? 512 : longest > 48 ? 256 : 128;
            double windowScale = Axis.DECAY / (side * (0.5 - TorusRule.FAR_BAND));
            quadrature.addTorus(side, windowScale, peak);
            quadrature.addPeak(windowScale, peak);
        }
        if (!Double.isFinite(quadrature.table.values[0])) {
            throw new ComputationException("The model's spectrum is too extreme to integrate. Check its parameters.");
        }
        return quadrature;
    }

    private void addTorus(int side, double windowScale, Peak peak) {
        int rows = side;
        int cols = side;
        while (true) {
            TorusRule rule = new TorusRule(rows, cols, windowScale, peak);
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

    /** An axis's rule at any step and for any longest lag. */
    private interface AxisRule {
        Axis at(double step, int maxLag);
    }

    private void addPeak(double windowScale, Peak peak) {
        AxisRule inside = (step, maxLag) -> Axis.inside(windowScale, peak.width(), step, maxLag);
        AxisRule outside = (step, maxLag) -> Axis.outside(windowScale, step, maxLag);
        addProduct(inside, inside);
        if (peak.rowRidge()) {
            addProduct(inside, outside);
        }
        if (peak.colRidge()) {
            addProduct(outside, inside);
        }
    }

    private void addProduct(AxisRule down, AxisRule across) {
        double step = FIRST_STEP;
        double coarse = mass(down, across, step);
        while (true) {
            double fine = mass(down, across, step / 1.5);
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
        ProductRule rule = new ProductRule(down.at(step, table.maxRow), across.at(step, table.maxCol));
        Sampled sampled = new Sampled(spectrum, integrand, rule);
        rule.addTo(table, sampled.weighted);
        pieces.add(sampled);
    }

    private double mass(AxisRule down, AxisRule across, double step) {
        return Vectors.sum(
                new Sampled(spectrum, integrand, new ProductRule(down.at(step, 0), across.at(step, 0))).weighted);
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
