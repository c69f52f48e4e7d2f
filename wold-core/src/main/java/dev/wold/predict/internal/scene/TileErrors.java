package dev.wold.predict.internal.scene;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.draw.DateLinks;
import dev.wold.predict.internal.draw.KrigingErrors;
import dev.wold.predict.internal.draw.Noise;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.run.internal.Parallel;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The joint errors of a layer in tiles. The tiles are drawn in reading order, each given the gaps that its neighbours drew
 * along its edges, so a gap may span any number of them. The scores wait in a store until their strips have gone by.
 */
final class TileErrors {
    /** A tile is given the earlier gaps within so many cells, which screen off those beyond. */
    private static final int REACH = 32;
    /** A score is stored in 16 bits, in steps of one over this. */
    private static final double STEPS = 4096;

    private final Tiling tiling;
    private final TileStore tiles;
    private final LayerSource source;
    private final Supplier<DateLinks.Past> past;
    private final Function<String, TileStore> scratch;
    private final Map<String, Sweep> sweeps = new HashMap<>();

    /** Takes a layer's finished tiles and its cells, and what gives a store for the scores by a name. */
    TileErrors(
            Tiling tiling,
            TileStore tiles,
            LayerSource source,
            Supplier<DateLinks.Past> past,
            Function<String, TileStore> scratch) {
        this.tiling = tiling;
        this.tiles = tiles;
        this.source = source;
        this.past = past;
        this.scratch = scratch;
    }

    /** The errors of a strip of full width, numbered within it. Strips are best asked for from the top down. */
    JointErrors within(Window strip) {
        return (seed, members) -> {
            int blocks = JointErrors.blocks(members);
            // A whole layer may be drawn at any later time, and is held in memory anyway.
            return 2 * strip.height() > tiling.rows()
                    ? new Sweep(seed, blocks, TileStore.inMemory()).sampler(strip)
                    : next(seed, blocks, strip);
        };
    }

    private synchronized JointErrors.Sampler next(long seed, int blocks, Window strip) {
        String name = seed + "." + blocks;
        Sweep sweep = sweeps.get(name);
        if (sweep == null || sweep.top > strip.top()) {
            sweep = new Sweep(seed, blocks, scratch.apply(name));
            sweeps.put(name, sweep);
        }
        return sweep.sampler(strip);
    }

    /** A tile's gaps, numbered within its core, and which part of the store has their scores. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Drawn(Window core, int[] gaps, int slot) {
        /** The place of the first gap from a row of the scene on. */
        int firstFrom(int row) {
            int found =
                    Arrays.binarySearch(gaps, Math.max(0, Math.min(core.height(), row - core.top())) * core.width());
            return found < 0 ? -found - 1 : found;
        }
    }

    /** One pass down the layer, for the members of one seed. */
    private final class Sweep {
        private final Noise noise;
        private final int blocks;
        private final TileStore store;
        private final List<Drawn> held = new ArrayList<>();
        private int next;
        private int top;

        Sweep(long seed, int blocks, TileStore store) {
            this.noise = new Noise(seed, past.get());
            this.blocks = blocks;
            this.store = store;
        }

        JointErrors.Sampler sampler(Window strip) {
            top = strip.top();
            for (int last = tiling.tileAt(strip.bottom() - 1, tiling.cols() - 1); next <= last; next++) {
                int needed = Math.min(top, tiling.core(next).top() - REACH);
                held.removeIf(drawn -> drawn.core.bottom() <= needed);
                held.add(draw(next));
            }
            return read(strip, strip);
        }

        private Drawn draw(int tile) {
            Window core = tiling.core(tile);
            TileFile file = new TileFile(tiles, tile);
            IntStream.Builder found = IntStream.builder();
            file.visit(core, (row, col, mean, variance, clearance, calls) -> {
                if (variance > 0) {
                    found.add(core.index(row, col));
                }
            });
            BitSet taken = new BitSet();
            held.forEach(other -> taken.set(other.slot));
            Drawn drawn = new Drawn(core, found.build().toArray(), taken.nextClearBit(0));
            if (drawn.gaps.length == 0) {
                return drawn;
            }
            Window window = file.window;
            JointErrors.Sampler earlier = read(core.grown(REACH).within(window), window);
            KrigingErrors errors = new KrigingErrors(
                    ErrorCorrelation.of(
                            file.errorModel,
                            Scale.of(file.model).forward(source.read(window).usable())),
                    earlier.cells(),
                    Arrays.stream(drawn.gaps)
                            .map(gap -> window.index(core.top() + gap / core.width(), core.left() + gap % core.width()))
                            .toArray());
            Parallel.forEach(
                    blocks,
                    block -> store.put(
                            drawn.slot * blocks + block,
                            encode(errors.draw(
                                    noise,
                                    window.top(),
                                    window.left(),
                                    block,
                                    earlier.blocks().apply(block)))));
            return drawn;
        }

        /** The scores that are held of a rectangle, in reading order and numbered within a window around it. */
        private JointErrors.Sampler read(Window area, Window window) {
            List<Drawn> parts = held.stream()
                    .filter(drawn -> drawn.core.within(area).size() > 0
                            && drawn.firstFrom(area.top()) < drawn.firstFrom(area.bottom()))
                    .sorted(Comparator.comparingInt(Drawn::slot))
                    .toList();
            // For each gap that is read with those rows: its number, or −1 if it lies to one side.
            List<int[]> numbers = parts.stream()
                    .map(part -> IntStream.range(part.firstFrom(area.top()), part.firstFrom(area.bottom()))
                            .map(place -> {
                                int row = part.core.top() + part.gaps[place] / part.core.width();
                                int col = part.core.left() + part.gaps[place] % part.core.width();
                                return area.contains(row, col) ? window.index(row, col) : -1;
                            })
                            .toArray())
                    .toList();
            int[] cells = numbers.stream()
                    .flatMapToInt(Arrays::stream)
                    .filter(cell -> cell >= 0)
                    .sorted()
                    .toArray();
            numbers.forEach(own -> Arrays.setAll(own, i -> own[i] < 0 ? -1 : Arrays.binarySearch(cells, own[i])));
            return new JointErrors.Sampler(cells, block -> {
                double[][] scores = new double[cells.length][];
                for (int p = 0; p < parts.size(); p++) {
                    Drawn part = parts.get(p);
                    int bytes = BLOCK * Short.BYTES;
                    int[] places = numbers.get(p);
                    decode(
                            store.read(
                                    part.slot * blocks + block,
                                    part.firstFrom(area.top()) * bytes,
                                    places.length * bytes),
                            places,
                            scores);
                }
                return scores;
            });
        }
    }

    private static byte[] encode(double[][] scores) {
        ByteBuffer bytes = ByteBuffer.allocate(scores.length * BLOCK * Short.BYTES);
        for (double[] gap : scores) {
            for (double score : gap) {
                bytes.putShort((short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.rint(score * STEPS))));
            }
        }
        return bytes.array();
    }

    private static void decode(ByteBuffer bytes, int[] places, double[][] scores) {
        ShortBuffer stored = bytes.asShortBuffer();
        for (int gap = 0; gap < places.length; gap++) {
            if (places[gap] >= 0) {
                double[] own = new double[BLOCK];
                for (int member = 0; member < BLOCK; member++) {
                    own[member] = stored.get(gap * BLOCK + member) / STEPS;
                }
                scores[places[gap]] = own;
            }
        }
    }
}
