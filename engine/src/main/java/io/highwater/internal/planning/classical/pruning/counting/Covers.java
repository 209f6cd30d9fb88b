package io.highwater.internal.planning.classical.pruning.counting;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Covers the achievers of some facts. Any cover is sound, but one of a single kind of thing counts best: all bread, or all
 * fillings. Things that one operator uses together are taken to be of different kinds.
 */
final class Covers {
    /** Bounds the kinds of consumable that are counted for one set of facts, and so the time to test a state. */
    private static final int MOST_COVERS = 4;

    private static final int NONE = -1;

    private final DomainGraphs graphs;

    /** For each fact of interest, the operators that may achieve it. */
    final IntLists achievers;

    private final IntArrayList used = new IntArrayList();

    Covers(Operators operators, DomainGraphs graphs, boolean[] isOfInterest) {
        this.graphs = graphs;
        IntLists.Pairs pairs = new IntLists.Pairs();
        for (int operator = 0; operator < operators.count(); operator++) {
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (isOfInterest[operators.effect(effect)]) {
                    pairs.add(operators.effect(effect), operator);
                }
            }
        }
        achievers = pairs.group(isOfInterest.length);
    }

    /** Those of the facts that have achievers, all of which use a consumable and none of which achieves an earlier one. */
    IntList coverable(IntList facts) {
        IntList kept = new IntArrayList();
        BitSet taken = new BitSet();
        for (int fact : facts.toIntArray()) {
            Interrupts.poll();
            boolean covered = achievers.size(fact) > 0;
            for (int i = achievers.start(fact); i < achievers.end(fact) && covered; i++) {
                graphs.usedBy(achievers.item(i), fact, used);
                covered = !used.isEmpty() && !taken.get(achievers.item(i));
            }
            for (int i = achievers.start(fact); i < achievers.end(fact) && covered; i++) {
                taken.set(achievers.item(i));
            }
            if (covered) {
                kept.add(fact);
            }
        }
        return kept;
    }

    /** Covers of coverable facts, each with consumables of its own. A cover is indexed like the items of {@link #achievers}. */
    List<int[]> of(IntList facts) {
        List<int[]> covers = new ArrayList<>();
        BitSet earlier = new BitSet();
        while (covers.size() < MOST_COVERS) {
            BitSet members = new BitSet();
            int[] cover = next(facts, earlier, members);
            members.andNot(earlier);
            if (members.isEmpty()) {
                break;
            }
            earlier.or(members);
            covers.add(cover);
        }
        return covers;
    }

    private int[] next(IntList facts, BitSet earlier, BitSet members) {
        int[] cover = new int[achievers.items().length];
        BitSet otherKinds = (BitSet) earlier.clone();
        for (int fact : facts.toIntArray()) {
            Interrupts.poll();
            for (int i = achievers.start(fact); i < achievers.end(fact); i++) {
                graphs.usedBy(achievers.item(i), fact, used);
                int pick = firstUsed(members, true);
                pick = pick != NONE ? pick : firstUsed(otherKinds, false);
                cover[i] = pick != NONE ? pick : used.getInt(0);
                members.set(cover[i]);
                for (int j = 0; j < used.size(); j++) {
                    otherKinds.set(used.getInt(j));
                }
            }
        }
        return cover;
    }

    private int firstUsed(BitSet set, boolean inside) {
        for (int i = 0; i < used.size(); i++) {
            if (set.get(used.getInt(i)) == inside) {
                return used.getInt(i);
            }
        }
        return NONE;
    }
}
