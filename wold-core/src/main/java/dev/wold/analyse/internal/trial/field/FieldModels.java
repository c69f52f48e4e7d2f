package dev.wold.analyse.internal.trial.field;

import dev.wold.model.internal.family.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The models of all fields. Their point is one of the model's, or one for each field in turn.
 *
 * @param model what each field follows
 * @param copies 1 if the fields share their parameters, and else the number of fields
 */
public record FieldModels(SpatialModel model, int copies) {
    /** The coordinates of one field. */
    public int each() {
        return model.priors().size();
    }

    public int size() {
        return copies * each();
    }

    /** Where a field's coordinates start. */
    public int first(int field) {
        return copies == 1 ? 0 : field * each();
    }

    /** A field's part of a point or a direction. */
    public double[] of(int field, double[] point) {
        return Arrays.copyOfRange(point, first(field), first(field) + each());
    }

    public Prior prior(int coordinate) {
        return model.priors().get(coordinate % each());
    }

    public List<double[]> starts() {
        return model.starts().stream().map(this::repeated).toList();
    }

    /** The point at which every field has the same coordinates. */
    private double[] repeated(double[] one) {
        return IntStream.range(0, size()).mapToDouble(i -> one[i % one.length]).toArray();
    }

    public List<FieldCovariance> at(double[] point, List<Field> fields) {
        List<Function<Field, FieldCovariance>> factors =
                IntStream.range(0, copies).mapToObj(f -> model.at(of(f, point))).toList();
        return IntStream.range(0, fields.size())
                .mapToObj(f -> factors.get(f % copies).apply(fields.get(f)))
                .toList();
    }
}
