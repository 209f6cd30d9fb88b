package io.highwater.internal.planning.classical.heuristics.relaxation;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.COST;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.CYCLIC;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.OPERATOR;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Writes the records of a {@link RelaxedTask}'s achievers. A first pass over the unary operators measures each atom's
 * list, and a second fills it. The lists are then thinned out in place, so the records never exist twice.
 */
final class AchieverRecords {
    private final int[] starts;
    private final int[] ends;
    private final IntLists.Pairs zeroCostEdges = new IntLists.Pairs();
    private final int[] records;

    /** Each atom's strongly connected component under the zero-cost achievers. */
    private final int[] component;

    private boolean hasZeroCosts;
    private boolean hasCycles;

    /** An open-addressing set of the records kept for one atom. An entry is a record's start + 1, or 0 if empty. */
    private int[] seen = {};

    AchieverRecords(UnaryOperators unary) {
        starts = new int[unary.atomCount() + 1];
        unary.forEach(new Measuring());
        for (int atom = 1; atom < starts.length; atom++) {
            starts[atom] = Math.addExact(starts[atom], starts[atom - 1]);
        }
        ends = starts.clone();
        records = new int[starts[unary.atomCount()]];
        unary.forEach(new Filling());
        component = StrongComponents.of(zeroCostEdges.group(unary.atomCount()));
    }

    private final class Measuring implements UnaryOperators.Visitor {
        @Override
        public void visit(int effect, int cost, int operator, int[] preconditions, int count) {
            starts[effect + 1] += PRECONDITIONS + count;
            hasZeroCosts |= cost == 0;
            for (int i = 0; cost == 0 && i < count; i++) {
                zeroCostEdges.add(effect, preconditions[i]);
            }
        }
    }

    private final class Filling implements UnaryOperators.Visitor {
        @Override
        public void visit(int effect, int cost, int operator, int[] preconditions, int count) {
            int at = ends[effect];
            for (int i = 0; i < count; i++) {
                if (preconditions[i] == effect) {
                    return;
                }
                records[at + PRECONDITIONS + i] = preconditions[i];
            }
            records[at + COST] = cost;
            records[at + OPERATOR] = operator;
            records[at + ARITY] = count;
            ends[effect] = at + PRECONDITIONS + count;
        }
    }

    /** For each atom of the unary operators, whether the goal depends on it. */
    boolean[] relevantTo(IntList goal) {
        boolean[] relevant = new boolean[starts.length - 1];
        IntArrayList pending = new IntArrayList();
        for (int fact : goal.toIntArray()) {
            require(fact, relevant, pending);
        }
        while (!pending.isEmpty()) {
            int atom = pending.popInt();
            for (int at = starts[atom]; at < ends[atom]; at = next(at)) {
                for (int i = at + PRECONDITIONS, end = next(at); i < end; i++) {
                    require(records[i], relevant, pending);
                }
            }
        }
        return relevant;
    }

    /**
     * Empties the lists of the {@linkplain RelaxedTask dormant} atoms, and returns which they are. It finds none where
     * zero-cost achievers form a cycle, since supporters then depend on the order in which all atoms get their costs.
     */
    boolean[] dropDormant(IntList goal) {
        boolean[] dormant = new boolean[component.length];
        if (hasZeroCosts && hasSharedComponent()) {
            return dormant;
        }
        boolean[] awake = new boolean[dormant.length];
        int[][] prerequisites = new int[dormant.length][];
        IntArrayList pending = new IntArrayList();
        for (int fact : goal.toIntArray()) {
            require(fact, awake, pending);
        }
        while (!pending.isEmpty()) {
            wakePreconditions(pending.popInt(), prerequisites, awake, pending);
        }
        for (int atom = 0; atom < dormant.length; atom++) {
            dormant[atom] = !awake[atom] && ends[atom] > starts[atom];
            ends[atom] = awake[atom] ? ends[atom] : starts[atom];
        }
        return dormant;
    }

    private boolean hasSharedComponent() {
        int[] numbers = component.clone();
        return IntLists.sortDistinct(numbers, 0, numbers.length) < numbers.length;
    }

