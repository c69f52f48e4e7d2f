package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.grid.Grid;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Window;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The values of a rectangle of a scene, row after row, on their way between tasks. */
@DefaultSerializer(JavaSerializer.class)
record Piece(Window area, double[] values) implements Serializable {
    /** A rectangle of gaps. */
    static Piece empty(Window area) {
        double[] values = new double[area.size()];
        Arrays.fill(values, Double.NaN);
        return new Piece(area, values);
    }

    /** The layer of which these pieces are known. */
    static LayerSource layer(Iterable<Piece> pieces) {
        return window -> {
            Piece whole = empty(window);
            pieces.forEach(whole::take);
            return new Patch(whole.grid(), Optional.empty(), List.of());
        };
    }

    /** The part within a rectangle, which may have no cells. */
    Piece within(Window other) {
        Piece part = empty(area.within(other));
        part.take(this);
        return part;
    }

    private void take(Piece other) {
        Window shared = area.within(other.area);
        for (int r = shared.top(); r < shared.bottom() && shared.width() > 0; r++) {
            System.arraycopy(
                    other.values,
                    other.area.index(r, shared.left()),
                    values,
                    area.index(r, shared.left()),
                    shared.width());
        }
    }

    Grid grid() {
        return Grid.of(area.height(), area.width(), values);
    }
}
