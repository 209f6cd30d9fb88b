package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * All instances of a {@link Program}'s rules that any reachable state can use, without their static atoms. Since the rules are split, they
 * can be far fewer than the task's operators. One thread adds them, and none changes it once it is {@linkplain #complete complete}.
 *
 * <p>A <em>bundle</em> is the instances that one join has found. They are of one rule, and the atoms that all their bodies have are stored once:
 *
 * <pre>
 * weight, shared atoms' count, own atoms' count, end, heads, shared atoms..., (head, place in the list of instances, own atoms...)...
 * </pre>
 *
 * A bundle <em>watches</em> the atom that started the join. That was its last to be settled from the initial state, and so most likely is
 * from other states too. Bundles with the same list of heads have the same number for it, so that an exploration can pass over one
 * whose heads are all cheap already.
 */
final class GroundRules {
    // The fields of a bundle.
    static final int WEIGHT = 0;
    static final int SHARED_COUNT = 1;
    static final int OWN_COUNT = 2;
    static final int END = 3;
    static final int HEADS = 4;
    static final int SHARED = 5;

    // The fields of an instance.
    static final int HEAD = 0;
    static final int PLACE = 1;
    static final int OWN = 2;

    /** With more instances, the tables would take over 400 megabytes. */
    private static final int MOST_INSTANCES = 6_000_000;

    final AtomCosts atoms;

    /** The bundles, those that watch one atom side by side. */
    final IntArrayList code = new IntArrayList();

    /** For each node, where its watchers start and end in the code. Those that watch nothing come under the node after the last. */
    int[] watchers = {};

    /** The instances of the bundle that is being added, with their whole bodies. */
    private final IntArrayList open = new IntArrayList();

    private final BitSet varies = new BitSet();

    /** The numbers of the lists of heads, until it is complete. */
    private final Map<IntArrayList, Integer> headLists = new HashMap<>();

    int headListCount;
    private int count;

    GroundRules(AtomCosts atoms) {
        this.atoms = atoms;
    }

    int count() {
        return count;
    }

    /** Adds an instance to the open bundle. Returns false once there are too many. */
    boolean add(int head, int place, int[] body, int size) {
        open.add(head);
        open.add(place);
        for (int i = 0; i < size; i++) {
            open.add(body[i]);
            if (body[i] != open.getInt(OWN + i)) {
                varies.set(i);
            }
        }
        return ++count <= MOST_INSTANCES;
    }

    /** Closes the open bundle, whose bodies have a size. Bundles that watch one atom must come in a row. */
    void endBundle(int weight, int size) {
        if (open.isEmpty()) {
            return;
        }
        int start = code.size();
        code.add(weight);
        code.add(size - varies.cardinality());
        code.add(varies.cardinality());
        code.add(0);
        code.add(numberHeads(size));
        for (int i = varies.nextClearBit(0); i < size; i = varies.nextClearBit(i + 1)) {
            code.add(open.getInt(OWN + i));
        }
        for (int at = 0; at < open.size(); at += OWN + size) {
            code.add(open.getInt(at + HEAD));
            code.add(open.getInt(at + PLACE));
            for (int i = varies.nextSetBit(0); i >= 0; i = varies.nextSetBit(i + 1)) {
                code.add(open.getInt(at + OWN + i));
            }
        }
        code.set(start + END, code.size());
        open.clear();
        varies.clear();
    }

    private int numberHeads(int size) {
        IntArrayList heads = new IntArrayList(open.size() / (OWN + size));
        for (int at = 0; at < open.size(); at += OWN + size) {
            if (heads.isEmpty() || heads.topInt() != open.getInt(at + HEAD)) {
                heads.add(open.getInt(at + HEAD));
            }
        }
        Integer known = headLists.putIfAbsent(heads, headListCount);
        return known == null ? headListCount++ : known;
    }

    GroundRules complete() {
        headLists.clear();
        atoms.freeze();
        watchers = new int[2 * atoms.count() + 2];
        int[] all = code.elements();
        for (int bundle = 0; bundle < code.size(); bundle = all[bundle + END]) {
            int watched = all[bundle + SHARED_COUNT] == 0 ? atoms.count() : all[bundle + SHARED];
            watchers[2 * watched] = watchers[2 * watched + 1] == 0 ? bundle : watchers[2 * watched];
            watchers[2 * watched + 1] = all[bundle + END];
        }
        return this;
    }

    IntLists bundlesByRule(int rules) {
        IntLists.Pairs pairs = new IntLists.Pairs();
        int[] all = code.elements();
        for (int bundle = 0; bundle < code.size(); bundle = all[bundle + END]) {
            pairs.add(atoms.ruleAt(all[bundle + SHARED + all[bundle + SHARED_COUNT] + PLACE]), bundle);
        }
        return pairs.group(rules);
    }

    /** The sum, over a bundle's instances, of the product of their bodies' factors. Each product may also be added to its head's factor. */
    double multiply(int bundle, double[] factors, boolean addsToHeads) {
        Interrupts.poll();
        int[] all = code.elements();
        int first = bundle + SHARED + all[bundle + SHARED_COUNT];
        double shared = product(bundle + SHARED, first, factors);
        double sum = 0;
        for (int at = first, stride = OWN + all[bundle + OWN_COUNT]; at < all[bundle + END]; at += stride) {
            double product = shared * product(at + OWN, at + stride, factors);
            factors[all[at + HEAD]] += addsToHeads ? product : 0;
            sum += product;
        }
        return sum;
    }

    private double product(int from, int to, double[] factors) {
        double product = 1;
        for (int i = from; i < to; i++) {
            product *= factors[code.getInt(i)];
        }
        return product;
    }
}
