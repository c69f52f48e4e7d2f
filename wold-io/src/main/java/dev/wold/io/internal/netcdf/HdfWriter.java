package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.SampleType;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Writes NetCDF-4: an HDF5 file of one group, with shuffled and deflated chunks. The library that reads HDF5 can write
 * neither an array that is not in memory nor the references by which NetCDF ties a variable to its axes. The comments
 * give sections of HDF5's format specification.
 */
final class HdfWriter implements Store {
    private static final int SUPERBLOCK_BYTES = 48;
    private static final int MAX_MESSAGE_BYTES = 65_535;
    /** Longer text would not fit in a message beside its name, and goes to the global heap. */
    private static final int LONG_TEXT_BYTES = 60_000;

    private static final int MIN_HEAP_BYTES = 4096;
    private static final int HEAP_ENTRY_BYTES = 16;
    private static final int DATASPACE = 1;
    private static final int LINK_INFO = 2;
    private static final int DATATYPE = 3;
    private static final int FILL_VALUE = 5;
    private static final int LINK = 6;
    private static final int LAYOUT = 8;
    private static final int GROUP_INFO = 10;
    private static final int FILTERS = 11;
    private static final int ATTRIBUTE = 12;
    private static final int ATTRIBUTE_INFO = 21;
    private static final long NOWHERE = HdfBytes.UNDEFINED;

    private final FileChannel out;
    private final Contents contents;
    private final List<Dimension> dimensions;
    /** The variables, and then one without values for each axis that has no coordinate. */
    private final List<Variable> datasets;

    private final List<BlockWriter> chunks = new ArrayList<>();
    private final List<HdfBytes> heap = new ArrayList<>();
    private final long[] addresses;
    private long heapAddress;
    private int lastWritten;

    HdfWriter(Contents contents, FileChannel out) throws IOException {
        this.out = out.position(SUPERBLOCK_BYTES);
        this.contents = contents;
        this.dimensions = contents.dimensions();
        this.datasets = new ArrayList<>(contents.variables());
        for (Dimension axis : dimensions) {
            if (datasets.stream().noneMatch(variable -> isScale(variable, axis))) {
                datasets.add(Variable.of(axis.name(), List.of(axis), SampleType.FLOAT32, Map.of(), new double[0]));
            }
        }
        for (Variable variable : datasets) {
            List<Dimension> axes = variable.dimensions();
            SampleType type = written(Objects.requireNonNullElse(variable.type(), SampleType.UINT8));
            long slabs = chunks.size() < contents.variables().size() ? variable.slabs() : 0;
            BlockWriter.Shape shape =
                    BlockWriter.Shape.of(type, slabs, (int) Variable.rows(axes), (int) Variable.cols(axes), 1);
            chunks.add(new BlockWriter(
                    out,
                    shape,
                    samples -> axes.isEmpty()
                            ? samples
                            : BlockWriter.deflate(shuffled(samples, type.bytes()), shape.level())));
        }
        this.addresses = new long[datasets.size()];
    }

    private static SampleType written(SampleType type) {
        return type == SampleType.FLOAT16 ? SampleType.FLOAT32 : type;
    }

    private static boolean isScale(Variable variable, Dimension axis) {
        return variable.name().equals(axis.name()) && variable.dimensions().equals(List.of(axis));
    }

    /** All first bytes of the samples, then all second bytes, and so on. */
    private static byte[] shuffled(byte[] samples, int size) {
        byte[] planes = new byte[samples.length];
        for (int plane = 0, to = 0; plane < size; plane++) {
            for (int from = plane; from < samples.length; from += size) {
                planes[to++] = samples[from];
            }
        }
        return planes;
    }

    @Override
    public void put(int variable, int slab, int row, double[] values) throws IOException {
        if (variable != lastWritten) {
            chunks.get(lastWritten).flush();
            lastWritten = variable;
        }
        chunks.get(variable).put(slab, row, values);
    }

