package dev.wold.io.internal.zones;

import dev.wold.analyse.Zones;
import dev.wold.analyse.internal.zones.PolygonCover;
import dev.wold.analyse.internal.zones.PolygonCover.Ring;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.align.Outlines;
import dev.wold.io.internal.align.TrueAreas;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.gdal.VectorFiles;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Zones from a file of polygons: GeoJSON, or whatever GDAL turns into that. */
public final class PolygonZones {
    private static final int SNIFFED = 256;
    /** A zone that keeps less of its area near the grid has lost a part. */
    private static final double WHOLE = 0.99;

    private final Features features;
    private final Optional<String> crs;
    private final String name;

    private PolygonZones(Features features, Optional<String> crs, String name) {
        this.features = features;
        this.crs = crs.or(features::crs);
        this.name = name;
    }

    /** Reads a file, unless it is of another kind, as a grid of labels is. */
    public static Optional<PolygonZones> read(Path named, Optional<String> field) {
        Address address = Address.of(named);
        Path file = address.file();
        String name = address.shown();
        try {
            if (address.remote().isEmpty() && Files.exists(file) && VectorFiles.isNamed(file)) {
                VectorFiles.Converted converted = VectorFiles.convert(file, address.picks());
                return Optional.of(new PolygonZones(Features.of(converted.text(), field), converted.crs(), name));
            }
            return Files.isRegularFile(file) && isJson(file)
                    ? Optional.of(new PolygonZones(Features.of(text(file), field), Optional.empty(), name))
                    : Optional.empty();
        } catch (IOException problem) {
            throw new InputException(name + " cannot be read: " + problem.getMessage() + ".", problem);
        } catch (InputException problem) {
            throw Messages.prefixed(name + ": ", problem);
        }
    }

    private static boolean isJson(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(SNIFFED), StandardCharsets.UTF_8).matches("(?s)\uFEFF?\\s*\\{.*")
                    || FileNames.extension(file.toString()).endsWith("json");
        }
    }

    private static String text(Path file) throws IOException {
        // Each number of a parsed text takes about fifteen times its letters.
        Heap.available().requireRoom(15 * Files.size(file), "Reading it", "simplify its polygons");
        try {
            return Files.readString(file);
        } catch (CharacterCodingException notUtf8) {
            throw new InputException("GeoJSON is in UTF-8, and this is not. Save it again as that.", notUtf8);
        }
    }

    /** The zones on a frame's cells. It refuses them if all lie off the frame. */
    public Zones on(Frame frame) {
        double[] box = features.bounds();
        boolean degrees = Math.max(-box[1], box[3]) <= 90.001 && Math.max(-box[0], box[2]) <= 720;
        Outlines outlines = outlines(frame, degrees);
        PolygonCover cover = new PolygonCover(frame.rows(), frame.cols());
        List<String> shortWay = new ArrayList<>();
        features.zones().forEach((zone, rings) -> {
            List<Ring> placed = new ArrayList<>();
            double lost = 0;
            for (Ring ring : rings) {
                Outlines.Placed own = outlines.place(ring.points());
                own.pieces().forEach(piece -> placed.add(new Ring(piece, ring.hole())));
                lost += ring.hole() ? 0 : WHOLE * own.area() - own.kept();
            }
            cover.add(zone, placed, lost > 0);
            if (outlines.tookShortWay()) {
                shortWay.add(zone);
            }
        });
        if (cover.missesGrid()) {
            throw new InputException(
                    box[0] > box[2]
                            ? name + " has no polygon."
                            : "No zone of " + name + " covers any of the grid. They span "
                                    + Frame.extent(box[0], box[1], box[2], box[3], false) + ", and the grid "
                                    + (frame.located()
                                            ? frame.extent()
                                            : "has no coordinates, so x counts its columns and y its rows")
                                    + ". Check their coordinate system, and that x or longitude comes first.");
        }
        List<Warning> warnings = new ArrayList<>(cover.warnings());
        warnings.addAll(PolygonCover.warning(
                "zones-merged", features.merged(), "Features with the same name were joined into %s."));
        warnings.addAll(PolygonCover.warning(
                "zone-crosses-date-line",
                shortWay,
                "An edge of %s spans more than 180° of longitude, and was taken the short way, across the date line."
                        + " If the long way is meant, give it a point in the middle."));
        return Zones.of(frame.rows(), frame.cols(), cover.names(), cover, TrueAreas.of(frame), warnings);
    }

    /** GeoJSON is in degrees unless it says otherwise. But numbers that cannot be degrees, or a grid that cannot meet them, are taken as they are. */
    private Outlines outlines(Frame frame, boolean degrees) {
        boolean placed = frame.geographic()
                || frame.privateCrs()
                || (frame.place() != null && frame.place().crs().isPresent());
        if (!degrees
                && frame.geographic()
                && crs.filter(own -> !own.equals(Crs.WGS_84)).isEmpty()) {
            throw new InputException(
                    "The coordinates of " + name + " are no longitudes and latitudes, as the grid's are, and it"
                            + " names no other system. Give it one, as ogr2ogr -a_srs does, and put longitude first.");
        }
        Optional<String> system =
                crs.or(() -> Optional.of(Crs.WGS_84)).filter(own -> placed && (degrees || !own.equals(Crs.WGS_84)));
        return system.map(
                        own -> Outlines.from(own, frame)
                                .orElseThrow(
                                        () -> new InputException(
                                                "The zones of " + name + " are in " + Crs.label(own)
                                                        + ", which cannot be converted to the grid's system. Convert them with ogr2ogr -t_srs, or give a grid of labels.")))
                .orElseGet(() -> Outlines.within(frame));
    }
}
