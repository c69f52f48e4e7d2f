package dev.wold.analyse.internal.trial.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Letters for ranked means, such that two share one exactly when they are not told apart. */
public final class LetterGroups {
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    /** Nobody could read more. */
    private static final int MOST_GROUPS = 20 * LETTERS.length();

    private LetterGroups() {}

    /**
     * The letters of each rank; empty if there would be too many. Past the alphabets each group is a letter and a number.
     *
     * @param alike whether two ranks are not told apart
     */
    public static Optional<List<String>> of(int count, BiPredicate<Integer, Integer> alike) {
        BitSet[] partners =
                IntStream.range(0, count).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                partners[i].set(j, alike.test(j, i));
                partners[j].set(i, partners[i].get(j));
            }
        }
        BitSet[] unmet = IntStream.range(0, count)
                .mapToObj(i -> (BitSet) partners[i].clone())
                .toArray(BitSet[]::new);
        List<BitSet> groups = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            for (boolean alone = partners[i].isEmpty(); alone || !unmet[i].isEmpty(); alone = false) {
                BitSet group = grown(i, partners, unmet[i]);
                group.stream().forEach(member -> unmet[member].andNot(group));
                groups.add(group);
            }
            if (groups.size() > MOST_GROUPS) {
                return Optional.empty();
            }
        }
        StringBuilder[] letters =
                IntStream.range(0, count).mapToObj(i -> new StringBuilder()).toArray(StringBuilder[]::new);
        for (int g = 0; g < groups.size(); g++) {
            String name = LETTERS.charAt(g % LETTERS.length())
                    + (groups.size() > LETTERS.length() ? Integer.toString(1 + g / LETTERS.length()) : "");
            groups.get(g).stream().forEach(member -> letters[member].append(name));
        }
        return Optional.of(
                IntStream.range(0, count).mapToObj(i -> letters[i].toString()).toList());
    }

    /** A largest group about one rank, which takes in first those that it has yet to share a letter with. */
    private static BitSet grown(int first, BitSet[] partners, BitSet unmet) {
        BitSet group = new BitSet();
        group.set(first);
        BitSet open = (BitSet) partners[first].clone();
        IntStream.concat(unmet.stream(), partners[first].stream()).forEach(next -> {
            if (open.get(next)) {
                group.set(next);
                open.and(partners[next]);
            }
        });
        return group;
    }
}
