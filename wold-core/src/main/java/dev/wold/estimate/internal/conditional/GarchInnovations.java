package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.GarchFamily;
import dev.wold.model.internal.causal.LagPolynomial;
import dev.wold.model.internal.causal.RecursionFrame;
import dev.wold.model.internal.spectrum.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * {@code v(t) = omega + Σ arch[h]·X(t−h)² + Σ garch[h]·v(t−h)}. In a gap the square is replaced by its expectation
 * {@code v}; beyond the edges both are the mean square of the grid.
 */
final class GarchInnovations implements Innovations {
    private final Sample sample;
    private final int[] cells;
    private final RecursionFrame.Stencil arch;
    private final RecursionFrame.Stencil garch;
    private final double[] squares;
    private final double[] field;

    GarchInnovations(Model model, Sample sample) {
        this.sample = sample;
        this.cells = sample.data.complete() ? sample.scored : sample.frame.positions();
        this.arch = sample.frame.stencil(LagPolynomial.of(model, GarchFamily.ARCH, 1));
        this.garch = sample.frame.stencil(LagPolynomial.of(model, GarchFamily.GARCH, 1));
        this.field = new double[sample.frame.size()];
        Arrays.fill(field, sample.data.variance());
        this.squares = field.clone();
        double omega = model.parameter(GarchFamily.OMEGA);
        for (int at : cells) {
            field[at] = omega + arch.before(squares, at) + garch.before(field, at);
            squares[at] = sample.observed[at] ? sample.squares[at] : field[at];
        }
    }

    /** The conditional variance of every cell, gaps included, row after row. */
    double[] everywhere() {
        return Vectors.pick(field, cells);
    }

    @Override
    public double[] errors() {
        return sample.data.values;
    }

    @Override
    public double[] variances() {
        return Vectors.pick(field, sample.scored);
    }

    @Override
    public boolean movesVariances(String parameter) {
        return true;
    }

    /** What a parameter multiplies, by position. */
    private IntToDoubleFunction regressor(String parameter) {
        Optional<Lag> ofSquare = Series.lagOf(GarchFamily.ARCH, parameter);
        Optional<Lag> lag = ofSquare.or(() -> Series.lagOf(GarchFamily.GARCH, parameter));
        double[] source = ofSquare.isPresent() ? squares : field;
        int step = lag.map(sample.frame::step).orElse(0);
        return at -> step == 0 ? 1 : source[at - step];
    }

    @Override
    public double[] slope(String parameter) {
        IntToDoubleFunction regressor = regressor(parameter);
        double[] slope = new double[field.length];
        double[] inGaps = new double[field.length];
        for (int at : cells) {
            slope[at] = regressor.applyAsDouble(at) + arch.before(inGaps, at) + garch.before(slope, at);
            inGaps[at] = sample.observed[at] ? 0 : slope[at];
        }
        return Vectors.pick(slope, sample.scored);
    }

    /** One backward recursion serves every parameter. */
    @Override
    public double[] gradient(List<String> parameters, double[] byError, double[] byVariance) {
        double[] adjoint = sample.frame.spread(sample.scored, byVariance);
        for (int i = cells.length - 1; i >= 0; i--) {
            int at = cells[i];
            adjoint[at] += garch.after(adjoint, at) + (sample.observed[at] ? 0 : arch.after(adjoint, at));
        }
        double[] gradient = new double[parameters.size()];
        for (int p = 0; p < gradient.length; p++) {
            IntToDoubleFunction regressor = regressor(parameters.get(p));
            for (int at : cells) {
                gradient[p] += adjoint[at] * regressor.applyAsDouble(at);
            }
        }
        return gradient;
    }
}