    /** Wakes the preconditions of an atom's achievers, except those that can be achieved only after it. */
    private void wakePreconditions(int atom, int[][] prerequisites, boolean[] awake, IntArrayList pending) {
        for (int at = starts[atom]; at < ends[atom]; at = next(at)) {
            for (int i = at + PRECONDITIONS, end = next(at); i < end; i++) {
                int precondition = records[i];
                if (!awake[precondition]) {
                    if (prerequisites[precondition] == null) {
                        prerequisites[precondition] = prerequisitesOf(precondition);
                    }
                    if (Arrays.binarySearch(prerequisites[precondition], atom) < 0) {
                        require(precondition, awake, pending);
                    }
                }
            }
        }
    }

    /** The preconditions that all of an atom's achievers have, ascending. None if it has no achiever. */
    private int[] prerequisitesOf(int atom) {
        int first = starts[atom];
        int[] shared =
                first == ends[atom] ? new int[0] : Arrays.copyOfRange(records, first + PRECONDITIONS, next(first));
        int count = shared.length;
        for (int at = first; at < ends[atom] && count > 0; at = next(at)) {
            int kept = 0;
            for (int i = 0, j = at + PRECONDITIONS, end = next(at); i < count; i++) {
                while (j < end && records[j] < shared[i]) {
                    j++;
                }
                if (j < end && records[j] == shared[i]) {
                    shared[kept++] = shared[i];
                }
            }
            count = kept;
        }
        return count == shared.length ? shared : Arrays.copyOf(shared, count);
    }

    private static void require(int atom, boolean[] relevant, IntArrayList pending) {
        if (!relevant[atom]) {
            relevant[atom] = true;
            pending.add(atom);
        }
    }

    private int next(int record) {
        return record + PRECONDITIONS + records[record + ARITY];
    }

    /** The lists of the given atoms, which ascend, in their new numbers and without repeats. Call it once. */
    IntLists keep(IntList sources, int[] atomOf) {
        int[] kept = new int[sources.size() + 1];
        for (int atom = 0; atom < sources.size(); atom++) {
            Interrupts.poll();
            kept[atom + 1] = moveList(sources.getInt(atom), kept[atom], atomOf);
        }
        int size = kept[sources.size()];
        return new IntLists(kept, size < records.length / 2 ? Arrays.copyOf(records, size) : records);
    }

    /** Moves an atom's list down to a place, and returns where it ends there. */
    private int moveList(int source, int place, int[] atomOf) {
        int mask = 4 * Integer.highestOneBit((ends[source] - starts[source]) / PRECONDITIONS + 1) - 1;
        seen = seen.length > mask ? seen : new int[mask + 1];
        Arrays.fill(seen, 0, mask + 1, 0);
        int to = place;
        for (int at = starts[source]; at < ends[source]; ) {
            int cost = records[at + COST];
            int arity = records[at + ARITY];
            boolean cyclic = false;
            int hash = 0;
            records[to + COST] = cost;
            records[to + OPERATOR] = records[at + OPERATOR];
            records[to + ARITY] = arity;
            for (int i = PRECONDITIONS; i < PRECONDITIONS + arity; i++) {
                int precondition = records[at + i];
                cyclic |= cost == 0 && component[precondition] == component[source];
                hash = HashCommon.mix(hash + precondition);
                records[to + i] = atomOf[precondition];
            }
            records[to + CYCLIC] = cyclic ? 1 : 0;
            hasCycles |= cyclic;
            at += PRECONDITIONS + arity;
            to = isFirst(to, hash, mask) ? next(to) : to;
        }
        return to;
    }

    /** Whether no earlier record of the list has the same cost and preconditions. */
    private boolean isFirst(int record, int hash, int mask) {
        int slot = hash & mask;
        for (; seen[slot] != 0; slot = (slot + 1) & mask) {
            int other = seen[slot] - 1;
            int same = ARITY;
            while (record + same < next(record) && records[other + same] == records[record + same]) {
                same++;
            }
            if (record + same == next(record) && records[other + COST] == records[record + COST]) {
                return false;
            }
        }
        seen[slot] = record + 1;
        return true;
    }

    boolean hasZeroCosts() {
        return hasZeroCosts;
    }

    /** Whether a kept achiever is cyclic. */
    boolean hasCycles() {
        return hasCycles;
    }
}
