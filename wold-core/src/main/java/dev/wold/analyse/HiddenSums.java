package dev.wold.analyse;

import dev.wold.grid.Cell;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.JointErrors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sums of a layer's hidden cells over squares, set against the intervals that draws give them.
 *
 * @param cut the layer with cells hidden
 * @param law that of those cells
 */
record HiddenSums(HoldOut cut, GapLaw law) {
    /** Wide enough for errors to add up, and narrow enough for a check to have dozens. */
    static final int SIDE = 16;

    private static final int LEAST_CELLS = 4;
    /** Student's quantile for 95%, since a standard error comes from only one block of members. */
    private static final double REACH = 2.04;

    /** For each square with a few hidden cells, whether its interval held their sum. */
    List<Boolean> held() {
        if (law.applied().use() == AppliedModel.Use.CLASSES || law.circle().isPresent()) {
            return List.of();
        }
        Prediction fill = Prediction.of(cut.training(), law);
        JointErrors.Sampler sampler = fill.joint().sampler(0, JointErrors.BLOCK);
        double[][] scores = sampler.blocks().apply(0);
        int cols = cut.truth().cols();
        Map<Cell, Square> squares = new LinkedHashMap<>();
        for (int place = 0; place < scores.length; place++) {
            int row = sampler.cells()[place] / cols;
            int col = sampler.cells()[place] % cols;
            if (!cut.truth().isGap(row, col)) {
                Square square = squares.computeIfAbsent(new Cell(row / SIDE, col / SIDE), absent -> new Square());
                square.cells++;
                square.miss += cut.truth().get(row, col) - fill.values().get(row, col);
                Vectors.addScaled(square.members, fill.standardErrors().get(row, col), scores[place]);
            }
        }
        return squares.values().stream()
                .filter(square -> square.cells >= LEAST_CELLS)
                .map(square -> Math.abs(square.miss)
                        <= REACH * Math.sqrt(Vectors.dot(square.members, square.members) / JointErrors.BLOCK))
                .toList();
    }

    private static final class Square {
        final double[] members = new double[JointErrors.BLOCK];
        int cells;
        double miss;
    }
}
