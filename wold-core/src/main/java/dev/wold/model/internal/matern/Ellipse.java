package dev.wold.model.internal.matern;

/** The squared distance {@code d²} of a lag in units of the range, or the matching form of a frequency. */
final class Ellipse {
    final double range;
    final double stretch;

    /** The form is {@code down·a² + 2·mixed·a·b + across·b²}. */
    final double down;

    final double mixed;
    final double across;

    private final double angle;
    private final double cos;
    private final double sin;
    private final double along;
    private final double athwart;

    /** −1 for lags, which the range divides, and 1 for frequencies, which it multiplies. */
    private final int power;

    Ellipse(double range, double stretch, double angle) {
        this(range, stretch, angle, -1);
    }

    private Ellipse(double range, double stretch, double angle, int power) {
        this.range = range;
        this.stretch = stretch;
        this.angle = angle;
        this.power = power;
        this.cos = Math.cos(angle);
        this.sin = Math.sin(angle);
        this.along = Math.pow(range * range * Math.exp(stretch), power);
        this.athwart = Math.pow(range * range * Math.exp(-stretch), power);
        this.down = along * cos * cos + athwart * sin * sin;
        this.mixed = (along - athwart) * cos * sin;
        this.across = along * sin * sin + athwart * cos * cos;
    }

    /** The inverse form, which the Fourier transform of a function of this one depends on. */
    Ellipse dual() {
        return new Ellipse(range, stretch, angle, -power);
    }

    double determinant() {
        return along * athwart;
    }

    double at(double a, double b) {
        double u = a * cos + b * sin;
        double v = b * cos - a * sin;
        return along * u * u + athwart * v * v;
    }

    /** Adds a factor times the derivatives by range, stretch and angle to the first three sums. */
    void addSlopes(double a, double b, double factor, double[] sums) {
        double u = a * cos + b * sin;
        double v = b * cos - a * sin;
        sums[0] += factor * 2 * power * (along * u * u + athwart * v * v) / range;
        sums[1] += factor * power * (along * u * u - athwart * v * v);
        sums[2] += factor * 2 * u * v * (along - athwart);
    }
}
