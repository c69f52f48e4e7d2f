package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Stamp;
import dev.wold.io.internal.time.TimeUnits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the slabs of a variable apart by the coordinates of its leading axes: a date, and a depth or a label. */
final class Slabs {
    /** A label that starts with a date, or a time axis of numbers such as 20200131, as CDO writes them. */
    private static final String SPELT_DATE =
            "(?s)(\\d{4}-\\d\\d|(time|date|month)=(19|20)\\d\\d(0[1-9]|1[0-2])([0-3]\\d)?( |$)).*";

    private final GridVariable field;
    private final List<Dimension> leading;
    private final @Nullable Variable clock;
    private final double[] times;
    /** The leading axes along which time stands still. */
    private final List<Dimension> others;

    private final Map<Dimension, List<String>> labels = new HashMap<>();
    /** Whether an axis is labelled with text. */
    private boolean described;

    private Slabs(Contents contents, GridVariable field) throws IOException {
        this.field = field;
        List<Dimension> axes = field.variable().dimensions();
        leading = axes.subList(0, axes.size() - 2);
        List<Variable> companions = contents.companions(field.variable());
        clock = clock(contents, field.variable()).orElse(null);
        times = clock == null ? new double[0] : clock.readReal();
        List<Dimension> timed = clock != null
                ? clock.dimensions()
                : leading.stream()
                        .filter(axis -> Variable.shortName(axis.name()).equalsIgnoreCase("time"))
                        .toList();
        others = leading.stream().filter(axis -> !timed.contains(axis)).toList();
        for (Dimension axis : leading) {
            labels.put(axis, labels(axis, contents, companions));
        }
    }

    /** The coordinate that dates a variable. A forecast also has the time at which it was made, which is not that one. */
    static Optional<Variable> clock(Contents contents, Variable variable) {
        List<Dimension> leading =
                variable.dimensions().subList(0, variable.dimensions().size() - 2);
        return contents.companions(variable).stream()
                .filter(other -> other.type() != null
                        && TimeUnits.isTime(other.text("units"))
                        && leading.containsAll(other.dimensions()))
                .max(Comparator.comparing((Variable other) -> Variable.size(other.dimensions()))
                        .thenComparing(other -> other.text("standard_name").equals("time"))
                        .thenComparing(other -> other.dimensions().size()));
    }

    /** The legends of the fields' slabs, one field after another. Each field has channels of its own. */
    static List<Legend> legends(Contents contents, List<GridVariable> fields) throws IOException {
        List<Legend> legends = new ArrayList<>();
        int channels = 0;
        boolean timed = false;
        boolean described = false;
        for (GridVariable field : fields) {
            Slabs slabs = new Slabs(contents, field);
            for (int slab = 0; slab < field.variable().slabs(); slab++) {
                legends.add(slabs.legend(slab, channels, fields.size() > 1));
            }
            channels += (int) Variable.size(slabs.others);
            timed |= slabs.clock != null;
            described = fields.size() == 1 && slabs.described && slabs.leading.size() == 1;
        }
        // A variable's name or a depth may look like a date, but a band's description is read as in any format.
        boolean spelt = !timed
                && (described
                        || legends.stream().allMatch(legend -> legend.name().matches(SPELT_DATE)));
        // Along a single axis, only the labels tell apart the bands of one date.
        return spelt || (timed && channels == 1) ? Legend.dated(legends, Calendar.PROLEPTIC) : legends;
    }

    private List<String> labels(Dimension axis, Contents contents, List<Variable> companions) throws IOException {
        for (Variable other : companions) {
            if (other.type() == null
                    && other.dimensions().size() == 2
                    && other.dimensions().get(0).equals(axis)) {
                described = true;
                return other.readTexts();
            }
        }
        if ((clock != null && !others.contains(axis)) || axis.length() == 1) {
            return Collections.nCopies((int) axis.length(), "");
        }
        Optional<Variable> coordinate = contents.coordinate(axis);
        DoubleStream positions = coordinate.isPresent()
                ? Arrays.stream(coordinate.get().readReal())
                : IntStream.rangeClosed(1, (int) axis.length()).asDoubleStream();
        return positions
                .mapToObj(at -> Variable.shortName(axis.name()) + "="
                        + Decimals.format((float) at == at ? Double.parseDouble(Float.toString((float) at)) : at))
                .toList();
    }

    private Legend legend(int slab, int firstChannel, boolean named) {
        Optional<Stamp> date = Optional.ofNullable(clock)
                .map(time -> TimeUnits.stamp(
                        times[index(slab, time.dimensions())], time.text("units"), time.text("calendar")));
        String variable = Variable.shortName(field.variable().name());
        String rest = Stream.concat(
                        Stream.of(named ? variable : ""),
                        leading.stream().map(axis -> labels.getOrDefault(axis, List.of())
                                .get(index(slab, List.of(axis)))))
                .collect(Collectors.joining(" "));
        String day = date.filter(Stamp::readable).map(Stamp::label).orElse("");
        String name = ((rest.contains(day) ? "" : day) + " " + rest).strip().replaceAll(" +", " ");
        Legend legend = field.legend(name.isEmpty() ? variable : name, date, firstChannel + index(slab, others));
        return named ? legend.called(name, variable) : legend;
    }

    /** Where a slab lies in an array over some of the leading axes. */
    private int index(int slab, List<Dimension> axes) {
        long index = 0;
        for (Dimension axis : axes) {
            long stride = Variable.size(leading.subList(leading.indexOf(axis) + 1, leading.size()));
            index = index * axis.length() + slab / stride % axis.length();
        }
        return (int) index;
    }
}
