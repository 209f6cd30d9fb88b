package io.highwater.internal.planning.input;

/** Suggests the name that a user probably meant. */
public final class Spelling {
    private static final int LONGEST_WORD = 200;

    private Spelling() {}

    /** Returns "; did you mean 'x'?" for the nearest known name, or nothing if none is near. */
    public static String suggestion(String word, Iterable<String> known) {
        if (word.length() > LONGEST_WORD) {
            return "";
        }
        String best = null;
        int bestDistance = Math.min(3, Math.max(1, word.length() / 3)) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - word.length()) < bestDistance) {
                int distance = distance(word, name);
                if (distance > 0 && distance < bestDistance) {
                    best = name;
                    bestDistance = distance;
                }
            }
        }
        return best == null ? "" : "; did you mean '" + best + "'?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
