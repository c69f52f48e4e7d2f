package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.internal.scene.Scene;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What people are shown for the layers of a scene: their dates, where those tell them apart. */
final class LayerNames {
    /** Files date a mean year, which is no real one, in the year 0 or 1. */
    private static final Pattern MEAN_YEAR = Pattern.compile("000[01]-(\\d\\d)-(\\d\\d).*");

    private final FileStack.Part part;
    private final List<String> times;
    private final boolean meanYear;
    private final boolean monthly;

    LayerNames(FileStack.Part part) {
        this.part = part;
        this.times = part.slots().stream()
                .map(FileStack.Slot::time)
                .filter(time -> !time.isEmpty())
                .distinct()
                .toList();
        this.meanYear = times.stream().allMatch(MEAN_YEAR.asMatchPredicate()) && distinct("$1-$2");
        this.monthly = meanYear && distinct("$1");
    }

    private boolean distinct(String fields) {
        return times.stream()
                        .map(time -> MEAN_YEAR.matcher(time).replaceFirst(fields))
                        .distinct()
                        .count()
                == times.size();
    }

    /** A layer's time, or nothing. In a mean year it is a month, with its day if that is needed. */
    String time(int layer) {
        String time = part.slots().get(layer).time();
        Matcher date = MEAN_YEAR.matcher(time);
        if (!meanYear || !date.matches()) {
            return time;
        }
        String month = Month.of(Integer.parseInt(date.group(1))).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        return monthly ? month : Integer.parseInt(date.group(2)) + " " + month;
    }

    /** The label of each layer, given whether they come from several files. */
    List<LayerLabel> labels(boolean files) {
        return IntStream.range(0, part.slots().size())
                .mapToObj(layer -> label(layer, files))
                .toList();
    }

    private LayerLabel label(int number, boolean files) {
        FileStack.Slot slot = part.slots().get(number);
        Scene.Layer layer = part.scene().layers().get(number);
        Legend legend = slot.legend();
        String own = legend.name().isEmpty() || (files && slot.time().isEmpty()) ? layer.name() : legend.name();
        String name = part.scene().dated() && times.size() == part.slots().size()
                ? time(number)
                : own.contains(slot.time()) ? own.replace(slot.time(), time(number)) : time(number) + " " + own;
        return new LayerLabel(name, legend.unit(), layer.time(), layer.band(), slot.extent(), legend.palette());
    }
}
