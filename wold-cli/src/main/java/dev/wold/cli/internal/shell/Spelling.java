package dev.wold.cli.internal.shell;

import java.util.Collection;
import java.util.Locale;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** A question that offers the nearest name, after a space; nothing if none is near. */
    public static String suggestion(String typed, Collection<String> names) {
        String wanted = bare(typed);
        String nearest = "";
        double least = Math.max(2, wanted.length() / 2) + 0.5;
        for (String name : names) {
            String known = bare(name);
            boolean shortened = Math.min(wanted.length(), known.length()) > 2
                    && (known.startsWith(wanted) || wanted.startsWith(known));
            double distance = Math.min(edits(wanted, known), shortened ? 1.5 : Double.POSITIVE_INFINITY);
            if (distance < least) {
                least = distance;
                nearest = name;
            }
        }
        return nearest.isEmpty() ? "" : " Did you mean " + nearest + "?";
    }

    private static String bare(String name) {
        return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into another. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
