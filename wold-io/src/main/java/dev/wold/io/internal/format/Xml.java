package dev.wold.io.internal.format;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The little of XML that GDAL's metadata needs. It is too plain to be worth starting a parser. */
public final class Xml {
    private Xml() {}

    /** Text as it stands between tags. */
    public static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** The text that was escaped. */
    public static String unescape(String text) {
        return text.replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    /** The text of the first element of a name. */
    static Optional<String> element(String xml, String name) {
        Matcher open = Pattern.compile("<" + name + "(\\s[^<>]*+)?(?<!/)>").matcher(xml);
        int to = open.find() ? xml.indexOf("</" + name + ">", open.end()) : -1;
        return to < 0 ? Optional.empty() : Optional.of(unescape(xml.substring(open.end(), to)));
    }
}
