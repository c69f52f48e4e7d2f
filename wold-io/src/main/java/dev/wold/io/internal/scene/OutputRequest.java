package dev.wold.io.internal.scene;

import java.nio.file.Path;

/** A kind of output and its file. Kinds that name the same file share it, in the order in which they are asked for. */
public record OutputRequest(OutputKind kind, Path file) {}
