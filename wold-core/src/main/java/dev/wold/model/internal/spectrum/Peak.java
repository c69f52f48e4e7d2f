package dev.wold.model.internal.spectrum;

/**
 * How sharp a spectrum is at the origin, and whether ridges run out from there. A field that hardly changes down its rows
 * has one along {@code λ1 = 0}.
 *
 * @param width the distance from the origin within which {@code log f} stays nearly level
 * @param rowRidge whether there is a narrow ridge along {@code λ1 = 0}
 * @param colRidge the same along {@code λ2 = 0}
 */
record Peak(double width, boolean rowRidge, boolean colRidge) {
    private static final double BROAD = 0.4;

    /** No peak that a uniform mesh would miss. */
    static final Peak NONE = new Peak(BROAD, false, false);

    private static final double LEVEL = 0.7;
    private static final int PROBES = 28;

    /** The probe, at about 0.05, within which a ridge must fall off to count as narrow. */
    private static final int NARROW = PROBES - 3;

    static Peak of(Spectrum spectrum) {
        double[] radii = new double[PROBES];
        for (int i = 0; i < PROBES; i++) {
            radii[i] = BROAD * Math.exp(i + 1.0 - PROBES);
        }
        double[] log = spectrum.on(Mesh.mirrored(radii, radii)).log();
        int far = PROBES - 1;
        for (int i = 1; i < PROBES; i++) {
            if (differ(log, 0, at(0, i))
                    || differ(log, 0, at(i, 0))
                    || differ(log, 0, at(i, i))
                    || differ(log, 0, at(i, PROBES + i))) {
                return new Peak(
                        radii[i - 1],
                        differ(log, at(0, far), at(NARROW, far)),
                        differ(log, at(far, 0), at(far, NARROW)));
            }
        }
        return NONE;
    }

    private static int at(int row, int col) {
        return 2 * PROBES * row + col;
    }

    private static boolean differ(double[] log, int one, int other) {
        return !(Math.abs(log[one] - log[other]) < LEVEL);
    }
}
