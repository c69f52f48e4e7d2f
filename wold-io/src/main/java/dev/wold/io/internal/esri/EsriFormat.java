package dev.wold.io.internal.esri;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.text.TextOutput;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** ESRI ASCII grids: a few keywords, then the values from the top row down, broken into lines in any way. */
public final class EsriFormat implements Format.Writable {
    private static final double USUAL_NODATA = -9999;
    /** Cell sides that differ relatively by less than this are written as one {@code cellsize}. */
    private static final double SQUARE = 1e-12;

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return EsriSource.read(input, options);
    }

    @Override
    public void check(Product product) {
        product.requireOneBand("ESRI ASCII");
        Georeference place = product.header().place();
        if (place != null && (place.transform()[2] != 0 || place.transform()[4] != 0 || place.transform()[1] <= 0)) {
            throw new InputException("ESRI ASCII cannot hold a rotated or mirrored grid. Write .tif instead.");
        }
    }

    @Override
    public void write(Product product, List<Grid> grids, Path file) throws IOException {
        Grid grid = grids.get(0);
        Georeference place = product.header().place();
        double[] t = place == null ? new double[] {0, 1, 0, grid.rows(), 0, -1} : place.transform();
        boolean southUp = t[5] > 0;
        Storage declared = product.header().bands().get(0);
        boolean integers = !declared.type().floating();
        double marker = declared.nodata().isEmpty() || (declared.packed() && !integers)
                ? unusedMarker(grid, declared)
                : declared.marker();
        Storage storage = (integers ? declared : Storage.DOUBLES).withNodata(List.of(marker));
        try (TextOutput out = new TextOutput(file, '.')) {
            out.put("ncols " + grid.cols() + "\nnrows " + grid.rows() + "\n");
            EsriSource source = product.source(EsriSource.class);
            out.put(source != null && product.coversOrigin() ? source.placeLines() : placeLines(t, grid.rows()));
            out.put("NODATA_value " + Decimals.format(marker) + "\n");
            for (int r = 0; r < grid.rows(); r++) {
                for (int c = 0; c < grid.cols(); c++) {
                    double value = storage.pack(grid.get(southUp ? grid.rows() - 1 - r : r, c));
                    out.number(value);
                    // GDAL reads integers unless it meets a decimal point.
                    if (r + c == 0 && !integers && !Decimals.format(value).contains(".")) {
                        out.put(".0");
                    }
                    out.put(c == grid.cols() - 1 ? '\n' : ' ');
                }
            }
        }
        Sidecars.writeCrs(product, file);
        if (storage.packed()) {
            Sidecars.writeAuxiliary(product, storage, file);
        }
    }

    private static String placeLines(double[] t, int rows) {
        double height = Math.abs(t[5]);
        String size = Math.abs(height - t[1]) <= SQUARE * height
                ? "cellsize " + Decimals.format(t[1])
                : "dx " + Decimals.format(t[1]) + "\ndy " + Decimals.format(height);
        return "xllcorner " + Decimals.format(t[0]) + "\nyllcorner "
                + Decimals.format(Math.min(t[3], t[3] + rows * t[5])) + "\n" + size + "\n";
    }

    /** -9999, or as many more nines as it takes to be clear of every value. */
    private static double unusedMarker(Grid grid, Storage storage) {
        double[] values = (storage.type().floating() ? grid : grid.map(storage::pack)).toArray();
        double marker = USUAL_NODATA;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] / marker - 1) < 1e-3) {
                marker = 10 * marker - 9;
                i = -1;
            }
        }
        return marker;
    }
}
