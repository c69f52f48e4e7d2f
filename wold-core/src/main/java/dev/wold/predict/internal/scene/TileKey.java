package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.predict.FillOptions;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Names finished tiles, so that a run resumes only from its own. */
final class TileKey {
    private TileKey() {}

    /** A name for all that a tile's bytes depend on. A fit's options show in the model that it found. */
    static String of(List<Object> own, Tiling tiling, List<Survey> surveys, FillOptions options) {
        List<Object> facts = new ArrayList<>(List.of(
                TileFile.VERSION,
                String.valueOf(TileKey.class.getPackage().getImplementationVersion()),
                tiling,
                own,
                options.settings().seed(),
                options.maxDistance(),
                options.holesOnly(),
                options.stationary(),
                options.keepOutliers(),
                options.local()));
        if (options.local()) {
            FitOptions fit = options.fit();
            facts.addAll(List.of(
                    options.family(),
                    fit.method(),
                    fit.selection(),
                    fit.minOrder(),
                    fit.maxOrder(),
                    fit.fixed(),
                    fit.taper(),
                    fit.bandwidth()));
        }
        surveys.forEach(survey -> facts.add(survey.digest()));
        return UUID.nameUUIDFromBytes(facts.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
