package dev.wold.io.internal.text;

import dev.wold.grid.Grid;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.table.LongForm;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.table.TableForm;
import dev.wold.io.internal.table.TableSource;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** CSV, TSV and their kin, holding a matrix or a long table. */
public final class DelimitedFormat implements Format.Writable {
    private static final String SEPARATOR_HINT = "sep=";

    /** A table with the spelling that its results take over. */
    record Text(TableSource table, Dialect dialect, String gap, String extension, ReadOptions options)
            implements Source {
        @Override
        public Optional<PointErrors> pointErrors() {
            return table.pointErrors();
        }

        @Override
        public Frame frame() {
            return table.frame();
        }

        @Override
        public Header header() {
            return table.header();
        }

        @Override
        public double[] read(int band, Window window) {
            return table.read(band, window);
        }
    }

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return read(input, options, false);
    }

    private static Text read(Input input, ReadOptions options, boolean keepLines) throws IOException {
        byte[] text = Encodings.utf8(input, options);
        ReadOptions settled = withHint(text, options);
        int skipped = settled.skip().orElse(0);
        Dialect dialect = Dialect.detect(text, skipped, settled);
        TextRows lines = TextRows.read(text, dialect, skipped, keepLines, input);
        String extension = FileNames.extension(input.name());
        if (extension.equals("xyz") && options.layout().isEmpty()) {
            settled = settled.withLayout(ReadOptions.Layout.LONG);
        }
        if (!List.of("csv", "tsv", "tab", "txt", "dat", "xyz").contains(extension)) {
            extension = "csv";
        }
        TableSource table = TableSource.of(lines.rows(), lines.comment(), input, settled, keepLines);
        return new Text(table, dialect, lines.spellsNa() ? "NA" : "nan", extension, options);
    }

    /** Excel takes a first line such as {@code sep=;} as naming the separator. */
    static ReadOptions withHint(byte[] text, ReadOptions options) {
        int length = SEPARATOR_HINT.length();
        String start =
                new String(text, 0, Math.min(text.length, length + 4), StandardCharsets.ISO_8859_1).replace("\"", "");
        if (!start.startsWith(SEPARATOR_HINT)
                || start.length() <= length
                || options.skip().isPresent()) {
            return options;
        }
        return options.withSkip(1).withSeparator(options.separator().orElse(start.charAt(length)));
    }

    static Row row(Records records, char decimal) {
        Row row = new Row(records.line(), records.count());
        for (int f = 0; f < records.count(); f++) {
            double value = records.number(f, decimal);
            if (!Double.isNaN(value) || records.isNan(f)) {
                row.set(f, value);
            } else {
                row.set(f, records.isEmpty(f) ? "" : records.text(f), decimal);
            }
        }
        return row;
    }

    @Override
    public void check(Product product) {
        product.requireOneBand("Delimited text");
    }

    @Override
    public void write(Product product, List<Grid> grids, Path file) throws IOException {
        String extension = FileNames.extension(file.toString());
        Text text = product.source(Text.class);
        Product.Origin origin = product.origin();
        if (text != null
                && origin != null
                && product.options().carry()
                && text.table().form() instanceof LongForm) {
            // The other columns are read again, so that no other run has to hold them.
            text = read(origin.input(), text.options(), true);
        }
        TableSource table = text == null ? product.source(TableSource.class) : text.table();
        Dialect dialect = text != null && text.extension().equals(extension) ? text.dialect() : usual(extension);
        Grid grid = grids.get(0);
        TableForm form = table == null ? TableForm.PLAIN : table.form();
        if (extension.equals("xyz") && !(form instanceof LongForm)) {
            form = LongForm.xyz();
        }
        try (TextOutput out = new TextOutput(file, dialect.decimal())) {
            form.write(grid, product, new Fields(out, dialect, text == null ? "nan" : text.gap(), grid.cols() == 2));
        }
    }

    private static Dialect usual(String extension) {
        return switch (extension) {
            case "csv" -> new Dialect(',', '.');
            case "xyz" -> new Dialect(' ', '.');
            default -> new Dialect('\t', '.');
        };
    }
}
