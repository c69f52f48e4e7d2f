package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The variables and global attributes of a file of either version. */
record Contents(List<Variable> variables, Map<String, Attribute> attributes) {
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
        variable.dimensions().forEach(axis -> coordinate(axis).ifPresent(other -> found.put(other.name(), other)));
        listed(variable, "coordinates").stream()
                .filter(other -> other.type() != null)
                .forEach(other -> found.put(other.name(), other));
        for (Variable coordinate : List.copyOf(found.values())) {
            listed(coordinate, "bounds").forEach(other -> found.put(other.name(), other));
            listed(coordinate, "climatology").forEach(other -> found.put(other.name(), other));
        }
        listed(variable, "grid_mapping").forEach(other -> found.put(other.name(), other));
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
        if (grids.size() == 1 && name.isEmpty()) {
            return grids.get(0);
        }
        List<String> names = grids.stream().map(Variable::name).toList();
        throw new InputException(
                (name.isPresent() ? "It has no single grid named " + Row.quote(name.get()) : "It has several variables")
                        + ". " + input.choice(names, "Choose one with {@variable}: " + Row.list(names) + "."));
    }
}