    @Override
    public void finish() throws IOException {
        chunks.get(lastWritten).flush();
        long[] data = new long[datasets.size()];
        for (int i = 0; i < data.length; i++) {
            List<Dimension> axes = datasets.get(i).dimensions();
            data[i] = axes.isEmpty() ? chunks.get(i).offset(0) : new ChunkTree(axes, chunks.get(i)).write(out);
        }
        // Headers refer to each other, but their sizes do not depend on where they lie. A first pass finds that.
        long root = out.position();
        headers(root, data);
        long end =
                BlockWriter.write(out, root, ByteBuffer.wrap(headers(root, data).toArray()));
        HdfBytes superblock = new HdfBytes()
                .add(1, 0x89)
                .add("HDF\r\n\032\n")
                .add(1, 2, Long.BYTES, Long.BYTES, 0)
                .add(8, 0, NOWHERE, end, root);
        BlockWriter.write(out, 0, ByteBuffer.wrap(superblock.withChecksum().toArray()));
    }

    private HdfBytes headers(long root, long[] data) {
        heap.clear();
        HdfBytes all = group();
        for (int i = 0; i < datasets.size(); i++) {
            addresses[i] = root + all.size();
            all.add(dataset(i, data[i]));
        }
        heapAddress = root + all.size();
        return all.add(globalHeap());
    }

    /** The links keep their order of creation (IV.A.2.c and g), without which NetCDF opens a file only to read. */
    private HdfBytes group() {
        HdfBytes messages = new HdfBytes();
        message(messages, LINK_INFO, 0, new HdfBytes().add(1, 0, 3).add(8, datasets.size(), NOWHERE, NOWHERE, NOWHERE));
        message(messages, GROUP_INFO, 0, new HdfBytes().add(1, 0, 0));
        for (int i = 0; i < datasets.size(); i++) {
            Variable variable = datasets.get(i);
            boolean namesake = dimensions.stream()
                    .anyMatch(axis -> axis.name().equals(variable.name()) && !isScale(variable, axis));
            HdfBytes name = new HdfBytes().add((namesake ? HdfReader.NAMESAKE : "") + variable.name());
            HdfBytes link = new HdfBytes().add(1, 1, 0x15).add(8, i).add(1, 1).add(2, name.size());
            message(messages, LINK, 0, link.add(name).add(8, addresses[i]));
        }
        return header(messages, attributes(contents.attributes()));
    }

    private HdfBytes dataset(int number, long data) {
        Variable variable = datasets.get(number);
        List<Dimension> axes = variable.dimensions();
        BlockWriter.Shape shape = chunks.get(number).shape();
        SampleType type = shape.type();
        HdfBytes messages = new HdfBytes();
        message(messages, DATASPACE, 0, HdfBytes.space(axes));
        message(messages, DATATYPE, 0, variable.type() == null ? HdfBytes.textType(1) : HdfBytes.numberType(type));
        List<Double> fill = variable.type() == null ? List.of() : variable.numbers("_FillValue");
        HdfBytes filling = new HdfBytes().add(1, 3, (axes.isEmpty() ? 0x0a : 0x0b) + (fill.size() == 1 ? 0x20 : 0));
        message(
                messages,
                FILL_VALUE,
                0,
                fill.size() == 1 ? filling.add(4, type.bytes()).add(type, fill) : filling);
        if (axes.isEmpty()) {
            message(messages, LAYOUT, 0, new HdfBytes().add(1, 3, 1).add(8, data, type.bytes()));
        } else {
            HdfBytes shuffle = new HdfBytes().add(1, 2, 2).add(2, 2, 1, 1).add(4, type.bytes());
            message(messages, FILTERS, 0, shuffle.add(2, 1, 1, 1).add(4, shape.level()));
            HdfBytes layout = new HdfBytes().add(1, 3, 2, axes.size() + 1L).add(8, data);
            message(messages, LAYOUT, 0, layout.add(4, new ChunkTree(axes, chunks.get(number)).sides()));
        }
        List<HdfBytes> attributes = attributes(variable.attributes());
        if (axes.size() == 1 && isScale(variable, axes.get(0))) {
            attributes.addAll(scale(axes.get(0), number < contents.variables().size()));
        } else if (!axes.isEmpty()) {
            HdfBytes references = new HdfBytes();
            for (Dimension axis : axes) {
                references.add(inHeap(1, new HdfBytes().add(8, addresses[scaleOf(axis)])));
            }
            attributes.add(HdfBytes.attribute("DIMENSION_LIST", HdfBytes.referencesType(), axes.size(), references));
        }
        return header(messages, attributes);
    }

    private int scaleOf(Dimension axis) {
        int number = 0;
        while (!isScale(datasets.get(number), axis)) {
            number++;
        }
        return number;
    }

