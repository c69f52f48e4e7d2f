package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.predict.Decomposition;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often {@code decompose} finds a part where none was planted. */
@Command(name = "false-findings", description = "Decomposes fields that have no waves and no stripes.")
final class FalseFindingStudy implements Runnable {
    @Option(names = "--draws", paramLabel = "N", description = "Draws of each field.")
    private int draws = 300;

    @Option(names = "--side", paramLabel = "N", description = "Rows and columns of each draw.")
    private int side = 48;

    @Option(names = "--fields", split = ",", paramLabel = "NAME", description = "The fields to draw.")
    private List<PlainField> fields = List.of(PlainField.values());

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the draws.")
    private long seed = 1;

    @Override
    public void run() {
        Table table = new Table("Field", "Draws", "With a wave", "With stripes", "With either, %");
        for (PlainField field : fields) {
            IntFunction<Grid> grids = field.draws(side, seed + field.ordinal());
            List<boolean[]> findings = Parallel.map(draws, draw -> {
                Decomposition parts = Wold.decompose(grids.apply(draw));
                return new boolean[] {
                    !parts.harmonic().isEmpty(), !parts.evanescent().isEmpty()
                };
            });
            long either =
                    findings.stream().filter(found -> found[0] || found[1]).count();
            System.err.println(Labels.of(field) + ": " + either + " of " + draws);
            table.row(
                    Labels.of(field),
                    draws,
                    findings.stream().filter(found -> found[0]).count(),
                    findings.stream().filter(found -> found[1]).count(),
                    Table.fixed(100.0 * either / draws, 1));
        }
        table.print();
    }
}
