package dev.wold.model.internal.family;

import java.util.List;

/**
 * How a family's order is written, and what is searched when none is given.
 *
 * @param form the order as help gives it, such as {@code P,Q}; empty if the family has none
 * @param least the default lowest order
 * @param most the default highest order
 */
public record OrderRange(String form, List<Integer> least, List<Integer> most) {
    /** For a family without orders. */
    public static final OrderRange NONE = new OrderRange("", List.of(), List.of());
}
