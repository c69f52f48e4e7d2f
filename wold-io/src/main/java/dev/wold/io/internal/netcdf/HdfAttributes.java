package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.SampleType;
import io.jhdf.AttributeImpl;
import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the attributes of an HDF5 object in the order in which they were made. */
final class HdfAttributes {
    private static final Set<String> BOOKKEEPING = Set.of(
            "CLASS",
            "NAME",
            "DIMENSION_LIST",
            "REFERENCE_LIST",
            "_Netcdf4Dimid",
            "_Netcdf4Coordinates",
            "_NCProperties",
            "_nc3_strict");

    private final Map<String, io.jhdf.api.Attribute> all = new LinkedHashMap<>();

    HdfAttributes(HdfBackingStorage file, Node node) {
        ObjectHeader header = ObjectHeader.readObjectHeader(file, node.getAddress());
        List<AttributeMessage> messages = new ArrayList<>(header.getMessagesOfType(AttributeMessage.class));
        for (AttributeInfoMessage info : header.getMessagesOfType(AttributeInfoMessage.class)) {
            if (info.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS) {
                FractalHeap heap = new FractalHeap(file, info.getFractalHeapAddress());
                new BTreeV2<AttributeNameForIndexedAttributesRecord>(file, info.getAttributeNameBTreeAddress())
                        .getRecords().stream()
                                .sorted(Comparator.comparingLong(
                                        AttributeNameForIndexedAttributesRecord::getCreationOrder))
                                .forEach(entry -> messages.add(
                                        new AttributeMessage(heap.object(entry.getHeapId()), file, entry.getFlags())));
            }
        }
        messages.forEach(message -> all.put(message.getName(), new AttributeImpl(file, node, message)));
    }

    /** The type of numbers, also of those that an enumeration names, or null for anything else. */
    static @Nullable SampleType type(DataType type) {
        if (type instanceof EnumDataType names) {
            return type(names.getBaseType());
        }
        if (type instanceof FixedPoint integer) {
            return SampleType.of(integer.isSigned() ? 'i' : 'u', type.getSize()).orElse(null);
        }
        return type instanceof FloatingPoint
                ? SampleType.of('f', type.getSize()).orElse(null)
                : null;
    }

    static ByteOrder order(DataType type) {
        if (type instanceof EnumDataType names) {
            return order(names.getBaseType());
        }
        return type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    }

    /** The items of a scalar or of an array of any depth. */
    static Stream<Object> items(Object data) {
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .mapToObj(i -> Array.get(data, i))
                        .flatMap(HdfAttributes::items)
                : Stream.of(data);
    }

    /** The library's value of an attribute. */
    Optional<Object> value(String name) {
        return Optional.ofNullable(all.get(name)).map(io.jhdf.api.Attribute::getData);
    }

    /** The numbers and texts that NetCDF shows. */
    Map<String, Attribute> shown() {
        Map<String, Attribute> shown = new LinkedHashMap<>();
        all.forEach((name, attribute) -> {
            if (!BOOKKEEPING.contains(name) && !attribute.isEmpty()) {
                convert(attribute).ifPresent(value -> shown.put(name, value));
            }
        });
        return shown;
    }

    private static Optional<Attribute> convert(io.jhdf.api.Attribute attribute) {
        DataType kind = attribute.getDataType();
        SampleType type = type(kind);
        if (type == null && !(kind instanceof StringData)) {
            return attribute.getJavaType() == String.class
                    ? Optional.of(Attribute.of(
                            items(attribute.getData()).map(String::valueOf).collect(Collectors.joining(" "))))
                    : Optional.empty();
        }
        ByteBuffer bytes = attribute.getBuffer().slice().order(order(kind));
        int size = kind.getSize();
        IntStream starts =
                IntStream.range(0, Math.toIntExact(attribute.getSize())).map(i -> i * size);
        if (type != null) {
            return Optional.of(Attribute.of(
                    type, starts.mapToDouble(at -> type.get(bytes, at)).toArray()));
        }
        // NetCDF declares its characters as ASCII, and fills them with UTF-8.
        return Optional.of(Attribute.of(starts.mapToObj(at -> {
                    byte[] text = new byte[Math.min(size, bytes.remaining())];
                    bytes.get(at, text);
                    return Attribute.decode(text);
                })
                .collect(Collectors.joining(size == 1 ? "" : " "))));
    }
}
