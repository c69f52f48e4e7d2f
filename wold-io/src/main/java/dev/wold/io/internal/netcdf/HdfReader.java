package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.SampleType;
import dev.wold.run.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.Closeable;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sees an HDF5 file as the NetCDF-4 variables that it holds. */
final class HdfReader implements Closeable {
    private static final Set<String> BOOKKEEPING = Set.of(
            "CLASS",
            "NAME",
            "DIMENSION_LIST",
            "REFERENCE_LIST",
            "_Netcdf4Dimid",
            "_Netcdf4Coordinates",
            "_NCProperties",
            "_nc3_strict");
    private static final int MAX_DEPTH = 16;

    private final Input input;
    private final HdfFile file;
    private final Map<Long, Dataset> datasetsByAddress = new LinkedHashMap<>();
    private final Set<Long> groups = new HashSet<>();

    HdfReader(Input input) {
        this.input = input;
        Path path = input.file()
                .orElseThrow(() -> new InputException(
                        "NetCDF-4 is read from local files only. Copy it here, or convert it to GeoTIFF."));
        this.file = guarded(() -> new HdfFile(path));
    }

    /** The library trusts the sizes in a file, so damage shows as any exception, or as running out of heap or stack. */
    static <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException problem) {
            throw problem;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError problem) {
            String reason =
                    String.valueOf(problem.getMessage()).lines().findFirst().orElse("");
            throw new InputException(
                    "It is damaged, or uses a feature of HDF5 that is not supported (" + withFilterNamed(reason)
                            + "). Convert it with nccopy -k classic.",
                    problem);
        }
    }

    /** The library knows a missing filter only by its registered number. */
    private static String withFilterNamed(String reason) {
        String number = reason.contains("filter is not available") ? reason.replaceFirst(".*id=", "") : "";
        return switch (number) {
            case "4" -> "szip compression";
            case "307" -> "bzip2 compression";
            case "32001" -> "Blosc compression";
            case "32015" -> "ZSTD compression";
            default -> reason;
        };
    }

    Contents contents() {
        return guarded(() -> {
            collect(file, 0);
            List<Variable> variables = new ArrayList<>();
            for (Dataset dataset : datasetsByAddress.values()) {
                io.jhdf.api.Attribute name = dataset.getAttribute("NAME");
                if (name == null || !String.valueOf(name.getData()).startsWith("This is a netCDF dimension but not")) {
                    List<Dimension> axes = dimensions(dataset);
                    variables.add(new Variable(
                            name(dataset),
                            axes,
                            type(dataset.getDataType()),
                            attributes(dataset),
                            new HdfData(input, dataset, axes)));
                }
            }
            return new Contents(variables, attributes(file));
        });
    }

    /** Links are not followed: they may lead to other files. */
    private void collect(Group group, int depth) {
        for (Node node : group.getChildren().values()) {
            if (node.isLink()) {
                continue;
            }
            if (node instanceof Dataset dataset) {
                datasetsByAddress.put(dataset.getAddress(), dataset);
            } else if (node instanceof Group inner && depth < MAX_DEPTH && groups.add(inner.getAddress())) {
                collect(inner, depth + 1);
            }
        }
    }

    private static String name(Node node) {
        return node.getPath().substring(1).replace("_nc4_non_coord_", "");
    }

    /** An axis is named after the dataset that it points to, or after the dataset itself if that is a coordinate. */
    private List<Dimension> dimensions(Dataset dataset) {
        long[] lengths = dataset.getDimensionsAsLong();
        io.jhdf.api.Attribute list = dataset.getAttribute("DIMENSION_LIST");
        Object[] references = list == null ? new Object[0] : (Object[]) list.getData();
        List<Dimension> axes = new ArrayList<>();
        for (int i = 0; i < lengths.length; i++) {
            Dataset scale = i < references.length && references[i] instanceof long[] addresses && addresses.length > 0
                    ? datasetsByAddress.get(addresses[0])
                    : null;
            scale = scale == null && lengths.length == 1 ? dataset : scale;
            boolean unlimited = scale != null && scale.getMaxSize().length > 0 && scale.getMaxSize()[0] < 0;
            axes.add(new Dimension(scale == null ? "axis" + i : name(scale), lengths[i], unlimited));
        }
        return axes;
    }

    private static @Nullable SampleType type(DataType type) {
        if (type instanceof FixedPoint integer) {
            return SampleType.of(integer.isSigned() ? 'i' : 'u', type.getSize()).orElse(null);
        }
        return type instanceof FloatingPoint
                ? SampleType.of('f', type.getSize()).orElse(null)
                : null;
    }

    private static Map<String, Attribute> attributes(Node node) {
        Map<String, Attribute> attributes = new TreeMap<>();
        node.getAttributes().forEach((name, attribute) -> {
            if (BOOKKEEPING.contains(name) || attribute.isEmpty()) {
                return;
            }
            SampleType type = type(attribute.getDataType());
            if (type != null) {
                attributes.put(
                        name,
                        Attribute.of(
                                type,
                                items(attribute.getData())
                                        .mapToDouble(item -> ((Number) item).doubleValue())
                                        .toArray()));
            } else if (attribute.getJavaType() == String.class) {
                attributes.put(
                        name,
                        Attribute.of(
                                items(attribute.getData()).map(String::valueOf).collect(Collectors.joining(" "))));
            }
        });
        return attributes;
    }

    /** The items of a scalar or of an array of any depth. */
    static Stream<Object> items(Object data) {
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data))
                        .mapToObj(i -> Array.get(data, i))
                        .flatMap(HdfReader::items)
                : Stream.of(data);
    }

    @Override
    public void close() {
        file.close();
    }
}
