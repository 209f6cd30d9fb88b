package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.util.IntLists;

/**
 * A {@link Circuit}'s terms for {@link WatchedExploration}, each listed under the one operand that it <em>watches</em>: the
 * one that is likeliest to get its cost last, or never. A dormant atom is best, then the node that the fewest terms have, and
 * last an atom without achievers, which mostly holds. Immutable.
 */
final class WatchTables {
    // The fields of a term's record. The operands are those that it does not watch.
    static final int TARGET = 0;
    static final int COST = 1;
    static final int COUNT = 2;
    static final int OPERANDS = 3;

    final RelaxedTask task;
    final int nodeCount;
    final Regions regions;

    /**
     * For each node, the records of the terms that watch it. List {@code nodeCount} has the terms without operands. If there
     * are regions, each node's <em>inner</em> list follows, for when its region is explored alone: it has only the terms that
     * stay in the region, and goes straight through the shared nodes that have one use.
     */
    final IntLists watchers;

    /** A region has at least {@code leastRegion} atoms. */
    WatchTables(RelaxedTask task, Circuit circuit, int leastRegion) {
        this.task = task;
        nodeCount = circuit.size();
        int[] uses = circuit.useCounts();
        regions = new Regions(task, circuit, uses, leastRegion);
        for (int atom = 0; atom < task.atomCount(); atom++) {
            if (circuit.terms(atom).length == 0) {
                uses[atom] = task.isDormant(atom) ? 0 : Integer.MAX_VALUE;
            }
        }
        IntLists.TwoPasses lists = new IntLists.TwoPasses(nodeCount + 1);
        addAll(circuit, uses, lists);
        lists.startSecondPass();
        addAll(circuit, uses, lists);
        watchers = regions.count() == 0 ? lists.build() : withInnerLists(lists.build(), uses);
    }

    /** What to add to a node, to get the number of its inner list. */
    int firstInnerList() {
        return nodeCount + 1;
    }

    private void addAll(Circuit circuit, int[] uses, IntLists.TwoPasses lists) {
        for (int node = 0; node < nodeCount; node++) {
            for (Term term : circuit.terms(node)) {
                add(node, term, uses, lists);
            }
        }
    }

    private void add(int target, Term term, int[] uses, IntLists.TwoPasses lists) {
        int[] operands = term.operands();
        int watched = 0;
        for (int i = 1; i < operands.length; i++) {
            watched = uses[operands[i]] < uses[operands[watched]] ? i : watched;
        }
        int list = operands.length == 0 ? nodeCount : operands[watched];
        lists.add(list, target);
        lists.add(list, term.cost());
        lists.add(list, Math.max(0, operands.length - 1));
        for (int i = 0; i < operands.length; i++) {
            if (i != watched) {
                lists.add(list, operands[i]);
            }
        }
    }

    private IntLists withInnerLists(IntLists outer, int[] uses) {
        IntLists.Builder lists = new IntLists.Builder(outer);
        int[] code = outer.items();
        for (int node = 0; node < nodeCount; node++) {
            int region = regions.of(node);
            for (int at = outer.start(node); region >= 0 && at < outer.end(node); at += OPERANDS + code[at + COUNT]) {
                int target = code[at + TARGET];
                boolean passes = target >= task.atomCount() && uses[target] == 1 && outer.size(target) > 0;
                int last = passes ? outer.start(target) : at;
                if (regions.of(code[last + TARGET]) == region) {
                    addJoined(code, at, last, lists);
                }
            }
            lists.endList();
        }
        return lists.build();
    }

    /** Adds a record that does the work of two in a row, or of one if they are the same. A shared node's terms are free. */
    private static void addJoined(int[] code, int first, int last, IntLists.Builder lists) {
        int before = first == last ? 0 : code[first + COUNT];
        lists.add(code[last + TARGET]);
        lists.add(code[last + COST]);
        lists.add(before + code[last + COUNT]);
        for (int i = 0; i < before; i++) {
            lists.add(code[first + OPERANDS + i]);
        }
        for (int i = 0; i < code[last + COUNT]; i++) {
            lists.add(code[last + OPERANDS + i]);
        }
    }
}
