package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.predict.internal.past.HalfPlaneRegion;
import dev.wold.predict.internal.past.QuarterPlane;
import dev.wold.predict.internal.past.Region;
import dev.wold.predict.internal.past.WholePlane;
import dev.wold.run.InputException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An infinite set of cells to predict from, given by their offsets {@code k,l} from the origin. Immutable. */
public final class Past {
    /** Above and to the left: {@code k ≤ 0} and {@code l ≤ 0}, less {@code 0,0}. */
    public static final Past QUARTER = new Past("quarter", new QuarterPlane());

    /** All that comes before {@code 0,0} in reading order. */
    public static final Past HALF = new Past("half", new HalfPlaneRegion(HalfPlane.ROWS));

    /** Every cell but the target. */
    public static final Past ALL = new Past("all", new WholePlane());

    private static final String RATIONAL = "rational:";
    private static final int MOST_SLOPE = 50;
    private static final int MOST_OFFSET = 200;

    private final String name;
    private final Region region;

    private Past(String name, Region region) {
        this.name = name;
        this.region = region;
    }

    /** The offsets with {@code a·k + b·l < 0}, and those on the line that come earlier in reading order. */
    public static Past rational(int a, int b) {
        long divisor = BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
        if (divisor == 0 || Math.max(Math.abs(a / divisor), Math.abs(b / divisor)) > MOST_SLOPE) {
            throw new InputException(
                    "In rational:A,B the numbers must not both be 0, and in lowest terms must lie from -" + MOST_SLOPE
                            + " to " + MOST_SLOPE + "; " + a + "," + b + " does not.");
        }
        HalfPlane plane = new HalfPlane((int) (a / divisor), (int) (b / divisor));
        return new Past(RATIONAL + plane.a() + "," + plane.b(), new HalfPlaneRegion(plane));
    }

    /** Reads {@code quarter}, {@code half}, {@code all} or {@code rational:A,B}. */
    public static Past parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.matches(RATIONAL + " *[-+]?\\d{1,9} *, *[-+]?\\d{1,9}")) {
            Lag slope = Lag.parse(name.substring(RATIONAL.length()));
            return rational(slope.row(), slope.col());
        }
        return Stream.of(QUARTER, HALF, ALL)
                .filter(past -> past.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no past '" + text
                        + "'. Use quarter, half, all, or rational:A,B with two whole numbers, such as rational:2,1."));
    }

    /** Whether an offset belongs to the past when the given one is predicted. */
    public boolean contains(Lag offset, Lag target) {
        return equals(ALL) ? !offset.equals(target) : region.contains(offset);
    }

    Region region() {
        return region;
    }

    /** Throws an InputException unless an offset can be predicted from this past. */
    void requireTarget(Lag target) {
        requireNear(target);
        if (contains(target, target)) {
            throw new InputException("The target " + target + " lies inside the past '" + this
                    + "', so it is known. Choose a target outside it, such as 0,0, or name it as missing too.");
        }
    }

    /** Throws an InputException if an offset is too far from the origin to work with. */
    static void requireNear(Lag offset) {
        if (Math.max(Math.abs((long) offset.row()), Math.abs((long) offset.col())) > MOST_OFFSET) {
            throw new InputException("The offset " + offset + " is too far away: rows and columns must lie from -"
                    + MOST_OFFSET + " to " + MOST_OFFSET + ".");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Past that && region.equals(that.region);
    }

    @Override
    public int hashCode() {
        return region.hashCode();
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        return name;
    }
}
