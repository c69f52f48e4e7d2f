package dev.wold.io.internal.netcdf;

import java.io.IOException;

/** A NetCDF file of either version that is being written. Its variables are numbered as in its {@link Contents}. */
interface Store {
    /** Adds a row of stored values. The rows of a slab come in order, from the top or from the bottom. */
    void put(int variable, int slab, int row, double[] values) throws IOException;

    /** Writes the header. Until then, the numbers of an attribute may still change, though not their count. */
    void finish() throws IOException;
}
