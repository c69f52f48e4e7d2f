package dev.wold.io.internal.netcdf;

import dev.wold.io.WriteOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.ValidRange;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes results as NetCDF: the variables that are copied, then the bands as their rows come, then the header. */
final class ResultVariables implements Format.Rows {
    private static final int CELLS_AT_ONCE = 1 << 18;

    private final Product product;
    private final Form form;
    private final Store store;
    private final List<Packing> packings = new ArrayList<>();

    /** By their numbers, the results whose map is not their last two axes. */
    private final Map<Integer, Reordering.Spool> spools = new TreeMap<>();
    /** The result that each band goes into, and the first band of each result. */
    private final int[] resultOfBand;

    private final int[] firstBand;

    ResultVariables(Product product, FileChannel out, boolean topDown) throws IOException {
        this.product = product;
        Header header = product.header();
        NetcdfSource source = InheritedForm.sourceOf(product);
        form = Ancillaries.of(
                source == null ? FreshForm.of(product, topDown) : InheritedForm.of(product, source),
                product.quantities());
        double bytes = (double) header.rows() * header.cols() * header.bands().size() * Double.BYTES;
        boolean classic = product.options()
                .compress()
                .map(method -> method == WriteOptions.Compression.NONE)
                .orElse((source == null || source.isClassic()) && bytes <= ClassicWriter.MAX_STATED_SIZE);
        List<Variable> variables = new ArrayList<>(form.others());
        resultOfBand = new int[header.bands().size()];
        firstBand = new int[form.results().size()];
        for (int number = 0, band = 0; number < firstBand.length; number++) {
            Form.Result result = form.results().get(number);
            Packing packing = new Packing(
                    result, header.bands().get(band), header.legends().get(band), classic);
            Variable variable =
                    Variable.of(result.name(), result.axes(), packing.type(), result.attributes(), new double[0]);
            Reordering order = result.field() == null || product.redated()
                    ? null
                    : result.field().order();
            if (order != null) {
                spools.put(number, order.spool(result.axes()));
            }
            packings.add(packing);
            variables.add(order == null ? variable : order.inFile(variable));
            firstBand[number] = band;
            band += (int) variable.slabs();
            Arrays.fill(resultOfBand, firstBand[number], band, number);
        }
        Contents contents = new Contents(variables, withHistory(), List.of()).flat();
        store = classic ? new ClassicWriter(contents, out) : new HdfWriter(contents, out);
        for (int number = 0; number < form.others().size(); number++) {
            copy(number);
        }
    }

    /** The line has no time of day, so that the same run gives the same bytes. */
    private Map<String, Attribute> withHistory() {
        String what =
                switch (product.content()) {
                    case VALUES -> "modelled values";
                    case ERRORS -> product.quantities().get(0).hasUnit() ? "standard errors" : "chances";
                    case RESIDUALS -> "residuals";
                };
        String names = form.results().stream()
                .limit(form.results().size() / product.quantities().size())
                .filter(result -> result.field() != null)
                .map(Form.Result::name)
                .collect(Collectors.joining(", "));
        Map<String, Attribute> attributes = new LinkedHashMap<>(form.attributes());
        String before =
                attributes.getOrDefault("history", Attribute.of("")).text().stripTrailing();
        String line = "wold: " + what + (names.isEmpty() ? "" : " of " + names);
        attributes.put("history", Attribute.of(before.isEmpty() ? line : before + "\n" + line));
        return attributes;
    }

    private void copy(int number) throws IOException {
        Variable variable = form.others().get(number);
        SampleType type = Objects.requireNonNullElse(variable.type(), SampleType.UINT8);
        int rows = Math.toIntExact(Variable.rows(variable.dimensions()));
        int cols = Math.toIntExact(Variable.cols(variable.dimensions()));
        for (int slab = 0; cols > 0 && slab < variable.slabs(); slab++) {
            for (int top = 0; top < rows; ) {
                Window strip = new Window(top, 0, Math.min(rows - top, 1 + CELLS_AT_ONCE / cols), cols);
                double[] values = variable.data().read(slab, strip, type);
                for (int from = 0; from < values.length; from += cols) {
                    store.put(number, slab, top++, Arrays.copyOfRange(values, from, from + cols));
                }
            }
        }
    }

    @Override
    public void put(int band, int row, double[] stored) throws IOException {
        int result = resultOfBand[band];
        packings.get(result).range().admit(stored);
        int inFile = form.bottomUp() ? product.header().rows() - 1 - row : row;
        Reordering.Spool spool = spools.get(result);
        if (spool == null) {
            store.put(form.others().size() + result, band - firstBand[result], inFile, stored);
        } else {
            spool.put(band - firstBand[result], inFile, stored);
        }
    }

    @Override
    public void finish() throws IOException {
        packings.forEach(Packing::state);
        ValidRange.warnIfWidened(packings.stream().map(Packing::range).toList(), product);
        for (Map.Entry<Integer, Reordering.Spool> spool : spools.entrySet()) {
            spool.getValue().copyTo(store, form.others().size() + spool.getKey());
        }
        store.finish();
    }
}
