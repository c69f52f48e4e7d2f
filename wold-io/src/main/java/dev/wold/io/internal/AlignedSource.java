package dev.wold.io.internal;

import dev.wold.io.Raster;
import dev.wold.io.internal.align.Alignment;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.util.Collections;
import java.util.List;

/**
 * A helper's real values on the cells of the data.
 *
 * @param pairing the helper's band for each band of the header
 * @param bands those of the header that are chosen
 */
record AlignedSource(Dataset helper, Alignment alignment, Pairing pairing, List<Integer> bands, Header header)
        implements Source {
    /** Scenes of one place on different dates seldom have the same extent, and a guide may have gaps anyway. */
    private static final double LEAST_COVER_OF_A_GUIDE = 2.0 / 3;

    /** A small file of a stack must be able to guide a large one. Less than this is rather a file of another place. */
    private static final double LEAST_COVER_IN_A_STACK = 0.1;

    /** Refuses a helper that does not fit, and tells the data's notes and the helper's warnings what is done. */
    static AlignedSource of(Dataset helper, Dataset data, Frame target, Raster.Role role) {
        String name = title(role) + " " + helper.name();
        boolean paired = Pairing.applies(role);
        List<Legend> legends = helper.header().legends();
        boolean continuous = role != Raster.Role.MASK
                && role != Raster.Role.CLOUDS
                && role != Raster.Role.ERRORS
                && role != Raster.Role.ZONES
                && legends.get(helper.bands().get(0)).palette().isEmpty();
        Alignment alignment = Alignment.of(target, helper.frame(), continuous, name);
        if (alignment.covered() < leastCover(role)) {
            throw new InputException(name + " does not cover the data: it spans "
                    + helper.frame().extent() + ", and the data " + target.extent()
                    + ". Give one that does, or crop the data.");
        }
        Pairing pairing = new Pairing(helper, data, role, name);
        alignment.words().ifPresent(words -> data.input().note(name + " " + words));
        if (alignment.covered() < 1 && role != Raster.Role.ZONES) {
            helper.input()
                    .warn(
                            "partial-cover",
                            "It covers about " + (int) (100 * alignment.covered())
                                    + "% of the data, and counts as a gap elsewhere.");
        }
        if (alignment.shiftUnknown()) {
            helper.input()
                    .warn(
                            "datum-unknown",
                            "The shift between its datum and the data's is not known, so it may lie some hundred metres"
                                    + " off. If that matters, put it on the data's grid with gdalwarp.");
        }
        Header header = paired ? paired(data, target) : header(target, legends);
        return new AlignedSource(
                helper,
                role == Raster.Role.ZONES ? alignment.strictly() : alignment,
                pairing,
                (paired ? data : helper).bands(),
                header);
    }

    private static double leastCover(Raster.Role role) {
        return switch (role) {
            case GUIDE -> LEAST_COVER_OF_A_GUIDE;
            case STACK -> LEAST_COVER_IN_A_STACK;
            case ZONES -> 0;
            default -> 1;
        };
    }

    /** The header of a helper that has a band for each of the data's. */
    static Header paired(Dataset data, Frame target) {
        return header(target, Collections.nCopies(data.header().bands().size(), Legend.NONE));
    }

    private static Header header(Frame target, List<Legend> legends) {
        return new Header(
                target.rows(),
                target.cols(),
                Collections.nCopies(legends.size(), Storage.DOUBLES),
                target.place(),
                legends);
    }

    static String title(Raster.Role role) {
        return switch (role) {
            case MASK -> "The mask";
            case CLOUDS -> "The cloud file";
            case COVARIATE -> "The covariate";
            case GUIDE -> "The guide";
            case TRUTH -> "The truth";
            case STACK -> "The file";
            case ERRORS -> "The file of errors";
            case ZONES -> "The grid of zones";
        };
    }

    @Override
    public double[] read(int band, Window window) {
        int own = pairing.of(band);
        if (own < 0) {
            return pairing.absent(window.size());
        }
        return alignment.read(window, area -> helper.read(own, area.top(), area.left(), area.height(), area.width())
                .toArray());
    }

    @Override
    public String extension() {
        return "tif";
    }

    @Override
    public boolean windowed() {
        return helper.windowed();
    }
}
