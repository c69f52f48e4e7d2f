package dev.wold.analyse.internal.predictability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups fields into classes that are parallel (Saidi 3.5). Average linkage joins them into a tree, which is cut from
 * the top wherever a branch fails its joint test. So each true class meets one test, however many pairs it has.
 */
public final class ParallelClasses {
    private ParallelClasses() {}

    private record Branch(List<Integer> members, List<Branch> halves) {
        Stream<List<Integer>> cut(Predicate<List<Integer>> parallel) {
            return halves.isEmpty() || parallel.test(members)
                    ? Stream.of(members)
                    : halves.stream().flatMap(half -> half.cut(parallel));
        }
    }

    /**
     * The classes in the order of their lowest numbers, each with the member that is nearest to the others first.
     *
     * @param distance between two of the fields
     * @param parallel whether some of them pass the joint test
     */
    public static List<List<Integer>> of(
            int count, ToDoubleBiFunction<Integer, Integer> distance, Predicate<List<Integer>> parallel) {
        double[][] apart = new double[count][count];
        List<Branch> branches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            branches.add(new Branch(List.of(i), List.of()));
            for (int j = 0; j < i; j++) {
                apart[i][j] = distance.applyAsDouble(j, i);
                apart[j][i] = apart[i][j];
            }
        }
        while (branches.size() > 1) {
            List<Branch> nearest = IntStream.range(0, branches.size())
                    .boxed()
                    .flatMap(i -> branches.subList(0, i).stream().map(other -> List.of(other, branches.get(i))))
                    .min(Comparator.comparingDouble(pair ->
                            mean(apart, pair.get(0).members(), pair.get(1).members())))
                    .orElseThrow();
            branches.removeAll(nearest);
            branches.add(new Branch(
                    nearest.stream()
                            .flatMap(half -> half.members().stream())
                            .sorted()
                            .toList(),
                    nearest));
        }
        return branches.get(0)
                .cut(parallel)
                .sorted(Comparator.comparing(members -> members.get(0)))
                .map(members -> members.stream()
                        .sorted(Comparator.comparingDouble(one -> mean(apart, List.of(one), members)))
                        .toList())
                .toList();
    }

    private static double mean(double[][] apart, List<Integer> some, List<Integer> others) {
        return some.stream()
                .flatMapToDouble(i -> others.stream().mapToDouble(j -> apart[i][j]))
                .average()
                .orElseThrow();
    }
}
