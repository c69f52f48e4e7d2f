package dev.wold.run.internal;

import java.util.function.Consumer;

/**
 * The values behind an immutable options class, which are changed only while a copy is made. Each field must be
 * immutable itself, since copies share it.
 */
public abstract class Draft<V extends Draft<V>> implements Cloneable {
    /** A copy with a change applied. */
    @SuppressWarnings("unchecked")
    public final V with(Consumer<V> change) {
        try {
            V copy = (V) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
