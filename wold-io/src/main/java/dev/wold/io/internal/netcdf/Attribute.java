package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.SampleType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text, if the type is null, or else numbers. */
record Attribute(@Nullable SampleType type, List<Double> numbers, String text) {
    static Attribute of(String text) {
        return new Attribute(null, List.of(), text);
    }

    /** Text as NetCDF prescribes it, in UTF-8, or else as older programs wrote it. */
    static String decode(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return (text.indexOf('\ufffd') < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1)).replace("\0", "");
    }

    static Attribute of(SampleType type, double... numbers) {
        return new Attribute(type, Arrays.stream(numbers).boxed().toList(), "");
    }
}
