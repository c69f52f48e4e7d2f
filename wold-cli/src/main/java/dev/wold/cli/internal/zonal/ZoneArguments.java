package dev.wold.cli.internal.zonal;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.Zones;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Run;
import dev.wold.io.Raster;
import dev.wold.io.ZoneFiles;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which zones and dates a table has, on one machine or on a cluster. */
@Heading("Zones")
public final class ZoneArguments {
    @Option(
            names = "--zones",
            paramLabel = "FILE",
            description =
                    "Polygons as GeoJSON, or with GDAL as a shapefile or GeoPackage; or a grid of labels, whose gaps belong to no zone.")
    private @Nullable Path file;

    @Option(
            names = "--zone-name",
            paramLabel = "FIELD",
            description =
                    "The field that names the polygons; those of one name are one zone. Default: name, else the id or number.")
    private @Nullable String field;

    @Option(
            names = "--period",
            paramLabel = "NAME",
            description = "Average over the dates of each month or year, or over all, band by band.")
    private ZonalOptions.@Nullable Period period;

    /** Whether zones or a period were asked for. */
    public boolean given() {
        return file != null || period != null || field != null;
    }

    /** The options of the table. */
    public ZonalOptions options(Run run, double level, @Nullable Double above) {
        ZonalOptions options = ZonalOptions.defaults().withLevel(level).withSettings(run.settings());
        options = above == null ? options : options.withAbove(above);
        return period == null ? options : options.withPeriod(period);
    }

    /** What gives the zones on the cells of a grid. Without a file, the whole grid is one. */
    public Function<Raster, Zones> reader() {
        if (file == null && field != null) {
            throw new InputException("--zone-name picks a field of the polygons in --zones. Give those too.");
        }
        return file == null ? ZoneFiles::whole : ZoneFiles.reader(file, Optional.ofNullable(field));
    }
}