    /** The attributes that make a dataset a dimension scale, and list the datasets that use it. */
    private List<HdfBytes> scale(Dimension axis, boolean coordinate) {
        Map<String, Attribute> marks = new LinkedHashMap<>();
        marks.put("CLASS", Attribute.of("DIMENSION_SCALE\0"));
        String bare = String.format(Locale.ROOT, "%s a netCDF variable.%10d", HdfReader.BARE_AXIS, axis.length());
        marks.put("NAME", Attribute.of((coordinate ? axis.name() : bare) + '\0'));
        List<HdfBytes> attributes = attributes(marks);
        HdfBytes integer = HdfBytes.numberType(SampleType.INT32);
        attributes.add(
                HdfBytes.attribute("_Netcdf4Dimid", integer, -1, new HdfBytes().add(4, dimensions.indexOf(axis))));
        HdfBytes users = new HdfBytes();
        for (int user = 0; user < datasets.size(); user++) {
            List<Dimension> axes = datasets.get(user).dimensions();
            for (int at = 0; at < axes.size(); at++) {
                if (axes.get(at).equals(axis) && !isScale(datasets.get(user), axis)) {
                    users.add(8, addresses[user], at);
                }
            }
        }
        if (users.size() > 0) {
            attributes.add(HdfBytes.attribute("REFERENCE_LIST", HdfBytes.userType(), users.size() / 16, users));
        }
        return attributes;
    }

    private List<HdfBytes> attributes(Map<String, Attribute> attributes) {
        List<HdfBytes> messages = new ArrayList<>();
        attributes.forEach((name, attribute) -> {
            HdfBytes text = new HdfBytes().add(attribute.text().isEmpty() ? "\0" : attribute.text());
            if (attribute.type() != null) {
                SampleType type = written(attribute.type());
                List<Double> numbers = attribute.numbers();
                messages.add(HdfBytes.attribute(
                        name, HdfBytes.numberType(type), numbers.size(), new HdfBytes().add(type, numbers)));
            } else if (text.size() > LONG_TEXT_BYTES) {
                messages.add(HdfBytes.attribute(name, HdfBytes.heapTextType(), 1, inHeap(text.size(), text)));
            } else {
                messages.add(HdfBytes.attribute(name, HdfBytes.textType(text.size()), -1, text));
            }
        });
        return messages;
    }

    /** An object header of version 2 (IV.A.1.b), whose attributes keep their order. */
    private static HdfBytes header(HdfBytes messages, List<HdfBytes> attributes) {
        HdfBytes info = new HdfBytes().add(1, 0, 3).add(2, attributes.size()).add(8, NOWHERE, NOWHERE, NOWHERE);
        message(messages, ATTRIBUTE_INFO, 0, info);
        for (int i = 0; i < attributes.size(); i++) {
            message(messages, ATTRIBUTE, i, attributes.get(i));
        }
        return new HdfBytes()
                .add("OHDR")
                .add(1, 2, 0x0e)
                .add(4, messages.size())
                .add(messages)
                .withChecksum();
    }

    private static void message(HdfBytes messages, int type, int order, HdfBytes body) {
        if (body.size() > MAX_MESSAGE_BYTES) {
            throw new InputException(
                    "An attribute has too many numbers for a compressed NetCDF file. Use {@compress none}.");
        }
        messages.add(1, type).add(2, body.size()).add(1, 0).add(2, order).add(body);
    }

    /** Puts a sequence of values in the global heap, and returns what stands for it. */
    private HdfBytes inHeap(int count, HdfBytes values) {
        heap.add(values);
        return new HdfBytes().add(4, count).add(8, heapAddress).add(4, heap.size());
    }

    /** One collection (III.E), which ends in an entry for its free space. */
    private HdfBytes globalHeap() {
        HdfBytes entries = new HdfBytes();
        for (int i = 0; i < heap.size(); i++) {
            entries.add(8, i + 1L, heap.get(i).size()).add(heap.get(i));
            entries.padTo((entries.size() + Long.BYTES - 1) / Long.BYTES * Long.BYTES);
        }
        int size = Math.max(MIN_HEAP_BYTES, entries.size() + 2 * HEAP_ENTRY_BYTES);
        HdfBytes collection = new HdfBytes().add("GCOL").add(4, 1).add(8, size).add(entries);
        return collection.add(8, 0, (long) size - collection.size()).padTo(size);
    }
}
