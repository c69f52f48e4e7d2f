package dev.wold.io.internal.format;

import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.Stamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a file says that a band's values mean. Texts that it does not give are empty.
 *
 * @param name its description, or its positions along the leading axes of a variable
 * @param channel which of the bands of one date it is, such as the index of its depth; 0 if nothing tells them apart
 * @param low the least valid value in real units, or minus infinity
 * @param high the greatest, or infinity
 * @param colour GDAL's word for the colour that it stands for, such as {@code Red}
 * @param palette the colour of each class as {@code 0xRRGGBB}, if it has a colour table
 * @param variable the variable that it belongs to, if the bands come from several
 * @param period a full turn, if the values are directions; else 0
 */
public record Legend(
        String name,
        String unit,
        Optional<Stamp> date,
        int channel,
        double low,
        double high,
        String colour,
        List<Integer> palette,
        String variable,
        double period) {
    /** The legend of a band about which nothing is said. */
    public static final Legend NONE = of("", "", "", List.of());
    /** The colours of a picture's bands, in their order. */
    public static final List<String> RGB = List.of("Red", "Green", "Blue");

    /** A legend without a date or a valid range. */
    public static Legend of(String name, String unit, String colour, List<Integer> palette) {
        return new Legend(
                name,
                unit,
                Optional.empty(),
                0,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                colour,
                palette,
                "",
                0);
    }

    /** The same at a date. */
    public Legend at(Optional<Stamp> when, int which) {
        return new Legend(name, unit, when, which, low, high, colour, palette, variable, period);
    }

    /** The same under another name, as a band of one of several variables or of none. */
    public Legend called(String text, String of) {
        return new Legend(text, unit, date, channel, low, high, colour, palette, of, period);
    }

    /** The same in a unit. */
    public Legend in(String stated) {
        return new Legend(name, stated, date, channel, low, high, colour, palette, variable, period);
    }

    /** The same under a CF standard name, which may say that the values are directions. */
    public Legend standingFor(String standardName) {
        return new Legend(
                name, unit, date, channel, low, high, colour, palette, variable, Directions.period(standardName, unit));
    }

    /** The same with a valid range, whose ends are in real units and may come in either order. */
    public Legend within(double first, double second) {
        return new Legend(
                name,
                unit,
                date,
                channel,
                Math.min(first, second),
                Math.max(first, second),
                colour,
                palette,
                variable,
                period);
    }

    /** The same series at another date, which its name then starts with. */
    Legend movedTo(Stamp when) {
        String old = date.map(Stamp::label).orElse("");
        String rest = name.contains(old) ? name.replace(old, "").strip() : variable;
        return called((when.label() + " " + rest).strip(), variable).at(Optional.of(when), channel);
    }

    /** Its name, if that says more than its date. */
    public Optional<String> ownName() {
        return Optional.of(name)
                .filter(text ->
                        !text.isBlank() && !text.equals(date.map(Stamp::label).orElse("")));
    }

    /** The legend of this band's errors or residuals, which have no colours and no range. */
    Legend ofErrors() {
        return of(name, palette.isEmpty() ? unit : "", "", List.of())
                .at(date, channel)
                .called(name, variable);
    }

    /**
     * Gives bands without a date the one in their name. Bands of one date are numbered as channels in their order, but
     * those of the same name too are one channel twice.
     */
    public static List<Legend> dated(List<Legend> bands, Calendar calendar) {
        Map<String, Map<String, Integer>> channelsByDate = new HashMap<>();
        List<Legend> dated = new ArrayList<>();
        Dates reader = Dates.among(bands.stream().map(Legend::name).toList(), calendar);
        for (Legend band : bands) {
            Optional<Stamp> date = band.date.isPresent() || band.name.isEmpty()
                    ? band.date
                    : reader.in(band.name).map(Dates.Found::stamp);
            if (date.isPresent()) {
                Map<String, Integer> channels =
                        channelsByDate.computeIfAbsent(date.get().label(), unused -> new HashMap<>());
                channels.putIfAbsent(band.name, channels.size());
                dated.add(band.at(date, channels.getOrDefault(band.name, 0)));
            } else {
                dated.add(band);
            }
        }
        return dated;
    }
}
