package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jtransforms.fft.DoubleFFT_2D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The hot kernels of a fill on one core, beside a plain multiply-add loop and the libraries that they replace. An
 * operation is one addition or multiplication of the textbook count, so a score in ops/ns is a rate in GFLOP/s.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:ActiveProcessorCount=1", "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 8, time = 1)
public class KernelRates {
    private static final int IN_CACHE = 2046;
    private static final int LOG_SIDE = 9;
    private static final int SIDE = 1 << LOG_SIDE;
    private static final int CELLS = SIDE * SIDE;
    private static final int FFT_WORK = 5 * CELLS * LOG_SIDE;
    private static final int NEIGHBOURS = VecchiaChain.NEIGHBOURS;
    private static final int BLOCK_WORK = (NEIGHBOURS + 1) * (NEIGHBOURS + 1) * (NEIGHBOURS + 1) / 3;
    private static final int DENSE = 1000;
    private static final int DENSE_WORK = DENSE * DENSE * DENSE / 3;

    private final double[] source = new double[IN_CACHE];
    private final double[] target = new double[IN_CACHE];
    private final RealFft fft = new RealFft(SIDE, SIDE);
    private final DoubleFFT_2D libraryFft = new DoubleFFT_2D(SIDE, SIDE);
    private final BlockBatch batch = new BlockBatch(NEIGHBOURS);
    private final Whitening whitening;
    private final double[] values;
    private final double[][] matrix;

    /** Takes every kernel's input from one simulated scene. */
    public KernelRates() {
        Model model = Model.of("tempered", Map.of("alpha", 1.2, "kappa", 0.05));
        Observations data = Observations.under(model, Wold.simulate(model, SIDE, SIDE, 1), List.of());
        whitening = Whitening.of(data, Families.spectrum(model), 1);
        values = data.values;
        int[] found = new int[NEIGHBOURS];
        for (int lane = 0; lane < BlockBatch.LANES; lane++) {
            int cell = CELLS / 2 + lane;
            int count = whitening.pyramid.earlier(cell, found);
            batch.set(lane, whitening.positions[cell], found, 0, count, whitening.positions);
        }
        int[] positions = Arrays.copyOf(whitening.positions, DENSE);
        matrix = whitening.covariance.between(positions, positions);
    }

    @Benchmark
    @OperationsPerInvocation(2 * IN_CACHE)
    public void multiplyAdd() {
        Vectors.addScaled(target, 0.5, source);
    }

    /** It includes looking up each block's covariances. */
    @Benchmark
    @OperationsPerInvocation(BlockBatch.LANES * BLOCK_WORK)
    public boolean batchedCholesky() {
        return batch.factor(whitening.covariance, whitening.covariance, whitening.factor.jitter());
    }

    @Benchmark
    @OperationsPerInvocation(4 * NEIGHBOURS * CELLS)
    public double[] preconditioner() {
        return whitening.factor.precision(values);
    }

    @Benchmark
    @OperationsPerInvocation(FFT_WORK)
    public RealFft.Half fft() {
        return fft.forward(values, SIDE, SIDE);
    }

    @Benchmark
    @OperationsPerInvocation(FFT_WORK)
    public double[] fftOfJTransforms() {
        double[] copy = values.clone();
        libraryFft.realForward(copy);
        return copy;
    }

    @Benchmark
    @OperationsPerInvocation(DENSE_WORK)
    public Optional<Cholesky> denseCholesky() {
        return Cholesky.of(matrix);
    }

    @Benchmark
    @OperationsPerInvocation(DENSE_WORK)
    public boolean denseCholeskyOfEjml() {
        return DecompositionFactory_DDRM.chol(DENSE, false).decompose(new DMatrixRMaj(matrix));
    }
}
