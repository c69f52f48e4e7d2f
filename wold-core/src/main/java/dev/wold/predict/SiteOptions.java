package dev.wold.predict;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.util.Optional;

/** How many sites are chosen, and among which cells. Immutable: each {@code with} method returns a changed copy. */
public final class SiteOptions {
    private static final int MOST_SITES = 1000;

    private final int count;
    private final boolean drop;
    private final Optional<Grid> mask;
    private final FillOptions fill;

    private SiteOptions(int count, boolean drop, Optional<Grid> mask, FillOptions fill) {
        this.count = count;
        this.drop = drop;
        this.mask = mask;
        this.fill = fill;
    }

    /** The one gap most worth measuring, under the default fit. */
    public static SiteOptions defaults() {
        return new SiteOptions(1, false, Optional.empty(), FillOptions.defaults());
    }

    /** Sets the number of sites. */
    public SiteOptions withCount(int count) {
        if (count < 1 || count > MOST_SITES) {
            throw new InputException("{@count} takes from 1 to " + MOST_SITES + " sites, not " + count + ".");
        }
        return new SiteOptions(count, drop, mask, fill);
    }

    /** Sets whether observed cells are chosen to be given up, instead of gaps to be measured. */
    public SiteOptions withDrop(boolean drop) {
        return new SiteOptions(count, drop, mask, fill);
    }

    /** Sets a grid of the same shape whose zeros and gaps cannot be sites. They are still used, and still summed over. */
    public SiteOptions withMask(Grid mask) {
        return new SiteOptions(count, drop, Optional.of(mask), fill);
    }

    /**
     * Sets the model or its fit. The variance is summed over the gaps that these options would fill, so their own mask
     * is the command line's {@code --region}.
     */
    public SiteOptions withFill(FillOptions fill) {
        return new SiteOptions(count, drop, mask, fill);
    }

    /** The number of sites. */
    public int count() {
        return count;
    }

    /** Whether observed cells are chosen to be given up. */
    public boolean drop() {
        return drop;
    }

    /** The grid whose zeros and gaps cannot be sites. */
    public Optional<Grid> mask() {
        return mask;
    }

    /** The model or its fit, and the gaps that count. */
    public FillOptions fill() {
        return fill;
    }
}
