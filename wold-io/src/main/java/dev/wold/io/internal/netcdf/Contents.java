package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The variables and global attributes of a file of either version.
 *
 * @param unread the names of the variables that hold neither numbers nor text
 */
record Contents(List<Variable> variables, Map<String, Attribute> attributes, List<String> unread) {
    /** The axes that the variables use. */
    List<Dimension> dimensions() {
        return variables.stream()
                .flatMap(variable -> variable.dimensions().stream())
                .distinct()
                .toList();
    }

    /** The same in one group, where each variable and axis has a name of its own. */
    Contents flat() {
        Set<String> taken = new HashSet<>();
        Map<Dimension, Dimension> axes = new HashMap<>();
        for (Dimension axis : dimensions()) {
            axes.put(axis, new Dimension(unused(axis.name(), taken), axis.length(), axis.unlimited()));
        }
        Set<String> names = new HashSet<>();
        List<Variable> flat = new ArrayList<>();
        for (Variable variable : variables) {
            List<Dimension> own = variable.dimensions().stream()
                    .map(axis -> axes.getOrDefault(axis, axis))
                    .toList();
            boolean coordinate = own.size() == 1
                    && variable.name().equals(variable.dimensions().get(0).name());
            String name = unused(coordinate ? own.get(0).name() : variable.name(), names);
            flat.add(new Variable(name, own, variable.type(), variable.attributes(), variable.data()));
        }
        return new Contents(flat, attributes, unread);
    }

    /** A name without its groups, changed until it is not taken. It is taken afterwards. */
    static String unused(String path, Set<String> taken) {
        String name = taken.contains(Variable.shortName(path)) ? path.replace('/', '_') : Variable.shortName(path);
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    /** The variable that states another's CRS. rioxarray may list it among the coordinates instead, or nowhere. */
    Optional<Variable> mapping(Variable variable) {
        Stream<Variable> unnamed = Stream.concat(
                        listed(variable, "coordinates").stream(), find("spatial_ref", variable).stream())
                .filter(other -> Stream.of("grid_mapping_name", "crs_wkt", "spatial_ref")
                        .anyMatch(other.attributes()::containsKey));
        return Stream.concat(listed(variable, "grid_mapping").stream(), unnamed).findFirst();
    }

    /** The variable that another refers to by name: the one in its own group or in the nearest group around it. */
    Optional<Variable> find(String name, Variable from) {
        String group = from.name();
        do {
            group = group.substring(0, Math.max(group.lastIndexOf('/'), 0));
            String wanted = name.startsWith("/") ? name.substring(1) : (group.isEmpty() ? "" : group + "/") + name;
            Optional<Variable> found = variables.stream()
                    .filter(variable -> variable.name().equals(wanted))
                    .findFirst();
            if (found.isPresent()) {
                return found;
            }
        } while (!group.isEmpty());
        return Optional.empty();
    }

    /** The variable that holds the positions along an axis. */
    Optional<Variable> coordinate(Dimension axis) {
        return variables.stream()
                .filter(variable -> variable.type() != null
                        && variable.name().equals(axis.name())
                        && variable.dimensions().equals(List.of(axis)))
                .findFirst();
    }

    /** The variables that an attribute lists. */
    List<Variable> listed(Variable variable, String attribute) {
        return Arrays.stream(variable.text(attribute).split("[\\s:]+", -1))
                .filter(name -> !name.isEmpty())
                .flatMap(name -> find(name, variable).stream())
                .toList();
    }

    /** The variables that say where and when a variable's values are: coordinates, their bounds and the grid mapping. */
    List<Variable> companions(Variable variable) {
        Map<String, Variable> found = new LinkedHashMap<>();
        for (Dimension axis : variable.dimensions()) {
            find("/" + axis.name(), variable)
                    .filter(other -> other.dimensions().indexOf(axis) == 0)
                    .filter(other -> other.dimensions().size() == (other.type() == null ? 2 : 1))
                    .ifPresent(other -> found.put(other.name(), other));
        }
        listed(variable, "coordinates").forEach(other -> found.put(other.name(), other));
        for (Variable coordinate : List.copyOf(found.values())) {
            listed(coordinate, "bounds").forEach(other -> found.put(other.name(), other));
            listed(coordinate, "climatology").forEach(other -> found.put(other.name(), other));
        }
        listed(variable, "grid_mapping").forEach(other -> found.put(other.name(), other));
        mapping(variable).ifPresent(other -> found.put(other.name(), other));
        found.remove(variable.name());
        return List.copyOf(found.values());
    }

    /** The variable of a name, or the only one that is a grid. */
    Variable choose(Optional<String> name, Input input) {
        List<Variable> grids = new ArrayList<>(variables);
        grids.removeIf(
                variable -> variable.type() == null || variable.dimensions().size() < 2);
        if (name.isPresent()) {
            String wanted = name.get().startsWith("/") ? name.get().substring(1) : name.get();
            List<Variable> named = grids.stream()
                    .filter(variable -> variable.name().equals(wanted))
                    .toList();
            if (named.isEmpty()) {
                named = grids.stream()
                        .filter(variable -> Variable.shortName(variable.name()).equalsIgnoreCase(wanted))
                        .toList();
            }
            if (named.size() == 1) {
                return named.get(0);
            }
        }
        Set<String> companions = grids.stream()
                .flatMap(grid -> companions(grid).stream())
                .map(Variable::name)
                .collect(Collectors.toSet());
        grids.removeIf(variable ->
                companions.contains(variable.name()) || variable.name().matches(".*_(bnds|bounds)"));
        if (grids.isEmpty()) {
            throw new InputException(
                    "It has no variable of numbers with two or more dimensions. Export a gridded variable.");
        }
        // A helper in the data's own file is likelier to be the flags than the values that list them.
        List<Variable> main = new ArrayList<>(grids);
        grids.forEach(grid -> main.removeAll(input.isHelper() ? List.of() : listed(grid, "ancillary_variables")));
        if (main.size() == 1 && name.isEmpty()) {
            return main.get(0);
        }
        List<String> names = grids.stream().map(Variable::name).toList();
        throw new InputException(
                (name.isPresent() ? "It has no single grid named " + Row.quote(name.get()) : "It has several variables")
                        + ". " + input.choice(names, "Choose one with {@variable}: " + Row.list(names) + "."));
    }
}
