package io.highwater.internal.planning.classical.heuristics.relaxation;

import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.ARITY;
import static io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask.PRECONDITIONS;

import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A {@link RelaxedTask}'s achievers, split by whether they need a dormant atom. Those that do can be supporters only in a
 * state that has the atom, so they are found from the state and never scanned. An achiever is named by the place of its
 * record. Immutable.
 */
public final class DormantUses {
    public static final int NONE = -1;

    private final RelaxedTask task;

    /** For each atom, its achievers that need no dormant atom, ascending. */
    private final IntLists withoutDormant;

    /** For each dormant atom, a pair (effect, achiever) for each achiever in which it is the first dormant one. */
    private final IntLists uses;

    public DormantUses(RelaxedTask task) {
        this.task = task;
        IntLists.Builder plain = new IntLists.Builder();
        IntLists.Pairs byDormant = new IntLists.Pairs();
        int[] records = task.achievers().items();
        for (int atom = 0; atom < task.atomCount(); atom++) {
            for (int at = task.achievers().start(atom); at < task.achievers().end(atom); ) {
                int end = at + PRECONDITIONS + records[at + ARITY];
                int i = at + PRECONDITIONS;
                while (i < end && !task.isDormant(records[i])) {
                    i++;
                }
                if (i == end) {
                    plain.add(at);
                } else {
                    byDormant.add(records[i], atom);
                    byDormant.add(records[i], at);
                }
                at = end;
            }
            plain.endList();
        }
        withoutDormant = plain.build();
        uses = byDormant.group(task.atomCount());
    }

    /** How many achievers need no dormant atom. */
    public int achieversWithout() {
        return withoutDormant.items().length;
    }

    /** The achievers that can be supporters in one state. One thread uses an instance. */
    public final class Candidates {
        private final int[] firstUse = new int[task.atomCount()];

        /** The uses of the state's dormant atoms, as triples (effect, achiever, the effect's next use). */
        private final IntArrayList entries = new IntArrayList();

        public Candidates() {
            Arrays.fill(firstUse, NONE);
        }

        /** Moves to the state with these facts. */
        public void load(int[] facts) {
            for (int i = 0; i < entries.size(); i += 3) {
                firstUse[entries.getInt(i)] = NONE;
            }
            entries.clear();
            for (int fact : facts) {
                int atom = task.atomOf(fact);
                if (atom != RelaxedTask.IRRELEVANT) {
                    addUsesOf(atom);
                }
            }
        }

        private void addUsesOf(int atom) {
            for (int i = uses.start(atom); i < uses.end(atom); i += 2) {
                int effect = uses.item(i);
                entries.add(effect);
                entries.add(uses.item(i + 1));
                entries.add(firstUse[effect]);
                firstUse[effect] = entries.size() - 3;
            }
        }

        /** For each atom, its achievers that need no dormant atom, ascending. */
        public IntLists withoutDormant() {
            return withoutDormant;
        }

        /** Starts the list of an atom's achievers that need a dormant atom of the state. It ends with {@link #NONE}. */
        public int firstUse(int atom) {
            return firstUse[atom];
        }

        public int nextUse(int use) {
            return entries.getInt(use + 2);
        }

        public int achiever(int use) {
            return entries.getInt(use + 1);
        }
    }
}
