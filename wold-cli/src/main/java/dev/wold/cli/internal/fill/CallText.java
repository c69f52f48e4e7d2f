package dev.wold.cli.internal.fill;

import dev.wold.io.internal.json.Json;
import dev.wold.predict.AutomaticCall;
import dev.wold.run.internal.Wording;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The calls of the default fill, for the summary and the JSON. */
final class CallText {
    private CallText() {}

    static Map<String, Object> json(AutomaticCall call) {
        return Json.object(
                "code", call.code(),
                "cells", call.cells(),
                "first",
                        Json.object(
                                "row",
                                call.first().row() + 1,
                                "col",
                                call.first().col() + 1),
                "rows", List.of(call.topLeft().row() + 1, call.bottomRight().row() + 1),
                "cols", List.of(call.topLeft().col() + 1, call.bottomRight().col() + 1),
                "options",
                        call.description().options().stream().map(Wording::flag).toList(),
                "message", call.description().message(Wording::flag));
    }

    /** Each kind of call among some layers, as one call over all of them. */
    static List<AutomaticCall> pooled(List<Tally> layers) {
        return layers.stream().map(Tally::calls).reduce(List.of(), (all, own) -> AutomaticCall.joined(all, own, 0));
    }

    /** A sentence for each kind of call. Among several layers it names those in which the call was made. */
    static List<String> sentences(List<Tally> layers, List<String> titles) {
        return pooled(layers).stream()
                .map(call -> {
                    List<String> names = IntStream.range(0, layers.size())
                            .filter(layer -> layers.get(layer).calls().stream()
                                    .anyMatch(own -> own.code().equals(call.code())))
                            .mapToObj(titles::get)
                            .toList();
                    String more = names.size() > 1 ? " and " + (names.size() - 1) + " more" : "";
                    return (layers.size() > 1 ? names.get(0) + more + ": " : "")
                            + call.description().message(Wording::flag);
                })
                .toList();
    }
}
