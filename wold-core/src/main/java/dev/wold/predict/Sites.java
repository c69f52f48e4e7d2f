package dev.wold.predict;

import dev.wold.estimate.Fit;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.sites.Greedy;
import dev.wold.predict.internal.sites.Network;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The gaps whose measurement lowers the summed prediction variance most, or the observed cells whose loss raises it
 * least. They are chosen one at a time, each the best given those before it. Variances are on the model's scale, under
 * one model everywhere, and include the nugget and the uncertainty of a fitted trend. Immutable.
 */
public final class Sites {
    private static final String STAGE = "Choosing sites";
    private static final int MOST_CELLS = 1 << 22;
    /** Each site keeps its effect on every cell. */
    private static final long MOST_KEPT_VALUES = 100_000_000;

    private final FieldModel filler;
    private final boolean exact;
    private final double totalVariance;
    private final Grid standardErrors;
    private final List<Site> sites = new ArrayList<>();
    private final List<Warning> warnings;

    private Sites(Grid grid, SiteOptions options) {
        if (grid.size() > MOST_CELLS) {
            throw new InputException("Sites are chosen on at most " + MOST_CELLS + " cells, not " + grid.size()
                    + ". Cut the grid to the part in question, or coarsen it.");
        }
        int[] gaps = Targets.of(grid, options.fill(), false);
        double[] usable = Targets.usable(grid, options.fill()).toArray();
        int[] cells = options.drop()
                ? IntStream.range(0, usable.length)
                        .filter(cell -> !Double.isNaN(usable[cell]))
                        .toArray()
                : gaps;
        boolean[] candidates = candidates(grid, cells, options);
        requireRoom(options.drop() ? 2 * cells.length + gaps.length : 2 * gaps.length, options.count());
        this.filler = FieldModel.of(
                Targets.required(grid, options.fill()), Recipe.of(options.fill().withClasses(false)));
        requireSomethingToChoose(filler, options);

        Settings settings = options.fill().settings();
        settings.progress().report(STAGE, 0, options.count());
        Observations data = filler.data();
        Covariance covariance = Families.spectrum(filler.model()).covariance(data.rows - 1, data.cols - 1);
        Whitening whitening = new Whitening(data, covariance.table(), settings.seed());
        this.exact = data.count() + gaps.length <= Network.MOST_EXACT_CELLS;
        Network network = Network.of(whitening, gaps, options.drop(), exact, settings.seed());
        this.totalVariance = Vectors.sum(network.variances());
        double[] errors = data.spread(new double[data.count()], Double.NaN);
        for (int i = 0; i < gaps.length; i++) {
            errors[gaps[i]] = Math.sqrt(Math.max(0, network.variances()[i]));
        }
        this.standardErrors = grid.withValues(errors);

        Greedy greedy = new Greedy(network, options.drop(), candidates);
        double total = totalVariance;
        while (sites.size() < options.count()) {
            Greedy.Step step = greedy.next();
            total = Math.max(0, total + step.change());
            sites.add(new Site(new Cell(cells[step.site()] / data.cols, cells[step.site()] % data.cols), total));
            settings.progress().report(STAGE, sites.size(), options.count());
        }
        this.warnings = Caveats.of(
                filler.model(),
                List.of(filler.fit().map(Fit::warnings).orElse(List.of()), Caveats.unresolved(covariance)));
    }

    /** Chooses sites on a grid. */
    public static Sites of(Grid grid, SiteOptions options) {
        return Parallel.within(options.fill().settings(), () -> new Sites(grid, options));
    }

    private static boolean[] candidates(Grid grid, int[] cells, SiteOptions options) {
        if (cells.length == 0 && !options.drop()) {
            throw new InputException("The grid has no gaps to measure. {@drop} finds the observed cells least missed.");
        }
        boolean[] allowed = new boolean[grid.size()];
        FillOptions masked =
                options.mask().map(FillOptions.defaults()::withMask).orElse(FillOptions.defaults());
        for (int cell : Targets.of(grid, masked, true)) {
            allowed[cell] = true;
        }
        boolean[] candidates = new boolean[cells.length];
        int count = 0;
        for (int i = 0; i < cells.length; i++) {
            candidates[i] = allowed[cells[i]];
            count += candidates[i] ? 1 : 0;
        }
        if (count < options.count()) {
            throw new InputException("{@count} is " + options.count() + ", but the number of "
                    + (options.drop() ? "observed cells" : "gaps")
                    + (options.mask().isPresent() ? " inside the mask" : "") + " is " + count + ". "
                    + (count == 0 ? "Nothing can be chosen." : "Ask for no more than that."));
        }
        return candidates;
    }

    private static void requireRoom(int valuesPerSite, int count) {
        if ((long) valuesPerSite * count > MOST_KEPT_VALUES) {
            throw new InputException("On a grid of this size {@count} is at most " + MOST_KEPT_VALUES / valuesPerSite
                    + ", not " + count + ". Ask for fewer, or cut the grid.");
        }
    }

    private static void requireSomethingToChoose(FieldModel filler, SiteOptions options) {
        if (filler.exact()) {
            throw new InputException("The grid is constant, or its trend explains it exactly, so no cell is worth more"
                    + " than another. Give a model with {@model}.");
        }
        int spare = filler.data().count() - filler.data().design.names().size();
        if (options.drop() && options.count() > spare) {
            throw new InputException(
                    "At most " + spare + " cells can be dropped: the others are needed to estimate the trend.");
        }
    }

    /** The prediction variances of the gaps, summed, before any site. A dropped cell becomes a gap. */
    public double totalVariance() {
        return totalVariance;
    }

    /** The sites in the order of their choice. Of equally good cells, the first in reading order is taken. */
    public List<Site> sites() {
        return List.copyOf(sites);
    }

    /** True on up to 4,096 cells. On more, the choice and the first sum are approximate, and the changes are solved for. */
    public boolean exact() {
        return exact;
    }

    /** The roots of the variances that {@link #totalVariance} sums, and 0 at the observed cells. */
    public Grid standardErrors() {
        return standardErrors;
    }

    /** The model, given or fitted. */
    public Model model() {
        return filler.model();
    }

    /** How the model was fitted, unless it was given. */
    public Optional<Fit> fit() {
        return filler.fit();
    }

    /** What limits the trust in the choice, the fit's warnings included. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%d sites, from the summed variance %.6g", sites().size(), totalVariance());
    }
}
