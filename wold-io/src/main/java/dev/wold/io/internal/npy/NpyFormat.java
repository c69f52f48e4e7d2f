package dev.wold.io.internal.npy;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.PlainRows;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's {@code .npy}: a vector, a matrix, or a stack of matrices whose first axis is the band. */
public final class NpyFormat implements Format.Streamed {
    private static final int VERSION_AT = 6;
    private static final int LENGTH_AT = 8;
    private static final int ALIGNMENT = 64;
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,3})['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\sL,]*)\\)");

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        ByteBuffer start = input.read(0, LENGTH_AT + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        boolean first = start.get(VERSION_AT) == 1;
        int length = first ? start.getChar(LENGTH_AT) : start.getInt(LENGTH_AT);
        int from = LENGTH_AT + (first ? Short.BYTES : Integer.BYTES);
        String text =
                new String(input.read(from, Math.min(length, MAX_HEADER_BYTES)).array(), StandardCharsets.ISO_8859_1);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!order.find() || !shape.find()) {
            throw Input.damaged("its header gives no shape or order");
        }
        Matcher descr = TYPE.matcher(text);
        Optional<SampleType> found = descr.find()
                ? SampleType.of(descr.group(2).replace('b', 'u').charAt(0), Integer.parseInt("0" + descr.group(3)))
                : Optional.empty();
        SampleType type = found.orElseThrow(
                () -> new InputException(
                        "It holds complex numbers, text, dates, records or objects, which are not read. Save it with astype(float)."));
        long[] sizes = sizes(shape.group(1));
        int axes = sizes.length;
        Sidecars sidecars = Sidecars.of(input);
        Header header = sidecars.described(Header.of(
                sizes[Math.max(axes - 2, 0)],
                axes == 1 ? 1 : sizes[axes - 1],
                axes == 3 ? sizes[0] : 1,
                Storage.of(type),
                sidecars.place(null)));
        input.require(
                (long) from + length,
                (long) header.rows() * header.cols() * header.bands().size() * type.bytes());
        if (header.bands().size() > header.cols() && (header.cols() == 3 || header.cols() == 4)) {
            input.warn(
                    "bands-first",
                    "Its first axis is taken as the band. If the last one is, save it after numpy.moveaxis(a, -1, 0).");
        }
        ByteOrder byteOrder = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new NpySource(
                input, header, (long) from + length, byteOrder, order.group(1).equals("True"), axes);
    }

    private static long[] sizes(String shape) {
        long[] sizes = Pattern.compile("\\d{1,18}")
                .matcher(shape)
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray();
        if (sizes.length < 1 || sizes.length > 3) {
            throw new InputException(
                    "Its array has " + sizes.length + " axes. Save one of (rows, columns) or (bands, rows, columns).");
        }
        return sizes;
    }

    @Override
    public List<Storage> storage(Product product) {
        List<Storage> bands =
                product.header().bands().stream().map(Storage::unpacked).toList();
        return Collections.nCopies(bands.size(), Storage.of(Storage.commonType(bands)));
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        Header header = product.header();
        int bands = header.bands().size();
        SampleType type = header.bands().get(0).type();
        NpySource source = product.source(NpySource.class);
        String shape = (bands > 1 || product.redated() ? bands + ", " : "") + header.rows() + ", " + header.cols();
        if (source != null && source.axes() == 1 && header.cols() == 1) {
            shape = header.rows() + ",";
        } else if (source != null
                && !product.redated()
                && source.axes() == 3
                && source.header().bands().size() == 1) {
            shape = "1, " + shape;
        }
        String text = "{'descr': '" + (type.bytes() == 1 ? "|" : "<") + type.kind() + type.bytes()
                + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        int from = LENGTH_AT + Short.BYTES;
        text += " ".repeat(Math.floorMod(-(from + text.length() + 1), ALIGNMENT)) + "\n";
        ByteBuffer opening = ByteBuffer.allocate(from + text.length()).order(ByteOrder.LITTLE_ENDIAN);
        opening.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) text.length());
        opening.put(text.getBytes(StandardCharsets.ISO_8859_1));
        return new PlainRows(out, opening.array(), type);
    }
}
