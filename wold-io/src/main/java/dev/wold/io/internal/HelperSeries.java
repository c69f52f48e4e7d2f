package dev.wold.io.internal;

import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.time.DateMatch;
import dev.wold.io.internal.time.NameDates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A helper that is a file for each date, as a pattern names them. Only those of the data's dates are held open.
 *
 * @param parts the aligned file for each band of the data that has one
 */
record HelperSeries(Header header, Frame frame, Raster.Role role, Map<Integer, Dataset> parts) implements Source {
    /**
     * Finds each date of the data among the files.
     *
     * @param opener opens a file and aligns it with a view of the data
     */
    static Dataset open(
            Path pattern,
            List<Path> files,
            Dataset data,
            Frame target,
            Raster.Role role,
            BiFunction<Path, Dataset, Dataset> opener) {
        String name = AlignedSource.title(role) + " " + pattern;
        List<Optional<Stamp>> named = NameDates.of(
                        Stream.concat(Stream.of(data.fileName()), files.stream().map(HelperSeries::name))
                                .toList())
                .dates();
        List<Stamp> ours = Pairing.dates(data, named.get(0));
        if (ours.isEmpty()) {
            throw new InputException(name + " is " + files.size() + " files, which are told apart by date, but "
                    + data.fileName() + " has no date in its name or bands. Name one file, or use {name}.");
        }
        Map<Stamp, List<Path>> offered = new LinkedHashMap<>();
        for (int f = 0; f < files.size(); f++) {
            for (Stamp date : dates(files.get(f), named.get(f + 1), data, name)) {
                offered.computeIfAbsent(date, unused -> new ArrayList<>()).add(files.get(f));
            }
        }
        Map<Stamp, List<Integer>> wanted =
                Pairing.byDate(IntStream.range(0, ours.size()).boxed().toList(), ours);
        List<Stamp> dates = List.copyOf(wanted.keySet());
        List<Stamp> others = List.copyOf(offered.keySet());
        int[] match = DateMatch.of(dates, others);
        Map<Path, List<Integer>> served = new LinkedHashMap<>();
        List<Stamp> lacking = new ArrayList<>();
        for (int i = 0; i < match.length; i++) {
            List<Integer> bands = wanted.getOrDefault(dates.get(i), List.of());
            if (match[i] >= 0) {
                Path file = likest(offered.getOrDefault(others.get(match[i]), List.of()), data, name);
                served.computeIfAbsent(file, unused -> new ArrayList<>()).addAll(bands);
            } else if (bands.stream().anyMatch(data.bands()::contains)) {
                lacking.add(dates.get(i));
            }
        }
        Pairing.report(data, role, name, lacking, others);
        Map<Integer, Dataset> parts = new HashMap<>();
        served.forEach((file, bands) -> {
            Dataset aligned = opener.apply(file, data.only(bands, ours));
            bands.forEach(band -> parts.put(band, aligned));
        });
        return data.reading(new HelperSeries(AlignedSource.paired(data, target), target, role, parts));
    }

    private static String name(Path file) {
        return FileNames.last(Address.of(file).file().toString());
    }

    /** The day in a file's name, or else the dates inside it, or else the month or year in its name. */
    private static List<Stamp> dates(Path file, Optional<Stamp> named, Dataset data, String name) {
        // A NetCDF file is often named after the first of its many days.
        List<Stamp> inName = named.filter(Stamp::readable).stream().toList();
        if (!inName.isEmpty()
                && inName.get(0).precision() == Stamp.Precision.DAY
                && !file.toString().contains(".nc")) {
            return inName;
        }
        try (Dataset helper = Dataset.open(file, ReadOptions.defaults(), data.bytes, true, null)) {
            List<Stamp> own = Pairing.ownDates(helper);
            if (own.isEmpty() && inName.isEmpty()) {
                throw new InputException(name + " takes in " + name(file)
                        + ", which has no date in its name or bands. Narrow the pattern, or use {name}.");
            }
            return own.isEmpty()
                    ? inName
                    : helper.bands().stream().map(own::get).distinct().toList();
        }
    }

    /** Of the files of one date, such as neighbouring tiles, the one whose name starts most like the data's. */
    private static Path likest(List<Path> files, Dataset data, String name) {
        char[] own = (data.fileName() + "/").toCharArray();
        Comparator<Path> likeness =
                Comparator.comparingInt(file -> Arrays.mismatch(name(file).toCharArray(), own));
        List<Path> sorted = files.stream().sorted(likeness.reversed()).toList();
        if (sorted.size() > 1 && likeness.compare(sorted.get(0), sorted.get(1)) == 0) {
            throw new InputException(name + " takes in " + name(sorted.get(0)) + " and " + name(sorted.get(1))
                    + ", which have the same date. Narrow the pattern.");
        }
        return sorted.get(0);
    }

    @Override
    public double[] read(int band, Window window) {
        Dataset part = parts.get(band);
        return part == null
                ? Pairing.absent(role, window.size())
                : part.read(band, window.top(), window.left(), window.height(), window.width())
                        .toArray();
    }

    @Override
    public String extension() {
        return "tif";
    }

    @Override
    public boolean windowed() {
        return parts.values().stream().allMatch(Dataset::windowed);
    }
}
