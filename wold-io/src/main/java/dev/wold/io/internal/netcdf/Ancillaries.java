package dev.wold.io.internal.netcdf;

import dev.wold.io.Raster;
import dev.wold.io.internal.format.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a variable for each quantity of each result, says what it is, and links it to its values as CF's section 3.4 asks. */
final class Ancillaries {
    private static final String LINK = "ancillary_variables";

    private Ancillaries() {}

    /** The same form with all results of one quantity, and then all of the next. A lone quantity keeps the results' names. */
    static Form of(Form form, List<Quantity> quantities) {
        boolean shared = quantities.size() > 1;
        Set<String> taken = Stream.concat(
                        form.others().stream().map(Variable::name),
                        form.results().stream().map(Form.Result::name))
                .map(Variable::shortName)
                .collect(Collectors.toCollection(HashSet::new));
        List<Form.Result> results = new ArrayList<>();
        Map<String, Form.Result> values = new HashMap<>();
        for (Quantity quantity : quantities) {
            for (Form.Result result : form.results()) {
                boolean ancillary = !quantity.name().isEmpty();
                String name = shared && ancillary
                        ? Contents.unused(Variable.shortName(result.name()) + "_" + quantity.name(), taken)
                        : result.name();
                Form.Result own =
                        new Form.Result(name, result.axes(), new LinkedHashMap<>(result.attributes()), result.field());
                results.add(own);
                if (!ancillary) {
                    values.put(result.name(), own);
                } else if (shared || quantity.content() != Raster.Content.VALUES) {
                    describe(own.attributes(), result, quantity);
                    Optional.ofNullable(values.get(result.name())).ifPresent(subject -> link(subject, name));
                }
            }
        }
        return new Form(form.others(), results, form.attributes(), form.bottomUp());
    }

    private static void link(Form.Result values, String name) {
        values.attributes()
                .merge(LINK, Attribute.of(name), (listed, added) -> Attribute.of(listed.text() + " " + name));
    }

    private static void describe(Map<String, Attribute> attributes, Form.Result values, Quantity quantity) {
        String subject = attributes
                .getOrDefault(
                        "long_name",
                        Attribute.of(values.field() == null ? "the value" : Variable.shortName(values.name())))
                .text();
        attributes.put("long_name", Attribute.of(quantity.words() + " " + subject));
        attributes.computeIfPresent(
                "standard_name",
                (key, standard) ->
                        quantity.modifier().isEmpty() || standard.text().contains(" ")
                                ? null
                                : Attribute.of(standard.text() + " " + quantity.modifier()));
        if (!quantity.hasUnit()) {
            attributes.put("units", Attribute.of("1"));
        }
        attributes.keySet().removeIf(name -> name.startsWith("flag_") || name.equals(LINK));
    }
}
