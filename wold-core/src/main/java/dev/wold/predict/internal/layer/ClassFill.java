package dev.wold.predict.internal.layer;

import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.kriging.Neighbourhood;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Fills gaps with classes by indicator kriging. All classes share one covariance, so one set of weights serves for each
 * gap, however many classes there are: a class's chance is the sum of the weights of the cells that hold it.
 */
final class ClassFill {
    private static final Neighbourhood AROUND = new Neighbourhood(new int[] {0, 1, 3}, new int[] {16, 26, 34}, 1);
    private static final int NEIGHBOURS = AROUND.size();

    private final Observations data;
    private final EvenTable covariance;
    /** That of what is predicted, which lacks the nugget if the classes are smoothed. */
    private final EvenTable target;

    private final Pyramid pyramid;
    private final double[] distances;
    private final int[] positions;
    private final int[] cells;
    private final int[] targets;
    private final double[] classes;
    private final double[] squaredRisks;

    private ClassFill(Observations data, Model model, int[] cells, Recipe recipe) {
        this.data = data;
        this.covariance = table(model);
        this.target = recipe.signal().isPresent() ? table(Signal.withoutNugget(model)) : covariance;
        this.pyramid =
                new Pyramid(data.rows, data.cols, data.cells, recipe.settings().seed());
        this.distances = Distances.toNearest(data.rows, data.cols, data.cells);
        this.positions = covariance.positions(data.cells, data.cols);
        this.cells = cells;
        this.targets = covariance.positions(cells, data.cols);
        this.classes = new double[cells.length];
        this.squaredRisks = new double[cells.length];
    }

    private EvenTable table(Model model) {
        return Families.spectrum(Mean.without(model))
                .covariance(data.rows - 1, data.cols - 1)
                .table();
    }

    /** Each cell's likeliest class as its mean, and the chance that this is wrong as its standard deviation. */
    static GapLaw of(Observations data, AppliedModel applied, int[] cells, Recipe recipe) {
        Model model = applied.model();
        if (data.count() == 0) {
            double[] commonest = new double[cells.length];
            double[] squaredRisks = new double[cells.length];
            Arrays.fill(commonest, model.parameter(Mean.INTERCEPT));
            Arrays.fill(squaredRisks, model.variance() * model.variance());
            return new GapLaw(applied).at(cells, commonest, squaredRisks);
        }
        ClassFill fill = new ClassFill(data, model, cells, recipe);
        Parallel.forEachWith(BlockBatch.batches(cells.length), fill::worker);
        return new GapLaw(applied).at(cells, fill.classes, fill.squaredRisks);
    }

    private IntConsumer worker() {
        BlockBatch batch = new BlockBatch(NEIGHBOURS);
        int[] found = new int[NEIGHBOURS];
        int[] counts = new int[BlockBatch.LANES];
        double[][] labels = new double[NEIGHBOURS][BlockBatch.LANES];
        return index -> {
            int first = index * BlockBatch.LANES;
            int lanes = Math.min(BlockBatch.LANES, cells.length - first);
            for (int lane = 0; lane < lanes; lane++) {
                int cell = cells[first + lane];
                counts[lane] = AROUND.find(pyramid, distances[cell], cell, found);
                batch.set(lane, targets[first + lane], found, 0, counts[lane], positions);
            }
            batch.clearFrom(lanes);
            // The model's nugget keeps every system regular.
            batch.factor(covariance, target, 0);
            double[][] weights = batch.weights();
            batch.read(data.values, labels);
            for (int lane = 0; lane < lanes; lane++) {
                vote(first + lane, weights, labels, lane, counts[lane]);
            }
        };
    }

    /** The weight that kriging leaves for the mean is shared by the neighbours, whose classes are the likely ones. */
    private void vote(int gap, double[][] weights, double[][] labels, int lane, int count) {
        double left = 1;
        for (int k = 0; k < count; k++) {
            left -= weights[k][lane];
        }
        double[] chances = new double[count];
        for (int k = 0; k < count; k++) {
            int same = 0;
            while (labels[same][lane] != labels[k][lane]) {
                same++;
            }
            chances[same] += weights[k][lane] + left / count;
        }
        int best = 0;
        double total = 0;
        for (int k = 0; k < count; k++) {
            best = chances[k] > chances[best] ? k : best;
            total += Math.max(0, chances[k]);
        }
        classes[gap] = labels[best][lane];
        squaredRisks[gap] = Math.pow(1 - chances[best] / total, 2);
    }
}
