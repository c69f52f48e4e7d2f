package dev.wold.bench;

import dev.wold.bench.support.Scratch;
import dev.wold.bench.support.TimedRun;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The programs compared. Each is timed as a whole process, from reading the grid to writing the results. */
enum Filler {
    WOLD,
    /** wold with {@code --stationary}. */
    STATIONARY,
    GSTAT,
    /** {@code gdal_fillnodata.py}, which gives no standard errors. */
    GDAL;

    boolean isPeer() {
        return this == GSTAT || this == GDAL;
    }

    /** Fills the grid and scores its gaps against the truth. Only wold is given {@code woldOptions}. */
    Result fill(Grid gappy, Grid truth, List<String> woldOptions) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path input = scratch.file(this == GDAL ? "gappy.asc" : "gappy.csv");
            Path filled = scratch.file(this == GDAL ? "filled.tif" : "filled.csv");
            Path errors = scratch.file("se.csv");
            Grids.write(gappy, input);
            TimedRun run =
                    switch (this) {
                        case WOLD, STATIONARY -> wold(input, filled, errors, woldOptions);
                        case GSTAT -> gstat(input, filled, errors, scratch.file("gstat.R"));
                        case GDAL -> gdal(input, filled, gappy.rows() + gappy.cols());
                    };
            return Result.of(gappy, truth, Grids.read(filled), this == GDAL ? null : Grids.read(errors), run.seconds());
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private TimedRun wold(Path input, Path filled, Path errors, List<String> options) {
        List<Object> arguments = new ArrayList<>(List.of("fill", input, "-o", filled, "--se", errors, "--quiet"));
        if (this == STATIONARY) {
            arguments.add("--stationary");
        }
        arguments.addAll(options);
        return TimedRun.wold(arguments);
    }

    private static TimedRun gstat(Path input, Path filled, Path errors, Path script) throws IOException {
        try (InputStream text = Objects.requireNonNull(Filler.class.getResourceAsStream("gstat.R"))) {
            Files.copy(text, script);
        }
        return TimedRun.of(List.of("Rscript", script, input, filled, errors), Map.of());
    }

    private static TimedRun gdal(Path input, Path filled, int reach) {
        // Left to itself, GDAL takes a grid of whole numbers as integers and rounds what it fills in.
        return TimedRun.of(
                List.of("gdal_fillnodata.py", "-q", "-md", reach, input, filled),
                Map.of("AAIGRID_DATATYPE", "Float64"));
    }
}
