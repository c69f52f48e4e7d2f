package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Lag;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.Decomposition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code decompose} and {@code fill --decompose} print. */
public final class DecompositionText {
    static final List<String> WAVES = List.of("Wave: frequency down, across", "Wavelength", "Amplitude", "Share");
    static final List<String> STRIPES =
            List.of("Stripes: direction", "Frequency along it", "Standard deviation", "Share");

    private DecompositionText() {}

    public static Map<String, Object> json(Decomposition parts) {
        return Json.object(
                "harmonic",
                parts.harmonic().stream()
                        .map(wave -> Json.object(
                                "frequency", List.of(wave.rowFrequency(), wave.colFrequency()),
                                "amplitude", wave.amplitude(),
                                "phase", wave.phase(),
                                "wavelength", wave.wavelength(),
                                "varianceShare", wave.varianceShare()))
                        .toList(),
                "evanescent",
                parts.evanescent().stream()
                        .map(stripes -> Json.object(
                                "direction", stripes.direction(),
                                "frequency", stripes.frequency(),
                                "standardDeviation", stripes.standardDeviation(),
                                "varianceShare", stripes.varianceShare()))
                        .toList(),
                "varianceShare",
                Json.object(
                        "harmonic", parts.harmonicShare(),
                        "evanescent", parts.evanescentShare(),
                        "nonDeterministic", parts.nonDeterministicShare()));
    }

    static Summary summary(Decomposition parts) {
        Summary summary = new Summary();
        facts(parts).forEach(summary::value);
        if (!parts.harmonic().isEmpty()) {
            summary.table(WAVES, waves(parts));
        }
        return parts.evanescent().isEmpty() ? summary : summary.table(STRIPES, stripes(parts));
    }

    public static Map<String, String> facts(Decomposition parts) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Waves (harmonic)", found(parts.harmonic().size(), parts.harmonicShare()));
        facts.put("Stripes (evanescent)", found(parts.evanescent().size(), parts.evanescentShare()));
        facts.put("Non-deterministic", Numbers.percent(parts.nonDeterministicShare()) + " of the variance");
        return facts;
    }

    private static String found(int count, double share) {
        return count == 0 ? "none found" : count + " found, " + Numbers.percent(share) + " of the variance";
    }

    static List<List<String>> waves(Decomposition parts) {
        return parts.harmonic().stream()
                .map(wave -> List.of(
                        Numbers.fixed(wave.rowFrequency(), 4) + ", " + Numbers.fixed(wave.colFrequency(), 4),
                        Numbers.rounded(wave.wavelength(), 4),
                        Numbers.rounded(wave.amplitude(), 4),
                        Numbers.percent(wave.varianceShare())))
                .toList();
    }

    static List<List<String>> stripes(Decomposition parts) {
        return parts.evanescent().stream()
                .map(stripes -> List.of(
                        name(stripes.direction()),
                        Numbers.fixed(stripes.frequency(), 4),
                        Numbers.rounded(stripes.standardDeviation(), 4),
                        Numbers.percent(stripes.varianceShare())))
                .toList();
    }

    private static String name(Lag direction) {
        return direction + (direction.row() == 0 ? " (rows)" : direction.col() == 0 ? " (columns)" : "");
    }
}
