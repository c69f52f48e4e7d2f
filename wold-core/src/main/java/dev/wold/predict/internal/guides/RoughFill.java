package dev.wold.predict.internal.guides;

/** A layer with a rough fill in its gaps, in standardised units, and how uncertain that fill is. */
final class RoughFill {
    /** Variances are kept in one byte each, at so many steps to a doubling. */
    private static final int STEPS = 6;

    private static final int CODE_OF_ONE = 225;
    private static final float[] VARIANCES = new float[256];

    static {
        for (int code = 1; code < VARIANCES.length; code++) {
            VARIANCES[code] = (float) Math.pow(2, (double) (code - CODE_OF_ONE) / STEPS);
        }
    }

    final ScaledLayer layer;
    final float[] values;
    /** The variance of the layer's own field, as a multiple of the stack's shape. */
    final double noise;

    private final byte[] codes;

    /** The observed values alone, with the mean in any gaps. */
    RoughFill(ScaledLayer layer) {
        this(layer, layer.values, new float[0], 1);
    }

    RoughFill(ScaledLayer layer, float[] values, float[] variances, double noise) {
        this.layer = layer;
        this.values = values;
        this.noise = noise;
        this.codes = new byte[variances.length];
        for (int cell = 0; cell < codes.length; cell++) {
            if (variances[cell] > 0) {
                long code = CODE_OF_ONE + Math.round(STEPS * Math.log(variances[cell]) / Math.log(2));
                codes[cell] = (byte) Math.max(1, Math.min(VARIANCES.length - 1, code));
            }
        }
    }

    /** The error variance at a cell: 0 where it was observed. */
    float variance(int cell) {
        return codes.length == 0 ? 0 : VARIANCES[codes[cell] & 0xFF];
    }
}
