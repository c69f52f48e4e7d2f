package dev.wold.io.internal.image;

import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.time.Calendar;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The pixels of a picture, in which transparent ones are gaps. A picture holds only integers, so its results are CSV. */
record Picture(Header header, Pixel pixel) implements Source {
    /** Gives one band of one pixel, or NaN. */
    @FunctionalInterface
    interface Pixel {
        double at(int row, int col, int band);
    }

    /** A picture with the place, NoData, scale and offset that its side files give. */
    static Picture of(Input input, int rows, int cols, int bands, SampleType type, Pixel pixel) throws IOException {
        Sidecars sidecars = Sidecars.of(input);
        List<Storage> storage = IntStream.range(0, bands)
                .mapToObj(band -> sidecars.storage(band, Storage.of(type)))
                .toList();
        List<Legend> legends = IntStream.range(0, bands)
                .mapToObj(band ->
                        sidecars.legend(band, Legend.of("", "", bands > 1 ? Legend.RGB.get(band) : "", List.of())))
                .toList();
        return new Picture(
                new Header(rows, cols, storage, sidecars.place(null), Legend.dated(legends, Calendar.PROLEPTIC)),
                pixel);
    }

    @Override
    public double[] read(int band, Window window) {
        double[] values = new double[window.size()];
        Arrays.setAll(
                values, i -> pixel.at(window.top() + i / window.width(), window.left() + i % window.width(), band));
        return values;
    }

    @Override
    public String extension() {
        return "csv";
    }
}
