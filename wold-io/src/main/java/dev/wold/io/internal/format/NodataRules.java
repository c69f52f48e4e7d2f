package dev.wold.io.internal.format;

import dev.wold.io.ReadOptions;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which of a file's stored values are gaps.
 *
 * @param storage each band's, with the markers that the file declares and that the user gives
 * @param settled whether values that merely look like markers are data
 */
public record NodataRules(List<Storage> storage, boolean settled) {
    /**
     * A helper keeps its own markers, and of the user's takes only customary ones such as -9999: a 0 that marks the
     * data's gaps is a fair value in a covariate.
     */
    public static NodataRules of(Header header, int band, ReadOptions options, boolean helper) {
        List<Double> given =
                Arrays.stream(options.nodata().orElse(new double[0])).boxed().toList();
        boolean none = options.nodata().isPresent() && given.isEmpty();
        List<Storage> storage = new ArrayList<>();
        for (Storage declared : header.bands()) {
            List<Double> markers = new ArrayList<>(none && !helper ? List.of() : declared.nodata());
            given.stream()
                    .filter(value -> !helper || Sentinels.isCustomary(value))
                    .forEach(markers::add);
            storage.add(declared.withNodata(markers));
        }
        return new NodataRules(
                storage, none || given.contains(header.bands().get(band).marker()));
    }

    /** Every number is data, as it is stored. */
    public static NodataRules none(Header header) {
        return new NodataRules(
                header.bands().stream().map(band -> Storage.of(band.type())).toList(), true);
    }

    /** Refuses values that hold an undeclared marker. */
    public void requireDeclared(double[] stored, double declared) {
        double suspect = settled ? Double.NaN : Sentinels.find(stored);
        if (Double.isFinite(suspect)) {
            String value = (float) suspect == suspect && Math.abs(suspect) > 1e15
                    ? Float.toString((float) suspect)
                    : Decimals.format(suspect);
            throw new InputException(
                    "The value " + value + " lies far outside the others and looks like NoData. Use {@nodata} "
                            + value + " to make it a gap, or {@nodata} "
                            + (Double.isNaN(declared) ? "none" : Decimals.format(declared))
                            + " to keep it as data.");
        }
    }
}
