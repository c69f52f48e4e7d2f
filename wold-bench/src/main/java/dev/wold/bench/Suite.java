package dev.wold.bench;

import dev.wold.analyse.Gaps;
import dev.wold.bench.support.Scratch;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table on which every default of {@code fill} is judged. */
@Command(
        name = "suite",
        description = "Cuts gaps into every grid of a folder, and scores wold beside gstat and gdal_fillnodata.py.",
        footer = "%nThe peers need Debian's r-cran-gstat, gdal-bin and python3-gdal.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Suite implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FOLDER", description = "Holds the complete grids, and nothing else.")
    private Path folder;

    @Parameters(index = "1..*", paramLabel = "OPTION", description = "After --, more options for wold fill.")
    private List<String> woldOptions = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "Draws of each kind of gap.")
    private int draws = 2;

    @Option(names = "--gaps", split = ",", paramLabel = "KIND", description = "The kinds of gap to cut.")
    private List<Gaps> kinds = List.of(Gaps.values());

    @Option(names = "--fillers", split = ",", paramLabel = "NAME", description = "The fillers to run.")
    private List<Filler> fillers = List.of(Filler.values());

    @Option(
            names = "--work",
            paramLabel = "FOLDER",
            description = "Keeps the cut grids and the peers' results here, and reuses those results.")
    private @Nullable Path keptWork;

    @Override
    public Integer call() throws IOException {
        SuiteReport report = new SuiteReport();
        try (Scratch scratch = new Scratch();
                Stream<Path> files = Files.list(folder)) {
            Path work = Files.createDirectories(keptWork == null ? scratch.file("work") : keptWork);
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
                Grid truth = Grids.read(file);
                Grids.write(truth, work.resolve(name + ".truth.csv"));
                for (Gaps gaps : kinds) {
                    System.err.println(name + ", " + gaps);
                    report.add(name, gaps, meanResults(name, truth, gaps, work));
                }
            }
        }
        System.out.print(report);
        return 0;
    }

    private Map<Filler, Result> meanResults(String name, Grid truth, Gaps gaps, Path work) throws IOException {
        PeerResults peers = new PeerResults(work.resolve("peers.tsv"));
        Map<Filler, List<Result>> results = new EnumMap<>(Filler.class);
        for (int draw = 1; draw <= draws; draw++) {
            Grid gappy = gaps.cut(truth, 31L * name.hashCode() + draw);
            Grids.write(gappy, work.resolve(name + "." + gaps + "." + draw + ".gappy.csv"));
            for (Filler filler : fillers) {
                Optional<Result> kept = peers.find(name, gaps, draw, filler);
                Result result = kept.isPresent() ? kept.get() : filler.fill(gappy, truth, woldOptions);
                if (kept.isEmpty() && filler.isPeer()) {
                    peers.add(name, gaps, draw, filler, result);
                }
                results.computeIfAbsent(filler, unused -> new ArrayList<>()).add(result);
            }
        }
        Map<Filler, Result> means = new EnumMap<>(Filler.class);
        results.forEach((filler, each) -> means.put(filler, Result.mean(each)));
        return means;
    }
}
