package dev.wold.predict;

import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.util.List;
import java.util.stream.Stream;

/** The warnings of a result that is derived from a model's spectrum. */
final class Caveats {
    private Caveats() {}

    /** The model's own, and then the first of each code among those found. */
    static List<Warning> of(Model model, List<List<Warning>> found) {
        return Messages.oneOfEach(Stream.concat(
                        Families.secondOrderCaveats(model).stream(),
                        found.stream().flatMap(List::stream))
                .toList());
    }

    /** The warning for coefficients whose quadrature did not converge, if it did not. */
    static List<Warning> unresolved(Coefficients coefficients) {
        return coefficients.converged() ? List.of() : List.of(Coefficients.UNRESOLVED);
    }
}
