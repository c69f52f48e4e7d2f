package dev.wold.io.internal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.run.InputException;
import java.util.List;

/** What a user types after {@code --nodata}, on one machine or a cluster. */
public final class NodataWords {
    private NodataWords() {}

    /** The default options, with these markers of gaps: numbers, or {@code none} alone. */
    public static ReadOptions parse(List<String> nodata) {
        if (nodata.isEmpty()) {
            return ReadOptions.defaults();
        }
        if (nodata.size() == 1 && nodata.get(0).equalsIgnoreCase("none")) {
            return ReadOptions.defaults().withoutNodata();
        }
        double[] markers = new double[nodata.size()];
        for (int i = 0; i < markers.length; i++) {
            markers[i] = Decimals.parse(nodata.get(i));
            if (Double.isNaN(markers[i]) && !nodata.get(i).equalsIgnoreCase("nan")) {
                throw new InputException("{@nodata} takes numbers, or none alone, not '" + nodata.get(i) + "'.");
            }
        }
        return ReadOptions.defaults().withNodata(markers);
    }
}
