package dev.wold.io.internal.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a user names: a file or a URL, and after each {@code #} a variable, sheet, column or band in it.
 *
 * @param picks the parts after the file's name, from the widest choice to the narrowest
 */
public record Address(Path file, List<String> picks) {
    /** A path keeps only one of the slashes after a URL's scheme. GDAL's own virtual files start with {@code /vsi}. */
    private static final Pattern REMOTE = Pattern.compile("(?is)(https?|s3|gs):/.*|/vsi[a-z0-9_]+/.*");

    /** What precedes the name of an archive, which is kept absolute, as the slash that would say so is merged. */
    private static final Pattern ARCHIVE = Pattern.compile("^/vsi(zip|gzip|tar)/(?!\\{)");

    private static final List<String> ZARR_MARKS = List.of(".zgroup", ".zarray", ".zmetadata", "zarr.json");

    /** Takes a name apart. The longest start of it that names a file is the file, so that may have a {@code #} too. */
    public static Address of(Path name) {
        String text = name.toString();
        if (text.indexOf('#') > 0 && !Files.exists(name)) {
            for (int at = text.lastIndexOf('#'); at > 0; at = text.lastIndexOf('#', at - 1)) {
                Path file = name.getFileSystem().getPath(text.substring(0, at));
                if (Files.isRegularFile(file) || isZarrStore(file) || (isRemote(text) && at == text.indexOf('#'))) {
                    return new Address(file, List.of(text.substring(at + 1).split("#", -1)));
                }
            }
        }
        return new Address(name, List.of());
    }

    /** What a user typed, in a folder unless it is a URL. */
    public static Path resolve(Path folder, String text) {
        if (!isRemote(text)) {
            return folder.resolve(text);
        }
        Matcher archive = ARCHIVE.matcher(text);
        if (archive.lookingAt() && !text.startsWith("/", archive.end())) {
            return folder.getFileSystem()
                    .getPath(archive.group()
                            + folder.resolve(text.substring(archive.end())).toAbsolutePath());
        }
        // A path would merge the slashes of a query, such as those in a signature.
        int query = text.contains("?") ? text.indexOf('?') : text.length();
        return folder.getFileSystem()
                .getPath(text.substring(0, query) + text.substring(query).replace("//", "/%2F"));
    }

    private static boolean isRemote(String text) {
        return REMOTE.matcher(text).matches();
    }

    /** Whether a folder is a Zarr store. */
    public static boolean isZarrStore(Path folder) {
        return Files.isDirectory(folder) && ZARR_MARKS.stream().anyMatch(mark -> Files.exists(folder.resolve(mark)));
    }

    /** The URL or GDAL's virtual file, if it is no file of this machine. */
    public Optional<String> remote() {
        return Optional.of(file.toString())
                .filter(text -> isRemote(text) && !Files.exists(file))
                .map(text -> ARCHIVE.matcher(text.replaceFirst("(?i)(https?|s3|gs):/", "$1://"))
                        .replaceFirst("$0/"));
    }

    /** The file's name for messages. A URL's password and query, which may be secret, are left out. */
    public String shown() {
        return remote().map(url -> url.replaceFirst("(?s)\\?.*", "").replaceFirst("://[^/]*@", "://"))
                .orElse(file.toString());
    }
}
