package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.SampleType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text, if the type is null, or else numbers. */
record Attribute(@Nullable SampleType type, List<Double> numbers, String text) {
    static Attribute of(String text) {
        return new Attribute(null, List.of(), text);
    }

    static Attribute of(SampleType type, double... numbers) {
        return new Attribute(type, Arrays.stream(numbers).boxed().toList(), "");
    }
}
