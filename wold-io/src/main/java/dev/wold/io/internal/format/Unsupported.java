package dev.wold.io.internal.format;

import java.io.IOException;

/** A reader's word that a sound file uses what only GDAL reads. It is caught where the format is chosen. */
public final class Unsupported extends IOException {
    private static final long serialVersionUID = 1L;

    /** Takes what the file is, such as "a TIFF with LERC compression". */
    public Unsupported(String kind) {
        super(kind);
    }
}
