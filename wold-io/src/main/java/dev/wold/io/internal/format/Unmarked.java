package dev.wold.io.internal.format;

import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes integers that have no NoData. Whether any gap remains, and which value is free to mark it, is known only after
 * the last row, so the rows wait in a file until then. If no value is free they are written as floating point.
 */
final class Unmarked implements Format.Rows {
    /** The values at one end of a type that are tried as markers, which is all of a byte's. */
    private static final int CANDIDATES = 256;

    private final Format.Streamed format;
    private final Product product;
    private final FileChannel out;
    private final FileChannel waiting;
    private final SampleType carrier;
    private final Format.Rows spool;
    private final boolean[] taken = new boolean[CANDIDATES];
    private boolean gaps;

    Unmarked(Format.Streamed format, Product product, FileChannel out, FileChannel waiting) throws IOException {
        this.format = format;
        this.product = product;
        this.out = out;
        this.waiting = waiting;
        this.carrier = Storage.commonType(product.header().bands()).widened();
        this.spool = new PlainRows(waiting, new byte[0], carrier);
    }

    /** Markers are customarily the greatest unsigned value and the least signed one. */
    private static double candidate(SampleType type, int number) {
        return type.kind() == 'u' ? type.greatest() - number : type.least() + number;
    }

    @Override
    public void put(int band, int row, double[] stored) throws IOException {
        Storage storage = product.header().bands().get(band);
        double first = candidate(storage.type(), 0);
        for (int i = 0; !storage.holdsGaps() && i < stored.length; i++) {
            double distance = Math.abs(stored[i] - first);
            gaps |= Double.isNaN(distance);
            if (distance < CANDIDATES) {
                taken[(int) distance] = true;
            }
        }
        spool.put(band, row, stored);
    }

    @Override
    public void finish() throws IOException {
        spool.finish();
        Product settled = settled();
        Header header = settled.header();
        Format.Rows rows = format.start(settled, out);
        Input spooled = new Input(waiting, "", null);
        for (int band = 0; band < header.bands().size(); band++) {
            double marker = header.bands().get(band).marker();
            long start = (long) band * header.rows() * header.cols() * carrier.bytes();
            for (int row = 0; row < header.rows(); row++) {
                double[] stored = spooled.samples(
                        start, header.cols(), new Window(row, 0, 1, header.cols()), carrier, ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < stored.length; i++) {
                    stored[i] = Double.isNaN(stored[i]) ? marker : stored[i];
                }
                rows.put(band, row, stored);
            }
        }
        rows.finish();
    }

    private Product settled() {
        OptionalInt free = IntStream.range(0, CANDIDATES).filter(i -> !taken[i]).findFirst();
        Product marked = free.isPresent() && (gaps || format.assumesMarkers())
                ? changed(band -> band.withNodata(List.of(candidate(band.type(), free.getAsInt()))))
                : product;
        if (!gaps || marked.header().bands().stream().allMatch(Storage::holdsGaps)) {
            return marked;
        }
        product.warn(
                "type-widened",
                "Gaps remain, which its integers have no way to mark in this output, so they were written as floating point.");
        return changed(band -> band.in(band.type().widened()));
    }

    private Product changed(UnaryOperator<Storage> change) {
        List<Storage> bands = product.header().bands().stream()
                .map(band -> band.holdsGaps() ? band : change.apply(band))
                .toList();
        return product.stored(format.storage(product.stored(bands)));
    }
}
