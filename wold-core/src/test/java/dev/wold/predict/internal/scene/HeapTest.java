package dev.wold.predict.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.predict.FillOptions;
import org.junit.jupiter.api.Test;

class HeapTest {
    private static final Heap SMALL = new Heap(1L << 30);
    private static final Heap AMPLE = new Heap(64L << 30);

    @Test
    void aGridIsTiledPastTheHeapOrPastFourMillionCells() {
        FillOptions options = FillOptions.defaults();

        assertThat(SMALL.tiling(1000, 1000, options)).isEmpty();
        assertThat(SMALL.tiling(2048, 2048, options)).isPresent();
        assertThat(AMPLE.tiling(2048, 2048, options)).isEmpty();
        assertThat(AMPLE.tiling(2048, 2049, options)).isPresent();
    }

    @Test
    void anOptionThatTilesRefuseKeepsAGridWholeWhileItFits() {
        FillOptions inParts = FillOptions.defaults().withDecompose(true);

        assertThat(AMPLE.tiling(3000, 3000, inParts)).isEmpty();
        assertThat(AMPLE.tiling(3000, 3000, FillOptions.defaults().withMaxDistance(2000)))
                .isEmpty();
        assertThat(AMPLE.tiling(5000, 5000, inParts)).isPresent();
        assertThat(SMALL.tiling(3000, 3000, inParts)).isPresent();
    }
}
