package dev.wold.predict.internal.sites;

import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.sites.Network.Effect;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes sites one at a time, each the best given those before it. Taking {@code k} subtracts {@code m_k(j)/m_k(k)} times
 * its two vectors from those of every other site {@code j}, and so likewise from their sketches.
 */
public final class Greedy {
    /** Sites this close in merit count as tied, so that reading order and not rounding decides between them. */
    private static final double TIE = 1e-9;

    /** A site whose response has a larger cosine with one on the shortlist would add little to it. */
    private static final double ALIKE = 0.97;

    private static final int SITES_PER_TASK = 512;

    private final Network network;
    private final boolean drop;
    private final boolean[] open;
    private final double[] pivots;
    private final double[][] sketches;
    private final double[] energies;
    private final List<Taken> taken = new ArrayList<>();
    /** The same sites with their effects as solved for, if those differ. */
    private final List<Taken> solved = new ArrayList<>();

    /**
     * One choice.
     *
     * @param site its number among the network's sites
     * @param change what it adds to the summed variance
     */
    public record Step(int site, double change) {}

    private record Taken(int site, Effect effect) {
        double size() {
            double pivot = effect.coupling[site];
            return pivot > 0 ? Vectors.dot(effect.response, effect.response) / pivot : Double.NaN;
        }
    }

    /** Starts with the given sites as candidates. */
    public Greedy(Network network, boolean drop, boolean[] candidates) {
        this.network = network;
        this.drop = drop;
        this.open = candidates.clone();
        this.pivots = network.pivots();
        this.sketches = network.sketches();
        this.energies = Arrays.stream(sketches)
                .mapToDouble(sketch -> Vectors.dot(sketch, sketch))
                .toArray();
    }

    /** Takes the best site that is left. */
    public Step next() {
        return takeBestOf(shortlist());
    }

    /** Takes the best of some sites. */
    public Step takeBestOf(int... sites) {
        List<Effect> effects = network.effects(sites);
        List<Taken> tried = Parallel.map(sites.length, i -> updated(sites[i], effects.get(i), taken));
        int best = best(tried.stream().mapToDouble(site -> merit(site.size())).toArray());
        if (best < 0) {
            throw new ComputationException("After " + taken.size() + " sites the model cannot tell the other cells"
                    + " apart. Ask for fewer, or add a nugget to the model.");
        }
        Taken choice = tried.get(best);
        remove(choice);
        Optional<Taken> exact = network.solvedEffect(choice.site())
                .map(effect -> updated(choice.site(), effect, solved))
                .filter(site -> site.size() >= 0);
        exact.ifPresent(solved::add);
        return new Step(choice.site(), -merit(exact.orElse(choice).size()));
    }

    private double merit(double size) {
        return drop ? -size : size;
    }

    /** The first of the largest, or −1 if none is a number. */
    private static int best(double[] merits) {
        int best = -1;
        for (int j = 0; j < merits.length; j++) {
            if (Double.isFinite(merits[j]) && (best < 0 || merits[j] > merits[best] + TIE * Math.abs(merits[best]))) {
                best = j;
            }
        }
        return best;
    }

    private int[] shortlist() {
        double[] merits = new double[open.length];
        Arrays.setAll(merits, j -> open[j] && pivots[j] > 0 ? merit(energies[j] / pivots[j]) : Double.NaN);
        List<Integer> listed = new ArrayList<>();
        for (int tries = 0; listed.size() < network.shortlist() && tries < 8 * network.shortlist(); tries++) {
            int site = best(merits);
            if (site < 0) {
                break;
            }
            merits[site] = Double.NaN;
            if (listed.stream().noneMatch(other -> alike(site, other))) {
                listed.add(site);
            }
        }
        return listed.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean alike(int site, int other) {
        return Vectors.dot(sketches[site], sketches[other]) > ALIKE * Math.sqrt(energies[site] * energies[other]);
    }

    private Taken updated(int site, Effect effect, List<Taken> before) {
        for (Taken earlier : before) {
            double ratio = effect.coupling[earlier.site()] / earlier.effect().coupling[earlier.site()];
            Vectors.addScaled(effect.coupling, -ratio, earlier.effect().coupling);
            if (drop) {
                Vectors.addScaled(effect.response, -ratio, earlier.effect().response);
            }
        }
        return new Taken(site, effect);
    }

    private void remove(Taken choice) {
        taken.add(choice);
        open[choice.site()] = false;
        double[] coupling = choice.effect().coupling;
        double[] sketch = sketches[choice.site()];
        Parallel.forEach((open.length + SITES_PER_TASK - 1) / SITES_PER_TASK, task -> IntStream.range(
                        task * SITES_PER_TASK, Math.min(open.length, (task + 1) * SITES_PER_TASK))
                .filter(j -> open[j])
                .forEach(j -> {
                    double ratio = coupling[j] / coupling[choice.site()];
                    pivots[j] = Math.max(pivots[j] - ratio * coupling[j], network.leastRemainder() * pivots[j]);
                    Vectors.addScaled(sketches[j], -ratio, sketch);
                    energies[j] = Vectors.dot(sketches[j], sketches[j]);
                }));
    }
}
