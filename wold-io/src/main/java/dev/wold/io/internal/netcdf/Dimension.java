package dev.wold.io.internal.netcdf;

/** A named axis. */
record Dimension(String name, long length, boolean unlimited) {
    Dimension resized(long other) {
        return new Dimension(name, other, unlimited);
    }
}
