package dev.wold.io.internal;

import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.FilePattern;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Opens a helper. The user's options describe the data, so they are applied to it only where detection does not serve. */
final class HelperFiles {
    private HelperFiles() {}

    private record Attempt(ReadOptions options, @Nullable Frame like) {}

    /**
     * The helper on the target's cells, which is a file for each date if its name is a pattern. The data closes it.
     *
     * @param reading chooses how the file's values are read, before they are aligned
     */
    static Dataset open(Path name, Dataset data, Frame target, Raster.Role role, UnaryOperator<Dataset> reading) {
        List<Path> files = FilePattern.expand(name);
        if (files.size() > 1 && !Pairing.applies(role)) {
            throw new InputException(name + " is " + files.size() + " files. Open each as a guide of its own.");
        }
        return files.size() == 1
                ? open(files.get(0), data, data, target, role, reading)
                : HelperSeries.open(
                        name, files, data, target, role, (file, part) -> open(file, data, part, target, role, reading));
    }

    /** One file, for all of the data or for a view of some of its bands. */
    private static Dataset open(
            Path name, Dataset data, Dataset part, Frame target, Raster.Role role, UnaryOperator<Dataset> reading) {
        InputException unread = null;
        InputException unfit = null;
        for (Attempt attempt : attempts(data.options(), target, role)) {
            Dataset helper = null;
            try {
                helper = Dataset.open(name, attempt.options(), data.bytes, true, attempt.like());
                Dataset aligned = reading.apply(helper).alignedTo(part, target, role);
                data.own(helper);
                return aligned;
            } catch (InputException problem) {
                if (helper == null) {
                    unread = problem;
                } else {
                    helper.close();
                    unfit = unfit == null ? problem : unfit;
                }
            }
        }
        throw Objects.requireNonNull(unfit == null ? unread : unfit);
    }

    private static List<Attempt> attempts(ReadOptions given, Frame target, Raster.Role role) {
        ReadOptions plain =
                given.nodata().map(ReadOptions.defaults()::withNodata).orElse(ReadOptions.defaults());
        ReadOptions form = given.layout().map(plain::withLayout).orElse(plain);
        form = given.separator().map(form::withSeparator).orElse(form);
        form = given.decimal().map(form::withDecimal).orElse(form);
        form = given.encoding().map(form::withEncoding).orElse(form);
        form = given.header().map(form::withHeader).orElse(form);
        form = given.index().map(form::withIndex).orElse(form);
        form = given.skip().map(form::withSkip).orElse(form);
        List<String> columns = given.coordinates().orElse(List.of());
        form = columns.isEmpty() ? form : form.withCoordinates(columns.get(0), columns.get(1));
        ReadOptions chosen = form;
        // Only the truth is the same quantity as the data. A mask in the data's own file must not be the data.
        if (role == Raster.Role.TRUTH) {
            chosen = given.variables().isEmpty() ? chosen : chosen.withVariables(given.variables());
            chosen = given.sheet().map(chosen::withSheet).orElse(chosen);
            chosen = given.value().map(chosen::withValue).orElse(chosen);
        }
        List<Attempt> attempts = new ArrayList<>();
        for (ReadOptions options : List.of(plain, form, chosen)) {
            attempts.add(new Attempt(options, null));
        }
        if (target.place() != null && (role == Raster.Role.TRUTH || role == Raster.Role.GUIDE)) {
            attempts.add(new Attempt(form, target));
            attempts.add(new Attempt(chosen, target));
        }
        return attempts.stream().distinct().toList();
    }
}
