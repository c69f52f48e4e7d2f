package dev.wold.cli.internal.report;

/** A piece of a page. */
@FunctionalInterface
public interface Block {
    void write(Html html);
}
