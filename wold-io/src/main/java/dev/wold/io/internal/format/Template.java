package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The layers that a result has, whatever quantity is written of them.
 *
 * @param header their shape, place and legends, and how the input stored them
 * @param origin the file whose form the result takes, if any, with a band of it for each layer
 * @param options what the user asked for
 */
public record Template(Header header, Product.@Nullable Origin origin, WriteOptions options) {
    /** That of an origin's bands, where {@code storage} says how each of the file's bands was read. */
    public static Template of(Product.Origin origin, List<Storage> storage, WriteOptions options) {
        Header own = origin.source().header();
        Header chosen = new Header(
                own.rows(),
                own.cols(),
                origin.bands().stream().map(storage::get).toList(),
                own.place(),
                origin.bands().stream().map(own.legends()::get).toList());
        return new Template(chosen, origin, options);
    }

    /** The same in the shape and place of the given grids, one for each layer. */
    public Template shapedLike(List<Grid> grids) {
        if (grids.size() != header.bands().size()) {
            throw new InputException(
                    "Give one grid for each of the " + header.bands().size() + " bands, not " + grids.size() + ".");
        }
        Grid first = grids.get(0);
        for (Grid grid : grids) {
            if (grid.rows() != first.rows() || grid.cols() != first.cols()) {
                throw new InputException("The bands of one file must all have the same shape.");
            }
        }
        boolean sameShape = first.rows() == header.rows() && first.cols() == header.cols();
        Georeference place = first.georeference().orElse(sameShape ? header.place() : null);
        return new Template(
                new Header(first.rows(), first.cols(), header.bands(), place, header.legends()), origin, options);
    }

    /** Other layers: for each, which of these it is stored and described as, and its own date. */
    public Template at(List<Integer> layers, List<Stamp> dates) {
        List<Legend> legends = IntStream.range(0, layers.size())
                .mapToObj(i -> header.legends().get(layers.get(i)).movedTo(dates.get(i)))
                .toList();
        Product.Origin file = origin;
        return new Template(
                new Header(
                        header.rows(),
                        header.cols(),
                        layers.stream().map(header.bands()::get).toList(),
                        header.place(),
                        legends),
                file == null
                        ? null
                        : new Product.Origin(
                                file.source(),
                                layers.stream().map(file.bands()::get).toList(),
                                file.input()),
                options);
    }

    /** The same with some of its layers. */
    public Template only(List<Integer> layers) {
        return new Template(
                new Header(
                        header.rows(),
                        header.cols(),
                        layers.stream().map(header.bands()::get).toList(),
                        header.place(),
                        layers.stream().map(header.legends()::get).toList()),
                origin == null
                        ? null
                        : new Product.Origin(
                                origin.source(),
                                layers.stream().map(origin.bands()::get).toList(),
                                origin.input(),
                                origin.redated()),
                options);
    }

    /** A file of one quantity. */
    public Product product(Raster.Content content) {
        return product(List.of(Quantity.of(content)));
    }

    /** A file that has all layers of one quantity, and then all of the next. */
    public Product product(List<Quantity> quantities) {
        boolean coloured = !header.legends().get(0).palette().isEmpty();
        List<Storage> storage = new ArrayList<>();
        List<Legend> legends = new ArrayList<>();
        for (Quantity quantity : quantities) {
            for (int layer = 0; layer < header.bands().size(); layer++) {
                Legend legend = header.legends().get(layer);
                storage.add(storage(header.bands().get(layer), legend, quantity.content()));
                Legend own = quantity.content() == Raster.Content.VALUES ? legend : legend.ofErrors();
                legends.add(quantity.hasUnit() ? own : own.in(""));
            }
        }
        Product product = new Product(
                new Header(header.rows(), header.cols(), storage, header.place(), legends),
                quantities,
                origin,
                options);
        return coloured ? product.ofClasses() : product;
    }

    /** A colour table is of use only with the integers that it colours. */
    private Storage storage(Storage stored, Legend legend, Raster.Content content) {
        WriteOptions.Type asked = options.type().orElse(legend.palette().isEmpty() ? null : WriteOptions.Type.KEEP);
        boolean real = asked == WriteOptions.Type.FLOAT32 || asked == WriteOptions.Type.FLOAT64;
        SampleType type = stored.type().widened();
        if (real) {
            type = asked == WriteOptions.Type.FLOAT32 ? SampleType.FLOAT32 : SampleType.FLOAT64;
        }
        if (content != Raster.Content.VALUES) {
            Storage errors = Storage.of(type).withNodata(stored.in(type).nodata());
            return content == Raster.Content.RESIDUALS || errors.marker() >= 0 ? Storage.of(type) : errors;
        }
        boolean keep = asked == WriteOptions.Type.KEEP && !stored.type().floating();
        return (real ? stored.unpacked() : stored).in(keep ? stored.type() : type);
    }
}
