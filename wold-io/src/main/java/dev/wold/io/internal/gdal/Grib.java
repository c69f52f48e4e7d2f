package dev.wold.io.internal.gdal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Stamp;
import dev.wold.io.internal.time.TimeUnits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells GRIB's messages apart. Each is a band that states its own element, level and time. */
final class Grib {
    private Grib() {}

    private static String element(RasterInfo.Band band) {
        return band.item("GRIB_ELEMENT");
    }

    private static String level(RasterInfo.Band band) {
        return band.item("GRIB_SHORT_NAME");
    }

    /** GDAL before 3.4 adds "sec UTC". */
    private static double seconds(RasterInfo.Band band) {
        return Decimals.parse(band.item("GRIB_VALID_TIME").strip().replaceFirst(" .*", ""));
    }

    /** The bands of the elements that are asked for, each perhaps at one level, as in {@code TMP/2-HTGL}. */
    static List<RasterInfo.Band> choose(List<RasterInfo.Band> bands, ReadOptions options, Input input) {
        if (options.variables().isEmpty()
                && (options.band().isPresent() || !input.picks().isEmpty())) {
            return bands;
        }
        boolean levels = options.variables().stream().anyMatch(name -> name.contains("/"));
        Map<String, List<RasterInfo.Band>> byName = bands.stream()
                .collect(Collectors.groupingBy(
                        band -> element(band) + (levels ? "/" + level(band) : ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return Names.choose(List.copyOf(byName.keySet()), options.variables(), input).stream()
                .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                .toList();
    }

    /** A series is an element at a level. Messages that repeat a time, as an ensemble's members do, are further series. */
    static List<Legend> legends(List<RasterInfo.Band> bands) {
        boolean elements = bands.stream().map(Grib::element).distinct().count() > 1;
        boolean levels = bands.stream().map(Grib::level).distinct().count() > 1;
        // GDAL writes 0 where it was given no time.
        boolean dated = bands.stream().anyMatch(band -> seconds(band) != 0);
        Map<List<Object>, Integer> repeats = new HashMap<>();
        Map<List<Object>, Integer> channels = new HashMap<>();
        List<Legend> legends = new ArrayList<>();
        for (RasterInfo.Band band : bands) {
            int repeat = dated ? repeats.merge(List.of(element(band), level(band), seconds(band)), 1, Integer::sum) : 1;
            List<Object> series = List.of(element(band), level(band), repeat);
            channels.putIfAbsent(series, channels.size());
            Optional<Stamp> date = dated
                    ? Optional.of(TimeUnits.stamp(seconds(band), "seconds since 1970-01-01", "standard"))
                    : Optional.empty();
            String name = Stream.of(
                            date.map(Stamp::label).orElse(""),
                            elements ? element(band) : "",
                            levels ? level(band) : "",
                            repeat > 1 ? "(" + repeat + ")" : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" "));
            legends.add(Legend.of(name, band.item("GRIB_UNIT").replaceAll("^\\[-?]$|^\\[|]$", ""), "", List.of())
                    .standingFor(band.item("GRIB_ELEMENT").equals("WDIR") ? "wind_from_direction" : "")
                    .called(name, elements ? element(band) : "")
                    .at(date, channels.getOrDefault(series, 0)));
        }
        return legends;
    }
}
