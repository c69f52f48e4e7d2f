package dev.wold.analyse.internal.trial;

import dev.wold.analyse.TrialOptions;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The terms that the options name, as columns of the table. The treatment comes last. */
final class Formula {
    /** How a term enters the mean. */
    enum Role {
        FIXED,
        RANDOM,
        SLOPE
    }

    /** One column, or several whose combinations are the levels. */
    record Term(List<Column> columns, Role role) {
        String name() {
            return PlotTable.name(columns);
        }

        boolean sameAs(Term other) {
            return Set.copyOf(columns).equals(Set.copyOf(other.columns));
        }
    }

    private Formula() {}

    static List<Term> of(PlotTable table, Layout layout, TrialOptions options) {
        List<Term> terms = new ArrayList<>();
        List<Column> crossed = Stream.concat(Stream.of(options.treatment()), options.fixed().stream())
                .map(table::term)
                .filter(columns -> columns.size() > 1)
                .flatMap(List::stream)
                .toList();
        options.factors().forEach(name -> terms.add(new Term(nested(table.term(name), layout), Role.FIXED)));
        for (String name : options.fixed()) {
            List<Column> columns = table.term(name);
            terms.add(
                    columns.size() == 1 && columns.get(0).isMeasured() && !crossed.contains(columns.get(0))
                            ? new Term(columns, Role.SLOPE)
                            : new Term(nested(columns, layout), Role.FIXED));
        }
        options.covariates().forEach(name -> terms.add(new Term(List.of(table.column(name)), Role.SLOPE)));
        options.random().forEach(name -> terms.add(new Term(nested(table.term(name), layout), Role.RANDOM)));
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            if (terms.subList(0, i).stream()
                    .anyMatch(other -> other.sameAs(term) && (other.role == Role.SLOPE) == (term.role == Role.SLOPE))) {
                throw new InputException("The term " + Column.quote(term.name()) + " is given twice. Give it once.");
            }
        }
        Term field = new Term(layout.fieldColumns, Role.FIXED);
        if (layout.outlines.size() > 1 && terms.stream().noneMatch(field::sameAs)) {
            terms.add(0, field);
        }
        Term treatment = new Term(table.term(options.treatment()), Role.FIXED);
        boolean random = terms.stream().anyMatch(term -> term.sameAs(treatment) && term.role == Role.RANDOM);
        terms.removeIf(treatment::sameAs);
        terms.add(random ? new Term(treatment.columns, Role.RANDOM) : treatment);
        Column value = table.column(options.value());
        if (terms.stream().anyMatch(term -> term.columns.contains(value))) {
            throw new InputException("The column " + Column.quote(value.name())
                    + " holds the values, so it cannot be a term as well. Name another.");
        }
        return terms;
    }

    /** Row 1 of one field has nothing to do with row 1 of the next. */
    private static List<Column> nested(List<Column> columns, Layout layout) {
        List<Column> all = new ArrayList<>(columns);
        if (columns.stream().anyMatch(layout.positions::contains)) {
            all.removeAll(layout.fieldColumns);
            all.addAll(0, layout.fieldColumns);
        }
        return all;
    }
}
