package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A second relaxed reachability analysis, on the draft. It lacks the operators that mutexes ruled out, and a negative
 * literal has to be reached like a positive one. An atom of which only one value is reached is a constant. So is a
 * derived atom that follows from constants alone.
 *
 * <p>Like a clause with a watched literal, an entry that cannot be applied yet waits for one unreached precondition,
 * and is looked at again when that one is reached. So does a conditional effect, for one of its conditions.
 */
public final class Liveness {
    private final Operators table;
    private final boolean[] reachable;
    private final IntArrayList open = new IntArrayList();
    private final Waiting entries;
    private final Waiting effects;
    /** A bit for each effect that can happen. */
    private final long[] liveEffects;

    public Liveness(Draft draft, AtomNumbers atoms) {
        table = draft.table();
        reachable = new boolean[2 * atoms.count()];
        int effectCount = table.firstEffect(table.count());
        liveEffects = new long[(effectCount >> 6) + 1];
        entries = new Waiting(reachable.length, table.count());
        effects = new Waiting(reachable.length, table.firstCondition(effectCount) > 0 ? effectCount : 0);
        BitSet alwaysTrue = new BitSet();
        do {
            for (int atom = 0; atom < atoms.count(); atom++) {
                boolean holds = atoms.isInitial(atom) || alwaysTrue.get(atom);
                reachable[AtomNumbers.positive(atom)] = holds;
                reachable[AtomNumbers.positive(atom) + 1] = !holds;
            }
            Arrays.fill(liveEffects, 0);
            explore();
        } while (deriveConstants(draft.operatorCount(), alwaysTrue));
    }

    /** Marks the derived atoms with an axiom whose body cannot be false, and returns whether any of them is new. */
    private boolean deriveConstants(int firstAxiom, BitSet alwaysTrue) {
        if (firstAxiom == table.count()) {
            return false;
        }
        int before = alwaysTrue.cardinality();
        // For each axiom, how many of its conditions may still be false.
        int[] doubtful = new int[table.count() - firstAxiom];
        IntLists.Pairs doubts = new IntLists.Pairs();
        IntArrayList certain = new IntArrayList();
        for (int axiom = firstAxiom; axiom < table.count(); axiom++) {
            for (int i = table.firstPrecondition(axiom); i < table.firstPrecondition(axiom + 1); i++) {
                if (reachable[table.precondition(i) ^ 1]) {
                    doubts.add(table.precondition(i), axiom);
                    doubtful[axiom - firstAxiom]++;
                }
            }
            if (doubtful[axiom - firstAxiom] == 0) {
                certain.add(axiom);
            }
        }
        IntLists waiting = doubts.group(reachable.length);
        while (!certain.isEmpty()) {
            int head = table.effect(table.firstEffect(certain.popInt()));
            if (!alwaysTrue.get(AtomNumbers.atomOf(head))) {
                alwaysTrue.set(AtomNumbers.atomOf(head));
                for (int i = waiting.start(head); i < waiting.end(head); i++) {
                    if (--doubtful[waiting.item(i) - firstAxiom] == 0) {
                        certain.add(waiting.item(i));
                    }
                }
            }
        }
        return alwaysTrue.cardinality() > before;
    }

    private void explore() {
        entries.clear();
        effects.clear();
        for (int entry = 0; entry < table.count(); entry++) {
            tryEntry(entry);
            while (!open.isEmpty()) {
                wake(open.popInt());
            }
        }
    }

    private void wake(int code) {
        Interrupts.poll();
        for (int entry = entries.pop(code); entry != Waiting.NONE; entry = entries.pop(code)) {
            tryEntry(entry);
        }
        for (int effect = effects.pop(code); effect != Waiting.NONE; effect = effects.pop(code)) {
            tryEffect(effect);
        }
    }

    private void tryEntry(int entry) {
        for (int i = table.firstPrecondition(entry); i < table.firstPrecondition(entry + 1); i++) {
            if (!reachable[table.precondition(i)]) {
                entries.push(table.precondition(i), entry);
                return;
            }
        }
        for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
            tryEffect(effect);
        }
    }

    private void tryEffect(int effect) {
        for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
            if (!reachable[table.condition(i)]) {
                effects.push(table.condition(i), effect);
                return;
            }
        }
        liveEffects[effect >> 6] |= 1L << effect;
        int code = table.effect(effect);
        if (!reachable[code]) {
            reachable[code] = true;
            open.add(code);
        }
    }

    /** A linked stack of items for each code. An item is on one stack at most. */
    private static final class Waiting {
        static final int NONE = -1;

        private final int[] top;
        private final int[] below;

        Waiting(int codes, int items) {
            top = new int[codes];
            below = new int[items];
        }

        void clear() {
            Arrays.fill(top, NONE);
        }

        void push(int code, int item) {
            below[item] = top[code];
            top[code] = item;
        }

        int pop(int code) {
            int item = top[code];
            if (item != NONE) {
                top[code] = below[item];
            }
            return item;
        }
    }

    public boolean isReachable(int code) {
        return reachable[code];
    }

    boolean isConstant(int code) {
        return !(reachable[code] && reachable[code ^ 1]);
    }

    /** Whether the effect can happen, and is on an atom that can change. */
    boolean isLive(int effect) {
        return (liveEffects[effect >> 6] & (1L << effect)) != 0 && !isConstant(table.effect(effect));
    }
}
