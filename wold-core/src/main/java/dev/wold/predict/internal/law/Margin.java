package dev.wold.predict.internal.law;

/** The law of one gap in the user's units, given its mean and standard deviation on the model's scale. */
public interface Margin {
    /** That of classes, whose mean is the likeliest and whose deviation is the chance that it is wrong. */
    Margin CLASSES = new Margin() {
        @Override
        public double[] moments(double mean, double deviation) {
            return new double[] {mean, deviation};
        }

        @Override
        public double quantile(double mean, double deviation, double score) {
            return mean;
        }

        @Override
        public double score(double mean, double deviation, double value) {
            return value == mean ? 0 : (value - mean) * Double.POSITIVE_INFINITY;
        }
    };

    /** The value to give and its standard error. */
    double[] moments(double mean, double deviation);

    /** The quantile at a normal score. */
    double quantile(double mean, double deviation, double score);

    /** The normal score nearest to 0 whose quantile is a value; infinite if there is none. */
    double score(double mean, double deviation, double value);
}
