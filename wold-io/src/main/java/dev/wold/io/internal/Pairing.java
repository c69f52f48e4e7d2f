package dev.wold.io.internal;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Which band of a helper goes with each band of the data. */
final class Pairing {
    private Pairing() {}

    /**
     * One band serves all, unless {@code each} asks for one for each. Otherwise bands pair by their dates, or else in
     * their order; a helper may also have one for each of the data's dates, or for each of its depths.
     *
     * @param name how a message calls the helper
     */
    static IntUnaryOperator of(Dataset helper, Dataset data, boolean each, String name) {
        List<Integer> own = helper.bands();
        List<Legend> legends = data.header().legends();
        if (own.size() == 1 && (!each || data.bands().size() == 1)) {
            return band -> own.get(0);
        }
        Map<String, Integer> dated = new HashMap<>();
        own.forEach(band -> key(helper.header().legends().get(band)).ifPresent(key -> dated.put(key, band)));
        if (dated.size() == own.size()
                && data.bands().stream().allMatch(band -> key(legends.get(band))
                        .filter(dated::containsKey)
                        .isPresent())) {
            return band -> dated.getOrDefault(key(legends.get(band)).orElse(""), own.get(0));
        }
        if (own.size() == legends.size()) {
            return own::get;
        }
        List<Optional<Stamp>> dates =
                legends.stream().map(Legend::date).distinct().toList();
        int channels = legends.stream().mapToInt(Legend::channel).max().orElse(0) + 1;
        if (!each && own.size() == channels && dated.isEmpty()) {
            return band -> own.get(legends.get(band).channel());
        }
        if (!each && own.size() == dates.size() && dates.get(0).isPresent()) {
            return band -> own.get(dates.indexOf(legends.get(band).date()));
        }
        boolean single = !each || data.bands().size() == 1;
        throw new InputException(name + " has " + own.size() + (own.size() == 1 ? " band" : " bands")
                + ", and the data " + legends.size() + ". Give it as many, or choose one "
                + (single ? "as in " + helper.name() + "#1." : "of the data's with {@band}."));
    }

    private static Optional<String> key(Legend legend) {
        return legend.date().map(date -> date.label() + " " + legend.channel());
    }
}
