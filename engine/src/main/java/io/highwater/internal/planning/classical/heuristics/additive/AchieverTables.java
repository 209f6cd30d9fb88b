package io.highwater.internal.planning.classical.heuristics.additive;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What an {@link AchieverExploration} needs beside a {@link RelaxedTask}'s records.
 *
 * <p>A <em>hub</em> is a goal, or an atom with very many achievers, such as "this box is being pushed left". Each hub has one of 63 bits,
 * which neighbours share if there are more, and all other atoms have bit 0. An atom has one list of watchers for each bit
 * of the effects that it is a precondition for, so that those of a hub which has its cost are passed over together.
 */
final class AchieverTables {

    private static final int HUB_BITS = Long.SIZE - 1;

    /** A hub that is no goal has at least this many achievers, and 1 / MOST_HUBS of all. */
    private static final int LEAST_ACHIEVERS = 32;

    private static final int MOST_HUBS = 1024;

    final RelaxedTask task;

    /** The records without preconditions. */
    final int[] free;

    /** For each atom its bit, from 0. */
    final byte[] bitOf;

    final boolean[] isGoal;

    /** For each bit, how many hubs have it. */
    final int[] hubCounts = new int[Long.SIZE];

    /** For each atom, the bits that it has lists for, and the first of those lists. */
    final long[] listBits;

    final int[] firstList;

    /** For each atom, the bits of the hubs that it leads to without passing another; all bits until that is traced. */
    final long[] leadsTo;

    AchieverTables(RelaxedTask task) {
        this.task = task;
        int[] records = task.achievers().items();

        bitOf = new byte[task.atomCount()];
        isGoal = new boolean[bitOf.length];
        for (int goal : task.goal()) {
            isGoal[goal] = true;
        }
        chooseHubs();
        listBits = new long[task.atomCount()];
        IntArrayList unconditional = new IntArrayList();
        for (int atom = 0; atom < listBits.length; atom++) {
            for (int at = task.achievers().start(atom); at < task.achievers().end(atom); at = next(at)) {

                if (records[at + ARITY] == 0) {
                    unconditional.add(at);
                }
                for (int i = at + PRECONDITIONS, end = next(at); i < end; i++) {
                    listBits[records[i]] |= 1L << bitOf[atom];
                }
            }
        }
        free = unconditional.toIntArray();
        firstList = new int[listBits.length + 1];
        for (int atom = 0; atom < listBits.length; atom++) {
            firstList[atom + 1] = firstList[atom] + Long.bitCount(listBits[atom]);
        }
        leadsTo = new long[listBits.length];
        Arrays.fill(leadsTo, -1);
    }

    /** Finds which hubs each atom leads to, which may take many passes. Call it before the tables are shared. */
    void traceBackFromHubs() {
        Arrays.fill(leadsTo, 0);
        IntArrayFIFOQueue pending = new IntArrayFIFOQueue();
        boolean[] isPending = new boolean[bitOf.length];
        for (int atom = 0; atom < bitOf.length; atom++) {
            if (bitOf[atom] > 0) {
                pending.enqueue(atom);
            }
        }
        int[] records = task.achievers().items();
        while (!pending.isEmpty()) {
            Interrupts.poll();
            int atom = pending.dequeueInt();
            isPending[atom] = false;
            long bits = bitOf[atom] > 0 ? 1L << bitOf[atom] : leadsTo[atom];
            for (int at = task.achievers().start(atom); at < task.achievers().end(atom); at = next(at)) {
                for (int i = at + PRECONDITIONS, end = next(at); i < end; i++) {
                    int precondition = records[i];
                    if ((bits & ~leadsTo[precondition]) != 0 && bitOf[precondition] == 0 && !isPending[precondition]) {
                        isPending[precondition] = true;
                        pending.enqueue(precondition);
                    }
                    leadsTo[precondition] |= bits;
                }
            }
        }
    }

    private void chooseHubs() {
        int[] counts = new int[bitOf.length];
        int total = 0;
        for (int atom = 0; atom < counts.length; atom++) {
            for (int at = task.achievers().start(atom); at < task.achievers().end(atom); at = next(at)) {
                counts[atom]++;
            }
            total += counts[atom];
        }

        IntArrayList hubs = new IntArrayList();
        for (int atom = 0; atom < counts.length; atom++) {
            if (counts[atom] >= Math.max(LEAST_ACHIEVERS, total / MOST_HUBS) || isGoal[atom]) {
                hubs.add(atom);
            }
        }
        for (int i = 0; i < hubs.size(); i++) {
            int bit = 1 + i * HUB_BITS / hubs.size();
            bitOf[hubs.getInt(i)] = (byte) bit;
            hubCounts[bit]++;
        }
    }

    /** The record after this one. */
    int next(int record) {
        return record + PRECONDITIONS + task.achievers().item(record + ARITY);
    }

    /** The list of the achievers that watch an atom, and whose effects have this bit. */
    int list(int atom, int bit) {
        return firstList[atom] + Long.bitCount(listBits[atom] & ((1L << bit) - 1));
    }
}
