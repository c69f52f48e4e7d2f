package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.screen.HoleRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * The patches of gaps that a {@link HoleRule} leaves, across any number of tiles. Each tile numbers its own patches, and
 * those that touch across a border are joined.
 *
 * @param joined for each rule and tile, the patches on its rim that are left, in ascending order
 */
public record Holes(List<List<int[]>> joined) implements Serializable {
    /**
     * The patches along the top, bottom, left and right of a core, one side after another.
     *
     * @param patches that of each cell there, or −1
     * @param weights what each of them weighs within the core, by its number
     */
    public record Rim(int[] patches, SortedMap<Integer, Integer> weights) implements Serializable {}

    /** The rims of a core, one for each of the options' rules. */
    static List<Rim> rims(Tiling tiling, Window core, Patch patch, FillOptions options) {
        int rows = core.height();
        int cols = core.width();
        List<Rim> rims = new ArrayList<>();
        for (HoleRule rule : HoleRule.of(options)) {
            int[] patches = rule.patches(patch.values(), patch.in(options));
            int[] weights = weights(rule, patches, tiling, core);
            int[] rim = new int[2 * (rows + cols)];
            System.arraycopy(patches, 0, rim, 0, cols);
            System.arraycopy(patches, (rows - 1) * cols, rim, cols, cols);
            for (int r = 0; r < rows; r++) {
                rim[2 * cols + r] = patches[r * cols];
                rim[2 * cols + rows + r] = patches[r * cols + cols - 1];
            }
            SortedMap<Integer, Integer> own = new TreeMap<>();
            Arrays.stream(rim).filter(number -> number >= 0).forEach(number -> own.put(number, weights[number]));
            rims.add(new Rim(rim, own));
        }
        return rims;
    }

    private static int[] weights(HoleRule rule, int[] patches, Tiling tiling, Window core) {
        return rule.weights(
                patches,
                cell -> HoleRule.onEdge(
                        core.top() + cell / core.width(),
                        core.left() + cell % core.width(),
                        tiling.rows(),
                        tiling.cols()));
    }

    /** Joins the rims of all tiles. */
    static Holes of(Tiling tiling, List<Survey> surveys, FillOptions options) {
        List<List<int[]>> joined = new ArrayList<>();
        for (HoleRule rule : HoleRule.of(options)) {
            List<Rim> rims = surveys.stream()
                    .map(survey -> survey.rims().get(joined.size()))
                    .toList();
            joined.add(left(tiling, rims, weight -> rule.leaves(weight, options)));
        }
        return new Holes(joined);
    }

    private static List<int[]> left(Tiling tiling, List<Rim> rims, LongPredicate leaves) {
        List<int[]> numbered = new ArrayList<>();
        int count = 0;
        for (Rim rim : rims) {
            int[] own = rim.weights().keySet().stream().mapToInt(patch -> patch).toArray();
            int first = count;
            numbered.add(Arrays.stream(rim.patches())
                    .map(patch -> patch < 0 ? -1 : first + Arrays.binarySearch(own, patch))
                    .toArray());
            count += own.length;
        }
        int[] parents = IntStream.range(0, count).toArray();
        for (int tile = 0; tile < tiling.count(); tile++) {
            Window core = tiling.core(tile);
            int[] rim = numbered.get(tile);
            for (int c = 0; c < core.width() && core.top() > 0; c++) {
                HoleRule.join(parents, rim[c], numbered.get(tile - tiling.across())[core.width() + c]);
            }
            for (int r = 0; r < core.height() && core.left() > 0; r++) {
                int[] before = numbered.get(tile - 1);
                HoleRule.join(parents, rim[2 * core.width() + r], before[before.length - core.height() + r]);
            }
        }
        long[] totals = new long[count];
        int number = 0;
        for (Rim rim : rims) {
            for (int weight : rim.weights().values()) {
                totals[HoleRule.root(parents, number++)] += weight;
            }
        }
        List<int[]> left = new ArrayList<>();
        number = 0;
        for (Rim rim : rims) {
            BitSet own = new BitSet();
            for (int patch : rim.weights().keySet()) {
                own.set(patch, leaves.test(totals[HoleRule.root(parents, number++)]));
            }
            left.add(own.stream().toArray());
        }
        return left;
    }

    /** The cells of a tile's core that are left, numbered within it. */
    BitSet leftIn(Tiling tiling, int tile, Patch core, FillOptions options) {
        BitSet left = new BitSet();
        List<HoleRule> rules = HoleRule.of(options);
        for (int r = 0; r < rules.size(); r++) {
            int[] patches = rules.get(r).patches(core.values(), core.in(options));
            int[] weights = weights(rules.get(r), patches, tiling, tiling.core(tile));
            for (int cell = 0; cell < patches.length; cell++) {
                if (patches[cell] >= 0
                        && (rules.get(r).leaves(weights[patches[cell]], options)
                                || Arrays.binarySearch(joined.get(r).get(tile), patches[cell]) >= 0)) {
                    left.set(cell);
                }
            }
        }
        return left;
    }
}
