package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/**
 * Puts a TIFF in the order of a cloud-optimised GeoTIFF: all directories, then the tiles from the smallest overview up to
 * the full image. As in GDAL's, a note at the start says so, and each tile lies between its size and its last four bytes.
 */
final class CloudLayout {
    private static final String PROMISES =
            "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n"
                    + "BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";
    private static final int BYTES_AT_ONCE = 1 << 20;

    private CloudLayout() {}

    /** Takes the full image and then its overviews, whose tiles lie in the file in any order. */
    static void write(List<TiledImage> images, FileChannel out) throws IOException {
        for (TiledImage image : images) {
            image.tiles().flush();
        }
        // The new file is put together after the old one, and then moved down over it.
        long base = out.size();
        Input old = new Input(out, "", null);
        DirectoryWriter first = images.get(0).tags();
        String note =
                String.format(Locale.ROOT, "GDAL_STRUCTURAL_METADATA_SIZE=%06d bytes\n%s", PROMISES.length(), PROMISES);
        long[] directories = new long[images.size() + 1];
        long noted = (long) first.signatureSize() + note.length();
        long end = noted + noted % 2;
        for (int i = 0; i < images.size(); i++) {
            directories[i] = end;
            end += images.get(i).tags().size();
        }
        long after = BlockWriter.write(out, base, first.signature(directories[0]));
        BlockWriter.write(out, after, ByteBuffer.wrap((note + '\0').getBytes(StandardCharsets.US_ASCII)));
        for (int i = images.size() - 1; i >= 0; i--) {
            BlockWriter tiles = images.get(i).tiles();
            long[] positions = new long[tiles.shape().blocks()];
            for (int tile = 0; tile < positions.length; tile++) {
                positions[tile] = end + Integer.BYTES;
                end = BlockWriter.write(
                                out,
                                base + end,
                                framed(old.read(tiles.offset(tile), tiles.size(tile))
                                        .array()))
                        - base;
            }
            images.get(i).listTiles(tile -> positions[tile]);
            BlockWriter.write(
                    out, base + directories[i], images.get(i).tags().toBytes(directories[i], directories[i + 1]));
        }
        Input both = new Input(out, "", null);
        for (long moved = 0; moved < end; ) {
            moved = BlockWriter.write(out, moved, both.read(base + moved, Math.min(BYTES_AT_ONCE, end - moved)));
        }
        out.truncate(end);
    }

    private static ByteBuffer framed(byte[] tile) {
        return ByteBuffer.allocate(tile.length + 2 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(tile.length)
                .put(tile)
                .put(tile, tile.length - Integer.BYTES, Integer.BYTES)
                .flip();
    }
}
