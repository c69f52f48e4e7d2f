package dev.wold.internal.numeric;

/** Bluestein's transform of an awkward length, as a convolution of a quick one. Rows are laid out as in RowFft. */
final class ChirpFft {
    private final int length;
    private final RowFft padded;
    private final double[] cos;
    private final double[] sin;
    private final double[][] kernelRe;
    private final double[][] kernelIm;

    ChirpFft(int length) {
        int size = RowFft.quickLength(2 * length - 1);
        this.length = length;
        this.padded = new RowFft(size);
        this.cos = new double[length];
        this.sin = new double[length];
        this.kernelRe = new double[size][1];
        this.kernelIm = new double[size][1];
        for (int t = 0; t < length; t++) {
            double angle = Math.PI * (double) ((long) t * t % (2L * length)) / length;
            cos[t] = Math.cos(angle);
            sin[t] = -Math.sin(angle);
            for (int at : new int[] {t, (size - t) % size}) {
                kernelRe[at][0] = cos[t] / size;
                kernelIm[at][0] = -sin[t] / size;
            }
        }
        padded.forward(kernelRe, kernelIm);
    }

    void forward(double[][] re, double[][] im) {
        int size = kernelRe.length;
        int lanes = re[0].length;
        double[][] wideRe = new double[size][];
        double[][] wideIm = new double[size][];
        for (int t = 0; t < size; t++) {
            wideRe[t] = t < length ? re[t] : new double[lanes];
            wideIm[t] = t < length ? im[t] : new double[lanes];
        }
        modulate(wideRe, wideIm);
        padded.forward(wideRe, wideIm);
        for (int t = 0; t < size; t++) {
            RowFft.rotate(wideRe[t], wideIm[t], kernelRe[t][0], kernelIm[t][0]);
        }
        padded.inverse(wideRe, wideIm);
        modulate(wideRe, wideIm);
        System.arraycopy(wideRe, 0, re, 0, length);
        System.arraycopy(wideIm, 0, im, 0, length);
    }

    private void modulate(double[][] re, double[][] im) {
        for (int t = 0; t < length; t++) {
            RowFft.rotate(re[t], im[t], cos[t], sin[t]);
        }
    }
}
