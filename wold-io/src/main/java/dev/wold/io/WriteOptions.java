package dev.wold.io;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses how results are stored. What is not set follows the input and the format. Immutable. */
public final class WriteOptions {
    /** The type in which values are stored. */
    public enum Type {
        /** The input's own type and packing, to which values are rounded and clamped. Errors stay floating point. */
        KEEP,
        /** Real values in single precision. */
        FLOAT32,
        /** Real values in double precision. */
        FLOAT64
    }

    /** How a GeoTIFF or NetCDF file is compressed. NetCDF takes Deflate in place of ZSTD, which few of its readers have. */
    public enum Compression {
        /** Deflate, which every reader has. */
        DEFLATE,
        /** Zstandard, which is faster. */
        ZSTD,
        /** No compression, which for NetCDF is a classic file. */
        NONE
    }

    private static final WriteOptions DEFAULTS = new WriteOptions(null, null, false, false);

    private final @Nullable Type type;
    private final @Nullable Compression compression;
    private final boolean carry;
    private final boolean cog;

    private WriteOptions(@Nullable Type type, @Nullable Compression compression, boolean carry, boolean cog) {
        this.type = type;
        this.compression = compression;
        this.carry = carry;
        this.cog = cog;
    }

    /** Floating point that keeps every observed value, Deflate for GeoTIFF, and NetCDF of the input's version. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** The type of the values. */
    public WriteOptions withType(Type stored) {
        return new WriteOptions(stored, compression, carry, cog);
    }

    /** The compression. */
    public WriteOptions withCompress(Compression method) {
        return new WriteOptions(type, method, carry, cog);
    }

    /** Whether a NetCDF file's other variables, or a long table's other columns, are kept beside the values. */
    public WriteOptions withCarry(boolean others) {
        return new WriteOptions(type, compression, others, cog);
    }

    /** Whether a GeoTIFF is cloud-optimised: it then has overviews, and a layout that suits reading parts of it over HTTP. */
    public WriteOptions withCog(boolean optimised) {
        return new WriteOptions(type, compression, carry, optimised);
    }

    /** The choice of {@link #withType}. */
    public Optional<Type> type() {
        return Optional.ofNullable(type);
    }

    /** The choice of {@link #withCompress}. */
    public Optional<Compression> compress() {
        return Optional.ofNullable(compression);
    }

    /** The choice of {@link #withCarry}. */
    public boolean carry() {
        return carry;
    }

    /** The choice of {@link #withCog}. */
    public boolean cog() {
        return cog;
    }
}
