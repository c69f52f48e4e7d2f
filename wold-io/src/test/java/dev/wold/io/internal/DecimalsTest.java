package dev.wold.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.io.internal.format.Decimals;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts agree with the JDK's conversions. */
class DecimalsTest {
    @Test
    void everyNumberReadsBackExactly() {
        SplittableRandom random = new SplittableRandom(3);
        for (int i = 0; i < 100_000; i++) {
            double power = Math.pow(10, random.nextInt(-7, 18));
            double value =
                    switch (i % 4) {
                        case 0 -> random.nextGaussian() * power;
                        case 1 -> power + Math.ulp(power) * random.nextInt(-3, 4);
                        case 2 -> Math.scalb(random.nextDouble(), random.nextInt(-1070, 1020));
                        default -> (float) random.nextDouble(-500, 500);
                    };
            String text = Decimals.format(value);
            if (Double.parseDouble(text) != value || Decimals.parse(text) != value) {
                throw new AssertionError(value + " was written as " + text);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "42.39", "-0.1", "0.0001", "1000000", "0.30000000000000004", "123456.789", "1.0E-7"})
    void typedNumbersKeepTheirSpelling(String text) {
        assertThat(Decimals.format(Decimals.parse(text))).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1f", "0x10", "1 2", "--1", "1e5.0"})
    void otherTextIsNoNumber(String text) {
        assertThat(Decimals.parse(text)).isNaN();
    }
}
