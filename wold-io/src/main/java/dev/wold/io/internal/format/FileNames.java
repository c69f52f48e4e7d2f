package dev.wold.io.internal.format;

import java.util.Locale;

/** Takes the names of files apart. */
public final class FileNames {
    private FileNames() {}

    /** A name without its folders. */
    public static String last(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** A name's extension in lower case, without the dot. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        boolean inFolder = dot < name.lastIndexOf('/') || dot < name.lastIndexOf('\\');
        return dot < 0 || inFolder ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
