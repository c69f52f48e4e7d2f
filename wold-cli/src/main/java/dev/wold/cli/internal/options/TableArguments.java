package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.NodataWords;
import dev.wold.run.InputException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table is written, whether it holds a grid or the plots of a trial. */
@Heading("Reading grids (detected unless given)")
public class TableArguments {
    @Option(
            names = "--nodata",
            paramLabel = "V",
            description = "A value that marks a gap; repeatable. none keeps every number as data.")
    private List<String> nodata = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(
            names = "--coordinates",
            paramLabel = "X,Y",
            description = "The columns of a long table that hold the positions.")
    private @Nullable String coordinates;

    @Option(names = "--separator", paramLabel = "C", description = "One character, or comma, semicolon, tab or space.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = ".|,", description = "The decimal mark.")
    private @Nullable Character decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a text file, such as windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--skip", paramLabel = "N", description = "The number of lines above a table.")
    private @Nullable Integer skip;

    /** These options alone. */
    public final ReadOptions table() {
        ReadOptions options = NodataWords.parse(nodata);
        options = sheet == null ? options : options.withSheet(sheet);
        options = separator == null ? options : options.withSeparator(ReadOptions.separatorOf(separator));
        options = decimal == null ? options : options.withDecimal(decimal);
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        options = skip == null ? options : options.withSkip(skip);
        if (coordinates == null) {
            return options;
        }
        String[] names = coordinates.split(",", -1);
        if (names.length != 2) {
            throw new InputException("--coordinates takes the names of two columns, such as lon,lat.");
        }
        return options.withCoordinates(names[0], names[1]);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "There is no encoding '" + name + "'. Use a name such as utf-8 or windows-1252.", unknown);
        }
    }
}
