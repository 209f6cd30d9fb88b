package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.classical.pruning.Budget;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * Colour refinement: splits the facts of one colour by the colours of those that they share relations with, until no
 * colour splits. The largest part keeps the old colour, so that only the relations of the others are read again. No
 * choice depends on a fact's number: symmetric colourings refine to symmetric colourings. A collision of hashes can
 * only hide a symmetry or suggest a false one, which verification rejects.
 */
final class Refinement {
    private static final long AS_CONDITION = 0x9E3779B97F4A7C15L;
    private static final long AS_EFFECT = 0xC2B2AE3D27D4EB4FL;
    private static final long AS_GUARD = 0x165667B19E3779F9L;

    private final Structure structure;
    private final Budget budget;

    /** For each fact, a hash of the relations that were read in this round. */
    private final long[] surroundings;

    Refinement(Structure structure, Budget budget) {
        this.structure = structure;
        this.budget = budget;
        surroundings = new long[structure.factCount];
    }

    /** A hash of an ordered pair. */
    static long combine(long first, long second) {
        return HashCommon.murmurHash3(first * AS_GUARD + second + AS_EFFECT);
    }

    /**
     * @param active the facts whose colour may change
     * @param recoloured those that the caller has changed
     */
    void refine(long[] colours, int[] active, int[] recoloured) {
        for (int[] changed = recoloured; changed.length > 0; changed = split(colours, active)) {
            for (int fact : active) {
                surroundings[fact] = 0;
            }
            for (int relation : structure.relationsOf(changed)) {
                read(structure.relation(relation), colours);
            }
        }
    }

    private void read(int[] relation, long[] colours) {
        budget.spend(20 + 8L * relation.length);
        long hash = relation[0];
        for (int i = 1; i < relation.length; i++) {
            int part = relation[i];
            hash += structure.isGuarded(part)
                    ? hashOf(structure.guarded(part), colours)
                    : combine(roleOf(part), colours[structure.factOf(part)]);
        }
        long asCondition = combine(hash, AS_CONDITION);
        long asEffect = combine(hash, AS_EFFECT);
        for (int i = 1; i < relation.length; i++) {
            int part = relation[i];
            if (structure.isGuarded(part)) {
                int[] guarded = structure.guarded(part);
                long effect = combine(hash, hashOf(guarded, colours));
                surroundings[guarded[Structure.EFFECT]] += effect;
                for (int j = Structure.FIRST_CONDITION; j < guarded.length; j++) {
                    surroundings[guarded[j]] += combine(effect, AS_GUARD);
                }
            } else {
                surroundings[structure.factOf(part)] += roleOf(part) == AS_EFFECT ? asEffect : asCondition;
            }
        }
    }

    private long roleOf(int part) {
        return structure.factOf(part) == part ? AS_CONDITION : AS_EFFECT;
    }

    private long hashOf(int[] guarded, long[] colours) {
        budget.spend(5L * guarded.length);
        long hash = guarded[Structure.RANK];
        for (int i = Structure.FIRST_CONDITION; i < guarded.length; i++) {
            hash += combine(AS_GUARD, colours[guarded[i]]);
        }
        return combine(hash, colours[guarded[Structure.EFFECT]]);
    }

    /** Returns the facts that got a new colour. */
    private int[] split(long[] colours, int[] active) {
        budget.spend(200 + 60L * active.length);
        long[] parts = new long[active.length];
        Long2IntOpenHashMap sizes = new Long2IntOpenHashMap();
        Long2LongOpenHashMap largest = new Long2LongOpenHashMap();
        for (int i = 0; i < active.length; i++) {
            long colour = colours[active[i]];
            long part = combine(colour, surroundings[active[i]]);
            parts[i] = part;
            int size = sizes.addTo(part, 1) + 1;
            long leader = largest.get(colour);
            if (leader != part && (size > sizes.get(leader) || (size == sizes.get(leader) && part < leader))) {
                largest.put(colour, part);
            }
        }
        IntArrayList changed = new IntArrayList();
        for (int i = 0; i < active.length; i++) {
            if (largest.get(colours[active[i]]) != parts[i]) {
                // With the number of parts, the new colour differs from any that an earlier round made.
                colours[active[i]] = combine(parts[i], sizes.size());
                changed.add(active[i]);
            }
        }
        return changed.toIntArray();
    }
}
