package dev.wold.predict.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.predict.FillOptions;
import org.junit.jupiter.api.Test;

class TileChoiceTest {
    private static final Heap SMALL = new Heap(1L << 30);
    private static final Heap AMPLE = new Heap(64L << 30);

    @Test
    void aGridIsTiledPastTheHeapOrPastFourMillionCells() {
        FillOptions options = FillOptions.defaults();

        assertThat(TileChoice.of(1000, 1000, options, SMALL).count()).isOne();
        assertThat(TileChoice.of(2048, 2048, options, SMALL).count()).isGreaterThan(1);
        assertThat(TileChoice.of(2048, 2048, options, AMPLE).count()).isOne();
        assertThat(TileChoice.of(2048, 2049, options, AMPLE).count()).isGreaterThan(1);
    }

    @Test
    void anOptionThatTilesRefuseKeepsAGridWholeWhileItFits() {
        FillOptions inParts = FillOptions.defaults().withDecompose(true);

        assertThat(TileChoice.of(3000, 3000, inParts, AMPLE).count()).isOne();
        assertThat(TileChoice.of(3000, 3000, FillOptions.defaults().withMaxDistance(2000), AMPLE)
                        .count())
                .isOne();
        assertThatThrownBy(() -> TileChoice.of(5000, 5000, inParts, AMPLE)).hasMessageContaining("whole grid at once");
        assertThatThrownBy(() -> TileChoice.of(3000, 3000, inParts, SMALL)).hasMessageContaining("whole grid at once");
    }
}
