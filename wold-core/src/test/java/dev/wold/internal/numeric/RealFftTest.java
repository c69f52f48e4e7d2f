package dev.wold.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealFftTest {
    @ParameterizedTest
    @CsvSource({"1,1,1,1", "1,9,1,9", "8,1,5,1", "12,10,7,9", "15,14,15,14", "67,6,67,3", "4,134,3,131", "200,210,3,201"
    })
    void agreesWithTheDefinitionAndInverts(int rows, int cols, int height, int width) {
        Random random = new Random(rows);
        double[] values = random.doubles((long) height * width).toArray();
        RealFft fft = new RealFft(rows, cols);
        RealFft.Half spectrum = fft.forward(values, height, width);
        for (int at : random.ints(40, 0, spectrum.re.length).toArray()) {
            double re = 0;
            double im = 0;
            for (int t = 0; t < values.length; t++) {
                int down = (at / cols) * (t / width);
                double angle = 2 * Math.PI * ((double) down / rows + (double) (at % cols) * (t % width) / cols);
                re += values[t] * Math.cos(angle);
                im -= values[t] * Math.sin(angle);
            }
            assertThat(new double[] {spectrum.re[at], spectrum.im[at]})
                    .containsExactly(new double[] {re, im}, within(1e-9));
        }
        assertThat(fft.inverse(spectrum, height, width)).containsExactly(values, within(1e-12));
    }
}
