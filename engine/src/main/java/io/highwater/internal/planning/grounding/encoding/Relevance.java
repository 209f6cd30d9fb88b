package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Backward relevance analysis. An atom <em>matters</em> if it is in the goal, or in a precondition or condition of an
 * effect on an atom that matters.
 */
public final class Relevance {
    private static final int PASSES = 3;

    private final Operators table;
    private final Liveness liveness;
    /** By code, whether the literal is in the goal, or in a relevant precondition or effect condition. */
    private final boolean[] needed;

    private final IntArrayList open = new IntArrayList();
    private final BitSet entries = new BitSet();

    public Relevance(Draft draft, AtomNumbers atoms, Liveness liveness) {
        table = draft.table();
        this.liveness = liveness;
        needed = new boolean[2 * atoms.count()];
        for (int i = 0; i < draft.goal().size(); i++) {
            need(draft.goal().getInt(i));
        }
        // In most tasks a few passes in order keep nearly all entries, which leaves little to index.
        for (int pass = 0; pass < PASSES; pass++) {
            Interrupts.poll();
            for (int entry = entries.nextClearBit(0); entry < table.count(); entry = entries.nextClearBit(entry + 1)) {
                if (changesWhatMatters(entry)) {
                    keep(entry);
                }
            }
        }
        IntLists.TwoPasses lists = new IntLists.TwoPasses(atoms.count());
        index(lists);
        lists.startSecondPass();
        index(lists);
        IntLists changers = lists.build();
        while (!open.isEmpty()) {
            Interrupts.poll();
            int atom = open.popInt();
            for (int i = changers.start(atom); i < changers.end(atom); i++) {
                int item = changers.item(i);
                if (item < 0) {
                    for (int c = table.firstCondition(effectOf(item));
                            c < table.firstCondition(effectOf(item) + 1);
                            c++) {
                        need(table.condition(c));
                    }
                } else if (!entries.get(item)) {
                    keep(item);
                }
            }
        }
    }

    /**
     * A conditional effect's item in the {@linkplain #index index}. It is negative, unlike that of an operator or
     * axiom.
     */
    private static int itemOf(int effect) {
        return ~effect;
    }

    private static int effectOf(int item) {
        return ~item;
    }

    private boolean changesWhatMatters(int entry) {
        for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
            if (matters(AtomNumbers.atomOf(table.effect(effect))) && liveness.isLive(effect)) {
                return true;
            }
        }
        return false;
    }

    private void keep(int entry) {
        entries.set(entry);
        for (int p = table.firstPrecondition(entry); p < table.firstPrecondition(entry + 1); p++) {
            need(table.precondition(p));
        }
    }

    /** Lists under each atom what changes it: the entries that are not kept yet, and the conditional effects' items. */
    private void index(IntLists.TwoPasses changers) {
        for (int entry = entries.nextClearBit(0); entry < table.count(); entry = entries.nextClearBit(entry + 1)) {
            for (int effect = table.firstEffect(entry); effect < table.firstEffect(entry + 1); effect++) {
                if (liveness.isLive(effect)) {
                    changers.add(AtomNumbers.atomOf(table.effect(effect)), entry);
                }
            }
        }
        int effectCount = table.firstEffect(table.count());
        for (int effect = 0; table.firstCondition(effect) < table.firstCondition(effectCount); effect++) {
            if (table.firstCondition(effect) < table.firstCondition(effect + 1) && liveness.isLive(effect)) {
                changers.add(AtomNumbers.atomOf(table.effect(effect)), itemOf(effect));
            }
        }
    }

    private void need(int code) {
        if (!needed[code] && !liveness.isConstant(code)) {
            if (!matters(AtomNumbers.atomOf(code))) {
                open.add(AtomNumbers.atomOf(code));
            }
            needed[code] = true;
        }
    }

    /** Whether nothing matters, because the goal always holds. */
    public boolean isEmpty() {
        return entries.isEmpty();
    }

    boolean matters(int atom) {
        return needed[AtomNumbers.positive(atom)] || isNegated(atom);
    }

    /** Whether the atom occurs negated in the goal or in a relevant condition. */
    boolean isNegated(int atom) {
        return needed[AtomNumbers.positive(atom) + 1];
    }

    BitSet keptBelow(int end) {
        return entries.get(0, end);
    }

    /** Whether the operator or axiom can be applied and changes an atom that matters. */
    boolean keeps(int entry) {
        return entries.get(entry);
    }
}
