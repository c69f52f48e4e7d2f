package dev.wold.run.internal;

import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Locale;

/** The names that enum constants have in files and on the command line: {@code LOCAL_WHITTLE} is local-whittle. */
public final class Labels {
    private Labels() {}

    /** The name of a constant. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant of a name, in any letter case. */
    public static <E extends Enum<E>> E parse(Class<E> type, String label) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(label)) {
                return constant;
            }
        }
        throw new InputException("There is no " + type.getSimpleName().toLowerCase(Locale.ROOT) + " '" + label
                + "'. Use one of: "
                + String.join(
                        ", ",
                        Arrays.stream(type.getEnumConstants()).map(Labels::of).toList()) + ".");
    }
}
