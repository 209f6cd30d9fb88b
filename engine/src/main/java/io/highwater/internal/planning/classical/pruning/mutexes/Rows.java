package io.highwater.internal.planning.classical.pruning.mutexes;

/** Sets of facts as arrays of longs: fact {@code f} is bit {@code f % 64} of word {@code f / 64}. */
final class Rows {
    private Rows() {}

    static int words(int factCount) {
        return (factCount + 63) >> 6;
    }

    static boolean has(long[] row, int fact) {
        return (row[fact >> 6] & 1L << fact) != 0;
    }

    static boolean hasAll(long[] row, int[] facts) {
        for (int fact : facts) {
            if ((row[fact >> 6] & 1L << fact) == 0) {
                return false;
            }
        }
        return true;
    }

    static void add(long[] row, int fact) {
        row[fact >> 6] |= 1L << fact;
    }

    static void remove(long[] row, int fact) {
        row[fact >> 6] &= ~(1L << fact);
    }

    static void addRange(long[] row, int from, int to) {
        for (int word = from >> 6; word <= (to - 1) >> 6; word++) {
            row[word] |= rangeMask(word, from, to);
        }
    }

    static void removeRange(long[] row, int from, int to) {
        for (int word = from >> 6; word <= (to - 1) >> 6; word++) {
            row[word] &= ~rangeMask(word, from, to);
        }
    }

    private static long rangeMask(int word, int from, int to) {
        return (word == from >> 6 ? -1L << from : -1L) & (word == (to - 1) >> 6 ? -1L >>> -to : -1L);
    }

    /** The first member from {@code from} up to {@code to}, or {@code to} if there is none. */
    static int next(long[] row, int from, int to) {
        if (from >= to) {
            return to;
        }
        int word = from >> 6;
        long bits = row[word] & -1L << from;
        while (bits == 0) {
            if (++word << 6 >= to) {
                return to;
            }
            bits = row[word];
        }
        return Math.min(to, word << 6 | Long.numberOfTrailingZeros(bits));
    }

    static int count(long[] row) {
        int count = 0;
        for (long word : row) {
            count += Long.bitCount(word);
        }
        return count;
    }

    static void copy(long[] source, long[] target) {
        System.arraycopy(source, 0, target, 0, target.length);
    }

    static void and(long[] target, long[] other) {
        for (int word = 0; word < target.length; word++) {
            target[word] &= other[word];
        }
    }

    static void or(long[] target, long[] other) {
        for (int word = 0; word < target.length; word++) {
            target[word] |= other[word];
        }
    }

    /** Keeps in the target what the table pairs with each of the facts. */
    static void andAll(long[] target, long[][] table, int[] facts) {
        for (int fact : facts) {
            and(target, table[fact]);
        }
    }

    /** Whether a symmetric table has each of the facts, and each pair of them. */
    static boolean hasAllPairs(long[][] table, int[] facts) {
        for (int i = 0; i < facts.length; i++) {
            long[] row = table[facts[i]];
            for (int j = i; j >= 0; j--) {
                if ((row[facts[j] >> 6] & 1L << facts[j]) == 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
