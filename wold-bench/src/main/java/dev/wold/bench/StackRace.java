package dev.wold.bench;

import dev.wold.bench.support.Scratch;
import dev.wold.bench.support.Table;
import dev.wold.bench.support.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** wold against another program on a folder of stacks. They take turns, so that a busy machine slows both alike. */
@Command(name = "race-stacks", description = "Times wold and another program on every stack of a folder, in turns.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class StackRace implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FOLDER", description = "Holds the stacks, as for the command stacks.")
    private Path folder;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "WORD",
            description = "After --, the other program's command, with {in} and {out} for its .npy files.")
    private List<String> peer = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Table table = new Table("stack", "wold, seconds", "the other", "ratio");
        double ours = 0;
        double theirs = 0;
        for (String name : Stacks.names(folder, Stacks.TRUTH)) {
            try (Scratch scratch = new Scratch()) {
                double own = wold(name, scratch);
                double other = other(name, scratch);
                addRow(table, name, own, other);
                ours += own;
                theirs += other;
            }
        }
        addRow(table, "all", ours, theirs);
        table.print();
        return 0;
    }

    private double wold(String name, Scratch scratch) {
        List<Object> arguments =
                new ArrayList<>(List.of("fill", folder.resolve(name + ".npy"), "--seen-only", "--quiet"));
        arguments.addAll(List.of("-o", scratch.file("filled.npy"), "--se", scratch.file("se.npy")));
        Path times = folder.resolve(name + ".times.txt");
        if (Files.exists(times)) {
            arguments.addAll(List.of("--times", times));
        }
        return TimedRun.wold(arguments).seconds();
    }

    private double other(String name, Scratch scratch) {
        List<String> command = peer.stream()
                .map(word -> word.replace("{in}", folder.resolve(name + ".npy").toString())
                        .replace("{out}", scratch.file("other.npy").toString()))
                .toList();
        return TimedRun.of(command, Map.of()).seconds();
    }

    private static void addRow(Table table, String name, double ours, double theirs) {
        table.row(name, Table.fixed(ours, 1), Table.fixed(theirs, 1), Table.fixed(ours / theirs, 2));
    }
}
