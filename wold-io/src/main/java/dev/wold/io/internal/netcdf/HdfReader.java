package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Unsupported;
import dev.wold.run.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Sees an HDF5 file as the NetCDF-4 variables that it holds. */
final class HdfReader implements Closeable {
    /** How the name of a variable starts that is named as an axis, and is not its coordinate. */
    static final String NAMESAKE = "_nc4_non_coord_";
    /** How the note starts on a dataset that only stands for an axis. */
    static final String BARE_AXIS = "This is a netCDF dimension but not";

    /** Texts are read when the file is opened, so there must not be many. */
    private static final int MAX_TEXTS = 1 << 16;

    private static final int MAX_DEPTH = 16;

    private static final String UNNAMED = "axis";

    private final Input input;
    private final HdfFile file;
    private final Map<Long, Dataset> datasetsByAddress = new TreeMap<>();
    private final Map<String, Dataset> unchecked = new HashMap<>();
    private final Set<Long> groups = new HashSet<>();

    HdfReader(Input input) {
        this.input = input;
        Path path = input.file()
                .orElseThrow(() -> new InputException(
                        "NetCDF-4 is read from local files only. Copy it here, or convert it to GeoTIFF."));
        this.file = guarded(() -> new HdfFile(path));
    }

    /** Whether an axis is one of plain HDF5, whose arrays are pictures with their first row on top. */
    static boolean isBare(Dimension axis) {
        return axis.name().matches(UNNAMED + "\\d+");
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
                    "It is damaged, or uses a feature of HDF5 that is not supported (" + reason
                            + "). Convert it with nccopy -k classic.",
                    problem);
        }
    }

    /** Leaves a variable to GDAL if the library lacks a filter for it, which it knows only by a registered number. */
    void requireFilters(String variable) throws Unsupported {
        Dataset dataset = unchecked.remove(variable);
        try {
            if (dataset != null) {
                dataset.getFilters();
            }
        } catch (HdfFilterException missing) {
            String number = String.valueOf(missing.getMessage()).replaceFirst("(?s).*id=(\\d+).*", "$1");
            String filter =
                    switch (number) {
                        case "4" -> "szip compression";
                        case "307" -> "bzip2 compression";
                        case "32001" -> "Blosc compression";
                        case "32015" -> "ZSTD compression";
                        default -> "a rare filter";
                    };
            throw (Unsupported) new Unsupported(NetcdfFormat.NAME + " with " + filter).initCause(missing);
        }
    }

    Contents contents() {
        return guarded(() -> {
            collect(file, 0);
            List<Variable> variables = new ArrayList<>();
            List<String> unread = new ArrayList<>();
            for (Dataset dataset : datasetsByAddress.values()) {
                HdfAttributes attributes = new HdfAttributes(file.getHdfBackingStorage(), dataset);
                if (!String.valueOf(attributes.value("NAME").orElse("")).startsWith(BARE_AXIS)) {
                    variable(dataset, attributes).ifPresentOrElse(variables::add, () -> unread.add(name(dataset)));
                }
            }
            return new Contents(variables, globalAttributes(), unread);
        });
    }

    /** These only describe the file. A variable's own say how to read its values, and so are never skipped. */
    private Map<String, Attribute> globalAttributes() {
        try {
            return guarded(() -> new HdfAttributes(file.getHdfBackingStorage(), file).shown());
        } catch (InputException unreadable) {
            input.warn(
                    "attributes-skipped", "Its global attributes could not be read, and are missing from the outputs.");
            return Map.of();
        }
    }

    private Optional<Variable> variable(Dataset dataset, HdfAttributes attributes) {
        List<Dimension> axes = dimensions(dataset, attributes);
        DataType kind = dataset.getDataType();
        SampleType type = HdfAttributes.type(kind);
        if (type != null || (kind instanceof StringData && kind.getSize() == 1)) {
            return Optional.of(
                    new Variable(name(dataset), axes, type, attributes.shown(), new HdfData(input, dataset, axes)));
        }
        try {
            return guarded(() -> dataset.getJavaType() != String.class || dataset.getSize() > MAX_TEXTS
                    ? Optional.empty()
                    : Optional.of(Variable.ofTexts(name(dataset), axes, attributes.shown(), texts(dataset))));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    private static List<String> texts(Dataset dataset) {
        return dataset.isEmpty()
                ? Collections.nCopies((int) dataset.getSize(), "")
                : HdfAttributes.items(dataset.getData()).map(String::valueOf).toList();
    }

    /** Links are not followed: they may lead to other files. */
    private void collect(Group group, int depth) {
        for (Node node : group.getChildren().values()) {
            if (node.isLink()) {
                continue;
            }
            if (node instanceof Dataset dataset) {
                datasetsByAddress.put(dataset.getAddress(), dataset);
                unchecked.put(name(dataset), dataset);
            } else if (node instanceof Group inner && depth < MAX_DEPTH && groups.add(inner.getAddress())) {
                collect(inner, depth + 1);
            }
        }
    }

    private static String name(Node node) {
        return node.getPath().substring(1).replace(NAMESAKE, "");
    }

    /** An axis is named after the dataset that it points to, or after the dataset itself if that is a coordinate. */
    private List<Dimension> dimensions(Dataset dataset, HdfAttributes attributes) {
        long[] lengths = dataset.getDimensionsAsLong();
        Object[] references = (Object[]) attributes.value("DIMENSION_LIST").orElse(new Object[0]);
        List<Dimension> axes = new ArrayList<>();
        for (int i = 0; i < lengths.length; i++) {
            Dataset scale = i < references.length && references[i] instanceof long[] addresses && addresses.length > 0
                    ? datasetsByAddress.get(addresses[0])
                    : null;
            scale = scale == null
                            && i == 0
                            && (lengths.length == 1 || attributes.value("CLASS").equals(Optional.of("DIMENSION_SCALE")))
                    ? dataset
                    : scale;
            boolean unlimited = scale != null && scale.getMaxSize().length > 0 && scale.getMaxSize()[0] < 0;
            axes.add(new Dimension(scale == null ? UNNAMED + i : name(scale), lengths[i], unlimited));
        }
        return axes;
    }

    @Override
    public void close() {
        file.close();
    }
}
