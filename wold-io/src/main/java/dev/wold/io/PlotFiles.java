package dev.wold.io;

import dev.wold.analyse.Plots;
import dev.wold.io.internal.PlotFile;
import java.nio.file.Path;
import java.util.List;

/** Reads the table of a field trial from delimited text or a workbook: a line of names, and then a line for each plot. */
public final class PlotFiles {
    private PlotFiles() {}

    /** The plots in a file. Names such as {@code 007} stay as they are written. */
    public static Plots read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** The same under options. If they name the column of values, a customary marker there, such as -9999, is a gap. */
    public static Plots read(Path file, ReadOptions options) {
        return read(file, options, options.value().stream().toList());
    }

    /** The same with several columns of values. */
    public static Plots read(Path file, ReadOptions options, List<String> values) {
        return PlotFile.read(file, options, values).plots();
    }
}
