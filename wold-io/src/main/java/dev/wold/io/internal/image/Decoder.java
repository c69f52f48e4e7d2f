package dev.wold.io.internal.image;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.run.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Runs the JDK's readers of PNG and JPEG, and makes errors of their complaints. */
public final class Decoder {
    private Decoder() {}

    /** Takes a picture from a reader. */
    @FunctionalInterface
    public interface Step<T> {
        /** The picture, or its samples. */
        T from(ImageReader reader) throws IOException;
    }

    /** Decodes bytes of the format {@code png} or {@code jpeg}. */
    public static <T> T decode(byte[] bytes, String format, Step<T> step) {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        List<String> complaints = new ArrayList<>();
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(stream, true, true);
            reader.addIIOReadWarningListener((source, warning) -> complaints.add(warning));
            Limits.requireCells(reader.getHeight(0), reader.getWidth(0));
            T picture = step.from(reader);
            // The JDK pads a JPEG that is cut short or corrupt with grey, and only warns.
            for (String complaint : complaints) {
                if (complaint.matches("(?is).*(truncated|corrupt|premature).*")) {
                    throw Input.damaged(complaint);
                }
            }
            return picture;
        } catch (InputException problem) {
            throw problem;
        } catch (IOException | RuntimeException problem) {
            throw new InputException(
                    "It is damaged, or of a rare kind that is not supported (" + problem.getMessage()
                            + "). Save it again as a plain PNG or GeoTIFF.",
                    problem);
        } finally {
            reader.dispose();
        }
    }
}
