package dev.wold.model.internal.family;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Series;
import java.util.List;
import java.util.Optional;

/**
 * One parameter of a family, or a series of them named {@code name[k,l]} by half-plane lag.
 *
 * @param name the name in the model file
 * @param domain the values it may take, which also says how a fit treats it
 * @param series whether it stands for a series
 * @param absent its value in a model that does not state it
 * @param start where a fit starts it, for data of variance 1
 */
public record Term(String name, Domain domain, boolean series, double absent, double start) {
    /** What a parameter may be. Positive ones are searched on the log scale. */
    public enum Domain {
        /** Any number. */
        REAL,
        /** Any number, but 0 under complete symmetry. */
        STRETCH,
        /** Any number, but 0 under reflection or complete symmetry. */
        SHEAR,
        /** Above 0. */
        POSITIVE,
        /** At least 0. */
        NON_NEGATIVE,
        /** A covariance between the coefficients at two lags, named {@code name[k,l;m,n]}. */
        COVARIANCE,
        /** Above 0, and in the squared units of the data. */
        VARIANCE,
        /** At least 0, and in the squared units of the data. */
        NOISE_VARIANCE,
        /** The logarithm of a variance. */
        LOG_VARIANCE;

        /** Whether a fit searches the logarithm. */
        public boolean logarithmic() {
            return this == POSITIVE || this == VARIANCE || this == NOISE_VARIANCE;
        }
    }

    /** A single parameter. */
    public static Term scalar(String name, Domain domain, double absent, double start) {
        return new Term(name, domain, false, absent, start);
    }

    /** The variance or scale of a family: 1 when absent. */
    public static Term variance(String name) {
        return scalar(name, Domain.VARIANCE, 1, 1);
    }

    /** A series of real coefficients: 0 when absent. */
    public static Term series(String name) {
        return new Term(name, Domain.REAL, true, 0, 0);
    }

    /** The lags in the name of one of this term's parameters, none for a single one; empty for any other name. */
    public Optional<List<Lag>> lagsIn(String parameter) {
        if (domain == Domain.COVARIANCE) {
            return LagPair.in(name, parameter).map(pair -> List.of(pair.first(), pair.second()));
        }
        return series
                ? Series.lagOf(name, parameter).filter(Lag::isHalfPlane).map(List::of)
                : name.equals(parameter) ? Optional.of(List.of()) : Optional.empty();
    }

    /** How its parameters are written, for a person. */
    public String form() {
        return name
                + (domain == Domain.COVARIANCE
                        ? "[k,l;m,n] for two such lags"
                        : series ? "[k,l] for k > 0 or k = 0 < l" : "");
    }

    /** Its parameter; of a series, that at lag 0,0. */
    public String nameAtOrigin() {
        return series ? name + "[0,0]" : name;
    }
}
