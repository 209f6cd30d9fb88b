package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.util.IntLists;
import java.util.Arrays;

/** Operations on <em>sums</em>: ascending arrays of nodes. */
public final class Sums {
    private Sums() {}

    static boolean hasLength(int[][] sums, int length) {
        for (int[] sum : sums) {
            if (sum.length == length) {
                return true;
            }
        }
        return false;
    }

    static int[] intersection(int[][] sums) {
        int[] common = sums[0];
        for (int i = 1; i < sums.length && common.length > 1; i++) {
            common = contains(sums[i], common) ? common : filter(common, sums[i], true);
        }
        return common;
    }

    private static boolean contains(int[] sum, int[] part) {
        int found = 0;
        for (int i = 0; i < sum.length && found < part.length; i++) {
            found += sum[i] == part[found] ? 1 : 0;
        }
        return found == part.length;
    }

    /** The one atom of an ascending array that is not in its part. */
    static int extraAtom(int[] sum, int[] part) {
        int i = 0;
        while (i < part.length && sum[i] == part[i]) {
            i++;
        }
        return sum[i];
    }

    /** The values of one ascending array that are, or are not, in another. */
    public static int[] filter(int[] values, int[] other, boolean present) {
        int[] kept = new int[present ? values.length : values.length - other.length];
        int size = 0;
        int j = 0;
        for (int value : values) {
            while (j < other.length && other[j] < value) {
                j++;
            }
            if ((j < other.length && other[j] == value) == present) {
                kept[size++] = value;
            }
        }
        return size == kept.length ? kept : Arrays.copyOf(kept, size);
    }

    /** Keeps repeats: a node that both sums have counts twice. */
    static int[] union(int[] a, int[] b) {
        int[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        IntLists.sort(both, 0, both.length);
        return both;
    }
}
