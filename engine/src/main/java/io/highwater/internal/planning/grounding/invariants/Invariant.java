package io.highwater.internal.planning.grounding.invariants;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutex invariant: for each value of some parameters, at most one atom of a set is true. The set has a <em>part</em>
 * for each of some predicates, which says which argument holds each parameter. At most one argument is left over, the
 * counted one, and ranges over all objects. For example, the parts {@code at(p, *)} and {@code in(p, *)} say that each
 * package p is in one place.
 */
public final class Invariant {
    /** Each part is its predicate followed by the parameters' positions. Parts are sorted by predicate. */
    private final int[][] parts;

    Invariant(int[] part) {
        parts = new int[][] {part};
    }

    private Invariant(int[][] parts) {
        this.parts = parts;
    }

    public int parameterCount() {
        return parts[0].length - 1;
    }

    public int partCount() {
        return parts.length;
    }

    public int predicate(int part) {
        return parts[part][0];
    }

    public int position(int part, int parameter) {
        return parts[part][parameter + 1];
    }

    /** The index of the literal's part, or -1. */
    int partOf(Literal literal) {
        int low = 0;
        int high = parts.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (predicate(middle) < literal.predicate().id()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < parts.length && predicate(low) == literal.predicate().id() ? low : -1;
    }

    /** The terms that a literal of one of the parts gives the parameters. */
    int[] parameters(Literal literal) {
        int part = partOf(literal);
        int[] terms = new int[parameterCount()];
        for (int parameter = 0; parameter < terms.length; parameter++) {
            terms[parameter] = literal.terms()[position(part, parameter)];
        }
        return terms;
    }

    /** This with one more part, in a normal form: the first part has its positions in ascending order. */
    Invariant with(int[] part) {
        int at = 0;
        while (at < parts.length && predicate(at) < part[0]) {
            at++;
        }
        int[][] extended = new int[parts.length + 1][];
        System.arraycopy(parts, 0, extended, 0, at);
        System.arraycopy(parts, at, extended, at + 1, parts.length - at);
        extended[at] = part;
        for (int p = 0; at == 0 && p < extended.length; p++) {
            int[] renamed = extended[p].clone();
            for (int i = 1; i < part.length; i++) {
                int rank = 1;
                for (int j = 1; j < part.length; j++) {
                    rank += part[j] < part[i] ? 1 : 0;
                }
                renamed[rank] = extended[p][i];
            }
            extended[p] = renamed;
        }
        return new Invariant(extended);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Invariant invariant && Arrays.deepEquals(parts, invariant.parts);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts);
    }
}
