package dev.wold.predict.internal.sites;

import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The gaps of a large grid as sites. Their errors' covariance is a {@link VecchiaChain}'s, plus the trend's share.
 * That serves to choose among them; what a chosen one gains is solved for. */
final class SketchedGaps implements Network {
    /** The tolerance of a site's solve, over the share of the field's variance that is left at the site. Ten times more misses by 2%. */
    private static final double TOLERANCE = 1e-3;

    private final Whitening whitening;
    private final KrigingSystem system;
    private final int[] gaps;
    private final long seed;
    private final VecchiaChain chain;
    private final double[] variances;
    /** How far kriging misses each regressor at the gaps. */
    private final double[][] misses;

    SketchedGaps(Whitening whitening, int[] gaps, long seed) {
        this.whitening = whitening;
        this.gaps = gaps;
        this.system = new KrigingSystem(whitening);
        this.seed = seed;
        this.chain = VecchiaChain.overGaps(whitening, gaps, seed);
        this.variances = ErrorVariances.of(whitening, whitening.covariance, gaps, true);
        this.misses = whitening.data.design.basisAt(gaps);
        if (misses.length > 0) {
            double[][] kriged = new double[gaps.length][misses.length];
            chain.build(Stream.of(kriged, Matrices.transpose(whitening.data.design.basis()))
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new));
            double[][] byRegressor = Matrices.transpose(kriged);
            for (int b = 0; b < misses.length; b++) {
                Vectors.addScaled(misses[b], -1, byRegressor[b]);
            }
        }
    }

    private double[][] timesCovariance(double[][] vectors) {
        double[][] trend = Matrices.multiply(whitening.trendCovariance(), Matrices.multiply(misses, vectors));
        chain.timesCovariance(vectors);
        DenseNetwork.addProducts(vectors, 1, misses, trend);
        return vectors;
    }

    @Override
    public double[] variances() {
        return variances;
    }

    @Override
    public double[] pivots() {
        return variances.clone();
    }

    @Override
    public double[][] sketches() {
        return timesCovariance(Probes.at(whitening.data.rows, whitening.data.cols, seed, gaps));
    }

    @Override
    public List<Effect> effects(int[] sites) {
        double[][] units = new double[gaps.length][sites.length];
        for (int i = 0; i < sites.length; i++) {
            units[sites[i]][i] = 1;
        }
        return Arrays.stream(Matrices.transpose(timesCovariance(units)))
                .map(column -> new Effect(column, column))
                .toList();
    }

    @Override
    public Optional<Effect> solvedEffect(int site) {
        double tolerance = Math.max(
                KrigingSystem.EXACT, TOLERANCE * Math.min(1, variances[site] / whitening.covariance.values[0]));
        double[] column =
                system.errorCovariances(gaps[site], gaps, tolerance).orElseThrow(SketchedDrops::illConditioned);
        column[site] += whitening.factor.jitter();
        return Optional.of(new Effect(column, column));
    }

    @Override
    public int shortlist() {
        return 16;
    }
}
