package dev.wold.simulate;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.GaussianField;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.DrawsItself;
import dev.wold.model.internal.mean.Design;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A source of fields from a model, with its trend and in the user's units. A draw depends only on the seed and its
 * number, at any thread count; a later release may draw other fields for the same seed. It may be shared between
 * threads.
 */
public final class Simulation {
    private static final long MAX_CELLS = 100_000_000;
    private static final long BYTES_PER_CELL = 200;

    private final Grid given;
    private final int[] gaps;
    private final FillOptions options;
    private final Scale scale;
    private final Settings settings;
    private final double[] mean;
    private final Function<UniformRandomProvider, double[]> field;
    private final List<Warning> warnings = new ArrayList<>();

    private Simulation(Model model, Grid whole, FillOptions options) {
        Grid given = Targets.usable(whole, options);
        List<Grid> covariates = options.fit().covariates();
        this.given = whole;
        this.gaps = Targets.of(whole, options, false);
        this.options = options;
        this.scale = Scale.of(model);
        this.settings = options.settings();
        this.mean = Mean.evaluate(Mean.coefficients(model), given.rows(), given.cols(), covariates);
        for (int cell : gaps) {
            if (Double.isNaN(mean[cell])) {
                throw Design.gapInCovariate(cell, given.cols());
            }
        }
        Families.check(model);
        if (given.observed() == 0 && Families.named(model.family()) instanceof DrawsItself family) {
            double noise = Math.sqrt(model.parameter(Families.NUGGET.name()));
            this.field = random -> Vectors.plus(
                    family.draw(model, given.rows(), given.cols(), random),
                    noise,
                    GaussianField.noise(random, given.size()));
        } else {
            GaussianField gaussian = GaussianField.of(Families.spectrum(model), given.rows(), given.cols());
            warnings.addAll(Families.secondOrderCaveats(model));
            warnings.addAll(gaussian.warnings());
            this.field = given.observed() == 0
                    ? gaussian.draw()
                    : gaussian.draw()
                            .andThen(conditioner(model, Observations.under(model, given, covariates), settings));
        }
    }

    /** Fields of a size. */
    public static Simulation of(Model model, int rows, int cols, Settings settings) {
        return of(model, rows, cols, FillOptions.defaults().withSettings(settings));
    }

    /** The same with the settings and range of a fill's options. */
    public static Simulation of(Model model, int rows, int cols, FillOptions options) {
        requireRoom(rows, cols);
        double[] gaps = new double[rows * cols];
        Arrays.fill(gaps, Double.NaN);
        return given(Grid.of(rows, cols, gaps), model, options);
    }

    /** Fields that agree with a grid's observed cells. The covariates are those that the model's mean uses. */
    public static Simulation given(Grid grid, Model model, List<Grid> covariates, Settings settings) {
        return given(
                grid,
                model,
                FillOptions.defaults()
                        .withFit(FitOptions.defaults().withCovariates(covariates))
                        .withSettings(settings));
    }

    /**
     * The same with the covariates, settings, mask and range of a fill's options. Cells that the mask rules out are neither
     * drawn nor used, and a value beyond the range is held at its end. For draws that agree with a default fill, see {@code
     * Prediction.draws}.
     */
    public static Simulation given(Grid grid, Model model, FillOptions options) {
        requireRoom(grid.rows(), grid.cols());
        return Parallel.within(options.settings(), () -> new Simulation(model, grid, options));
    }

    private static void requireRoom(int rows, int cols) {
        long cells = (long) rows * cols;
        if (rows < 1 || cols < 1 || cells > MAX_CELLS) {
            throw new InputException(
                    "A simulated grid has from 1 to " + MAX_CELLS + " cells, not " + rows + " × " + cols + ".");
        }
        if (cells * BYTES_PER_CELL > Runtime.getRuntime().maxMemory()) {
            throw new InputException("Simulating " + rows + " × " + cols + " cells needs a heap of about "
                    + ((cells * BYTES_PER_CELL) >> 20) + " MB. Raise it with -Xmx, or draw a smaller grid.");
        }
    }

    /** Adds to a free draw the kriging of what it misses at the observed cells. */
    private static Function<double[], double[]> conditioner(Model model, Observations data, Settings settings) {
        if (data.noisy()) {
            throw new InputException("A simulation takes the given cells as exact. Give them without {@errors}.");
        }
        KrigingSystem system = new KrigingSystem(Whitening.of(data, Families.spectrum(model), settings.seed()));
        return free -> {
            double[] misses = Vectors.plus(data.values, -1, Vectors.pick(free, data.cells));
            synchronized (system) {
                KrigingSystem.Solution solution = system.solve(misses, KrigingSystem.EXACT);
                if (!solution.converged) {
                    throw new ComputationException(
                            "The model is too smooth to condition on this grid. Add a nugget to it.");
                }
                return Vectors.plus(free, 1, system.predict(solution));
            }
        };
    }

    /** The draw of a number, counted from 0. */
    public Grid draw(int number) {
        double[] drawn = Parallel.within(settings, () -> field.apply(Seeds.generator(settings.seed(), number)));
        double[] values = given.toArray();
        for (int cell : gaps) {
            values[cell] =
                    Math.max(options.rangeLow(), Math.min(options.rangeHigh(), scale.back(mean[cell] + drawn[cell])));
            if (!Double.isFinite(values[cell])) {
                throw new ComputationException(
                        "A draw lies outside the range of the model's transform. Use log or sqrt.");
            }
        }
        return given.withValues(values);
    }

    /** What limits the trust in the draws. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return "Simulation of " + given.rows() + " × " + given.cols() + " cells";
    }
}
