package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.jspecify.annotations.Nullable;

/**
 * The Fourier coefficients of a negative power of a positive cosine polynomial, or of its logarithm: exactly along one
 * axis, by residues, and along the other by Gauss-Legendre panels that are halved wherever they need to be. Unlike a mesh it resolves a
 * peak or ridge of any sharpness at any frequency.
 */
final class ResidueRule {
    /** The power that stands for the logarithm. */
    static final int LOGARITHM = 0;

    private static final int POINTS = 24;
    private static final GaussIntegrator GAUSS = new GaussIntegrator(new LegendreRuleFactory().getRule(POINTS));
    /** The radians of the fastest wave that one panel integrates to within rounding. */
    private static final double PANEL_PHASE = 32;

    private static final double TOLERANCE = 1e-11;
    private static final int MAX_SPLITS = 2000;

    private final Map<Lag, Double> terms = new TreeMap<>();
    private final double rounding;
    /** Panels cost more per lag than residues, so they take the axis with the shorter lags. */
    private final boolean transposed;

    private final int degree;
    private final int outerLags;
    private final int innerLags;
    private final int power;
    private final List<Panel> panels = new ArrayList<>();
    private @Nullable Slice latest;
    private int splits;

    private final class Panel {
        final double from;
        final double to;
        final Slice[] slices = new Slice[POINTS];
        /** Its share of the coefficients, complex, at outer lag 0 and at the longest. */
        final double[][] probes = new double[4][innerLags + 1];

        int length;
        /** How much its share at lag 0 changes with the polynomial's constant. */
        double sensitivity;

        boolean factored = true;

        Panel(double from, double to) {
            this.from = from;
            this.to = to;
            for (int i = 0; i < POINTS && factored; i++) {
                Slice slice = new Slice(terms, degree, node(i), latest);
                slices[i] = slice.isFactored() ? slice : new Slice(terms, degree, node(i), null);
                latest = slices[i];
                factored = slices[i].isFactored();
                if (factored) {
                    probe(i);
                }
            }
        }

        double node(int i) {
            return (from + to + (to - from) * GAUSS.getPoint(i)) / 2;
        }

        double weight(int i) {
            return (to - from) * GAUSS.getWeight(i) / (2 * Math.PI);
        }

        private double[][] along(int i, int exponent, int count) {
            return exponent == LOGARITHM ? slices[i].logarithm(count) : slices[i].inversePower(exponent, count);
        }

        private void probe(int i) {
            int own = slices[i].length(innerLags);
            length = Math.max(length, own);
            sensitivity += weight(i) * Math.max(1, power) * slices[i].inversePower(power + 1, 1)[0][0];
            double[][] parts = along(i, power, own);
            for (int part = 0; part < 2; part++) {
                double wave = Math.cos(outerLags * node(i) - part * Math.PI / 2);
                Vectors.addScaled(probes[part], weight(i), parts[part], 0, own);
                Vectors.addScaled(probes[2 + part], weight(i) * wave, parts[part], 0, own);
            }
        }

        /** How far it is from the sum of its halves, relative to its share of the coefficient at lag 0. */
        double errorAgainst(Panel left, Panel right) {
            double largest = 0;
            for (int p = 0; p < probes.length; p++) {
                double[] halves = Vectors.plus(left.probes[p], 1, right.probes[p]);
                largest = Math.max(largest, Vectors.maxAbs(Vectors.plus(probes[p], -1, halves)));
            }
            return largest / size();
        }

        private double size() {
            return power == LOGARITHM ? 1 : probes[0][0];
        }

        /** Next to a trough the polynomial itself is known only to its rounding. */
        double roundingError() {
            return rounding * sensitivity / size();
        }

        /** Adds {@code cos kλ·Re} to the first table and {@code sin kλ·Im} to the second. */
        void addTo(double[][][] tables, int exponent) {
            double[][][] parts = new double[2][POINTS][];
            double[][] waves = new double[2][POINTS];
            double[][] turns = new double[2][POINTS];
            for (int i = 0; i < POINTS; i++) {
                double[][] own = along(i, exponent, length);
                parts[0][i] = own[0];
                parts[1][i] = own[1];
                waves[0][i] = weight(i);
                turns[0][i] = Math.cos(node(i));
                turns[1][i] = Math.sin(node(i));
            }
            for (int k = 0; k <= outerLags; k++) {
                Vectors.addCombination(tables[0][k], waves[0], parts[0], 0, POINTS, 0, length);
                Vectors.addCombination(tables[1][k], waves[1], parts[1], 0, POINTS, 0, length);
                for (int i = 0; i < POINTS; i++) {
                    double cos = waves[0][i] * turns[0][i] - waves[1][i] * turns[1][i];
                    waves[1][i] = waves[1][i] * turns[0][i] + waves[0][i] * turns[1][i];
                    waves[0][i] = cos;
                }
            }
        }
    }

    private ResidueRule(CosinePolynomial polynomial, int power, Lag reach) {
        this.transposed = reach.row() > reach.col();
        polynomial.bothHalves().forEach((lag, value) -> terms.put(oriented(lag), value));
        this.degree = oriented(polynomial.degree()).col();
        this.outerLags = oriented(reach).row();
        this.innerLags = oriented(reach).col();
        this.rounding = CosinePolynomial.ROUNDING * polynomial.norm();
        this.power = power;
    }

    private Lag oriented(Lag lag) {
        return transposed ? new Lag(/* row= */ lag.col(), /* col= */ lag.row()) : lag;
    }

    /** The rule for {@code polynomial^−power} up to a lag; empty if rounding defeats it. */
    static Optional<ResidueRule> of(CosinePolynomial polynomial, int power, Lag reach) {
        ResidueRule rule = new ResidueRule(polynomial, power, reach);
        int count = 1 + (int) (Math.PI * rule.outerLags / PANEL_PHASE);
        for (int i = 0; i < count; i++) {
            if (!rule.refine(rule.new Panel(Math.PI * i / count, Math.PI * (i + 1) / count))) {
                return Optional.empty();
            }
        }
        return Optional.of(rule);
    }

    private boolean refine(Panel panel) {
        Panel left = new Panel(panel.from, (panel.from + panel.to) / 2);
        Panel right = new Panel(left.to, panel.to);
        if (!(panel.factored && left.factored && right.factored)) {
            return false;
        }
        double error = panel.errorAgainst(left, right);
        if (error <= TOLERANCE + panel.roundingError()) {
            panels.addAll(error <= TOLERANCE ? List.of(panel) : List.of(left, right));
            return true;
        }
        return ++splits < MAX_SPLITS && refine(left) && refine(right);
    }

    /** The coefficients of {@code polynomial^−exponent}, for the rule's own power or the next. */
    EvenTable coefficients(int exponent) {
        Lag reach = oriented(new Lag(outerLags, innerLags));
        EvenTable table = new EvenTable(reach.row(), reach.col());
        double[][][] tables = new double[2][outerLags + 1][innerLags + 1];
        panels.forEach(panel -> panel.addTo(tables, exponent));
        for (int k = 0; k <= table.maxRow; k++) {
            for (int l = k == 0 ? 0 : -table.maxCol; l <= table.maxCol; l++) {
                int outer = transposed ? Math.abs(l) : k;
                int inner = transposed ? k : Math.abs(l);
                table.add(k, l, tables[0][outer][inner] + (l < 0 ? 1 : -1) * tables[1][outer][inner]);
            }
        }
        return table;
    }
}
