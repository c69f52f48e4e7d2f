package dev.wold.model.internal.space;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.LagPair;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.family.SeparableProduct;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.family.Term.Domain;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The free coordinates of a fit, and the model at each point. One coordinate may drive several parameters that a
 * symmetry ties together; positive parameters are searched on the log scale. The mean is not part of it.
 *
 * @param template the model at the starting point, fixed parameters included
 * @param coordinates what is free
 * @param products the parameters that follow from others
 * @param shrunk whether the family's priors apply
 */
public record ParameterSpace(
        Model template, List<Coordinate> coordinates, List<SeparableProduct> products, boolean shrunk) {
    /**
     * One free number.
     *
     * @param names the parameters that it sets
     * @param domain their domain
     */
    public record Coordinate(List<String> names, Domain domain) {
        /** The name it goes by. */
        public String name() {
            return names.get(0);
        }
    }

    /** The parameters of a family at its order and symmetry, started for data of variance 1. */
    public static ParameterSpace of(Family family, boolean shrunk) {
        FamilyDefinition definition = Families.named(family.name());
        Symmetry symmetry = family.symmetry().orElse(Symmetry.NONE);
        List<Term> terms = new ArrayList<>(definition.terms(family.options()));
        if (family.hasNugget()) {
            terms.add(Families.NUGGET);
        }
        Map<String, Double> start = new LinkedHashMap<>();
        List<Coordinate> coordinates = new ArrayList<>();
        List<SeparableProduct> products = definition.products(family);
        for (Term term : terms) {
            if (term.domain() == Domain.COVARIANCE) {
                for (LagPair pair :
                        LagPair.among(family.correlated() ? definition.lags(term.name(), family) : List.of())) {
                    start.put(pair.name(term.name()), term.start());
                    coordinates.add(new Coordinate(List.of(pair.name(term.name())), term.domain()));
                }
                continue;
            }
            Map<Lag, List<String>> tied = new LinkedHashMap<>();
            for (Lag lag : term.series() ? definition.lags(term.name(), family) : List.of(Lag.ZERO)) {
                String name = term.series() ? Series.name(term.name(), lag) : term.name();
                if (products.stream().anyMatch(product -> product.name().equals(name))) {
                    start.put(name, 0.0);
                } else if (allows(symmetry, term.domain(), lag)) {
                    tied.computeIfAbsent(representative(symmetry, lag), key -> new ArrayList<>())
                            .add(name);
                    start.put(name, term.start());
                }
            }
            tied.values().forEach(names -> coordinates.add(new Coordinate(List.copyOf(names), term.domain())));
        }
        return new ParameterSpace(
                Model.of(family.name(), start, family.options(), List.of()), coordinates, products, shrunk);
    }

    /** Every parameter that a model and its parts state, started at its value. */
    public static ParameterSpace of(Model model) {
        List<Coordinate> coordinates = new ArrayList<>();
        collect("", model, coordinates);
        return new ParameterSpace(model, coordinates, List.of(), false);
    }

    private static void collect(String prefix, Model model, List<Coordinate> coordinates) {
        model.parameters().forEach((name, value) -> Families.term(model.family(), model.options(), name)
                .filter(term -> value != 0 || !term.domain().logarithmic())
                .ifPresent(term -> coordinates.add(new Coordinate(List.of(prefix + name), term.domain()))));
        for (int p = 0; p < model.parts().size(); p++) {
            collect(prefix + FamilyDefinition.partPrefix(p), model.parts().get(p), coordinates);
        }
    }

    private static boolean allows(Symmetry symmetry, Domain domain, Lag lag) {
        return switch (symmetry) {
            case NONE -> true;
            case REFLECTION -> domain != Domain.SHEAR;
            case COMPLETE -> domain != Domain.SHEAR && domain != Domain.STRETCH;
            case SEPARABLE -> lag.row() == 0 || lag.col() == 0;
            case QUADRANT -> lag.col() >= 0;
        };
    }

    /** The lag that stands for all those that a symmetry ties to one. */
    public static Lag representative(Symmetry symmetry, Lag lag) {
        int col = Math.abs(lag.col());
        return switch (symmetry) {
            case REFLECTION -> new Lag(lag.row(), col);
            case COMPLETE -> new Lag(Math.max(lag.row(), col), Math.min(lag.row(), col));
            default -> lag;
        };
    }

    /** This space with some parameters, and those tied to them, held at a value. */
    public ParameterSpace fixing(Map<String, Double> fixed) {
        Map<String, Double> values = new LinkedHashMap<>();
        fixed.forEach((name, value) -> values.put(LagPair.ordered(name), value));
        for (SeparableProduct product : products) {
            if (fixed.containsKey(product.name())) {
                throw new InputException(product.name() + " follows from " + product.first() + " and "
                        + product.second() + " in a separable model. Fix those, or leave out {@symmetry}.");
            }
        }
        Map<String, Double> held = Map.copyOf(values);
        List<Coordinate> free = new ArrayList<>();
        for (Coordinate coordinate : coordinates) {
            coordinate.names().stream()
                    .filter(held::containsKey)
                    .findFirst()
                    .map(held::get)
                    .ifPresentOrElse(
                            value -> coordinate.names().forEach(name -> values.putIfAbsent(name, value)),
                            () -> free.add(coordinate));
        }
        return new ParameterSpace(withProducts(template.with(values)), free, products, shrunk).withoutIdle();
    }

    /** This space without the coordinates whose prerequisites are held at 0. */
    private ParameterSpace withoutIdle() {
        FamilyDefinition definition = Families.named(template.family());
        List<String> free = names();
        return dropping(coordinates.stream()
                .map(Coordinate::name)
                .filter(name -> definition.prerequisites(name).stream()
                        .anyMatch(needed -> !free.contains(needed) && template.parameter(needed) == 0))
                .collect(Collectors.toSet()));
    }

    /** This space with the coordinates that fail a test held where they start. */
    public ParameterSpace keeping(Predicate<Coordinate> test) {
        return new ParameterSpace(template, coordinates.stream().filter(test).toList(), products, shrunk);
    }

    /** This space without the coordinates of these names, whose parameters the model then no longer states. */
    public ParameterSpace dropping(Set<String> names) {
        if (names.isEmpty()) {
            return this;
        }
        List<Coordinate> kept = keeping(coordinate -> !names.contains(coordinate.name())).coordinates;
        List<SeparableProduct> whole = products.stream()
                .filter(product -> !names.contains(product.first()) && !names.contains(product.second()))
                .toList();
        Set<String> gone = new HashSet<>(names());
        new ParameterSpace(template, kept, whole, shrunk).names().forEach(gone::remove);
        return new ParameterSpace(without("", template, gone), kept, whole, shrunk).withoutIdle();
    }

    private static Model without(String prefix, Model model, Set<String> gone) {
        Map<String, Double> own = new LinkedHashMap<>(model.parameters());
        own.keySet().removeIf(name -> gone.contains(prefix + name));
        List<Model> parts = IntStream.range(0, model.parts().size())
                .mapToObj(p -> without(
                        prefix + FamilyDefinition.partPrefix(p), model.parts().get(p), gone))
                .toList();
        return Model.of(model.family(), own, model.options(), parts);
    }

    /** This space started from another model's values. */
    public ParameterSpace startingAt(Model model) {
        return around(model(point(model)));
    }

    /** The same coordinates in another model, whose other parameters are then the fixed ones. */
    public ParameterSpace around(Model model) {
        return new ParameterSpace(model, coordinates, products, shrunk);
    }

    /** This space started with every free variance multiplied by a factor. */
    public ParameterSpace scaled(double factor) {
        double[] point = start();
        for (int i = 0; i < point.length; i++) {
            Domain domain = coordinates.get(i).domain();
            if (domain == Domain.VARIANCE || domain == Domain.NOISE_VARIANCE || domain == Domain.LOG_VARIANCE) {
                point[i] += Math.log(factor);
            }
        }
        return around(model(point));
    }

    /** Whether every model of another space of the same family and symmetry, or a separable one, is in this one. */
    public boolean holds(ParameterSpace other) {
        List<String> theirs = other.names();
        return names().containsAll(theirs)
                && products.stream()
                        .allMatch(product -> other.products.contains(product)
                                || !(theirs.contains(product.first()) && theirs.contains(product.second())));
    }

    /** The number of coordinates. */
    public int size() {
        return coordinates.size();
    }

    /** The names of all parameters that move: coordinate by coordinate, and then their products. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        coordinates.forEach(coordinate -> names.addAll(coordinate.names()));
        for (SeparableProduct product : products) {
            if (names.contains(product.first()) || names.contains(product.second())) {
                names.add(product.name());
            }
        }
        return names;
    }

    /** The starting point. */
    public double[] start() {
        return point(template);
    }

    /** The point of a model. Where that lacks a positive parameter, the start stands in. */
    public double[] point(Model model) {
        double[] point = new double[size()];
        for (int i = 0; i < point.length; i++) {
            Coordinate coordinate = coordinates.get(i);
            double value = model.parameter(coordinate.name());
            point[i] = coordinate.domain().logarithmic()
                    ? Math.log(value > 0 ? value : template.parameter(coordinate.name()))
                    : value;
        }
        return point;
    }

    /** The model at a point. It throws an InputException where a parameter is out of its range. */
    public Model model(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            double value = coordinates.get(i).domain().logarithmic() ? Math.exp(point[i]) : point[i];
            coordinates.get(i).names().forEach(name -> values.put(name, value));
        }
        return withProducts(template.with(values));
    }

    private Model withProducts(Model model) {
        Map<String, Double> values = new LinkedHashMap<>();
        products.forEach(product -> values.put(
                product.name(),
                product.sign() * model.parameter(product.first()) * model.parameter(product.second()) + 0.0));
        return values.isEmpty() ? model : model.with(values);
    }

    /** The derivative of a coordinate's parameters by that coordinate. */
    public double slope(int coordinate, double[] point) {
        return coordinates.get(coordinate).domain().logarithmic() ? Math.exp(point[coordinate]) : 1;
    }

    /** The derivative by a coordinate of every parameter that it moves, products included. */
    public Map<String, Double> slopes(int coordinate, double[] point) {
        Map<String, Double> slopes = new LinkedHashMap<>();
        coordinates.get(coordinate).names().forEach(name -> slopes.put(name, slope(coordinate, point)));
        for (SeparableProduct product : products) {
            if (slopes.containsKey(product.first()) || slopes.containsKey(product.second())) {
                String other = slopes.containsKey(product.first()) ? product.second() : product.first();
                int free = coordinates.indexOf(new Coordinate(List.of(other), Domain.REAL));
                slopes.put(product.name(), product.sign() * (free < 0 ? template.parameter(other) : point[free]));
            }
        }
        return slopes;
    }

    /** The same for every coordinate, as a row over {@link #names}. */
    public double[][] jacobian(double[] point) {
        List<String> names = names();
        double[][] jacobian = new double[size()][names.size()];
        for (int i = 0; i < jacobian.length; i++) {
            double[] row = jacobian[i];
            slopes(i, point).forEach((name, slope) -> row[names.indexOf(name)] = slope);
        }
        return jacobian;
    }

    /** A gradient by {@link #names} as one by coordinate. */
    public double[] chain(double[] point, double[] byName) {
        List<String> names = names();
        double[] gradient = new double[size()];
        for (int i = 0; i < gradient.length; i++) {
            for (Map.Entry<String, Double> slope : slopes(i, point).entrySet()) {
                gradient[i] += byName[names.indexOf(slope.getKey())] * slope.getValue();
            }
        }
        return gradient;
    }

    /** The prior of each coordinate. */
    public List<Prior> priors() {
        FamilyDefinition definition = Families.named(template.family());
        return coordinates.stream()
                .map(coordinate -> shrunk ? definition.prior(coordinate.name()) : Prior.FLAT)
                .toList();
    }
}
