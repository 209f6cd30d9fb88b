package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.classical.pruning.Budget;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds classes of blocks. To swap two facts of one colour, it gives each in turn a colour of its own and refines. The
 * facts on which the two colourings differ are those to move. With all others held fixed, more refinement matches them
 * up. It never backtracks, so it may miss a symmetry; what it finds is verified.
 */
final class SwapSearch {
    /** The failed swaps in a row after which the facts of a colour are given up. */
    private static final int MAX_FAILURES = 6;

    /** The search ends once failed swaps have cost LEAST_PATIENCE + PATIENCE x the work up to the first colouring. */
    private static final int PATIENCE = 12;

    private static final long LEAST_PATIENCE = 20_000_000;
    private static final long MARK = 1;

    private final Structure structure;
    private final Refinement refinement;
    private final Budget budget;
    private final int[] allFacts;
    private final long[] colours;

    /** A union-find forest of the facts that the swaps found so far connect. */
    private final int[] orbit;

    /** The work that failed attempts may yet take. */
    private long patience;

    SwapSearch(Structure structure, Budget budget) {
        this.structure = structure;
        this.budget = budget;
        refinement = new Refinement(structure, budget);
        allFacts = new int[structure.factCount];
        for (int fact = 0; fact < allFacts.length; fact++) {
            allFacts[fact] = fact;
        }
        orbit = allFacts.clone();
        colours = new long[allFacts.length];
        refinement.refine(colours, allFacts, allFacts);
        patience = LEAST_PATIENCE + PATIENCE * budget.spent();
    }

    /** Adds classes to a list as it goes. They are valid wherever the budget ends. */
    void findAll(List<BlockClass.Builder> classes) {
        Long2ObjectLinkedOpenHashMap<IntArrayList> byColour = new Long2ObjectLinkedOpenHashMap<>();
        for (int fact : allFacts) {
            if (!byColour.containsKey(colours[fact])) {
                byColour.put(colours[fact], new IntArrayList());
            }
            byColour.get(colours[fact]).add(fact);
        }
        // Facts about one object have smaller cells than facts about two, and lead to swaps of one pair of objects.
        List<IntArrayList> cells = new ArrayList<>(byColour.values());
        cells.sort(Comparator.comparingInt(IntArrayList::size));
        for (IntArrayList cell : cells) {
            searchCell(cell.toIntArray(), classes);
        }
    }

    private void searchCell(int[] cell, List<BlockClass.Builder> classes) {
        int[] left = cell;
        for (int failures = 0; left.length > 1 && failures < MAX_FAILURES; left = outsideOrbit(left, left[0])) {
            failures = swapFirstWithOthers(left, classes) ? 0 : failures + 1;
        }
    }

    /** Says whether it found a swap. */
    private boolean swapFirstWithOthers(int[] facts, List<BlockClass.Builder> classes) {
        int firstClass = classes.size();
        long[] withPivot = null;
        // The colouring that singles out the fact that has just started a class, and how many facts its swap moved.
        long[] withLast = colours;
        int lastSize = 0;
        for (int i = 1, misses = 0; i < facts.length && misses < MAX_FAILURES && patience > 0; i++) {
            if (orbitOf(facts[i]) == orbitOf(facts[0])) {
                continue;
            }
            long start = budget.spent();
            withPivot = withPivot == null ? singleOut(facts[0]) : withPivot;
            long[] withOther = singleOut(facts[i]);
            Swap swap = match(withPivot, withOther);
            if (swap == null) {
                misses++;
                patience -= budget.spent() - start;
                continue;
            }
            misses = 0;
            joinOrbits(swap);
            if (extend(classes.subList(firstClass, classes.size()), swap)) {
                lastSize = 0;
            } else {
                Swap first = lastSize == swap.facts().size() ? chained(withLast, withOther, swap) : swap;
                classes.add(new BlockClass.Builder(first, colours));
                withLast = withOther;
                lastSize = swap.facts().size();
            }
        }
        return classes.size() > firstClass;
    }

    /**
     * Objects with facts about two of them form no blocks, so each swap is a class of its own. Swaps of neighbours then
     * serve better than swaps with the pivot, all of which stop fixing the state once the pivot is used.
     */
    private Swap chained(long[] withLast, long[] withOther, Swap withPivot) {
        Swap swap = match(withLast, withOther);
        return swap != null && swap.facts().size() == withPivot.facts().size() ? swap : withPivot;
    }

    private int[] outsideOrbit(int[] facts, int pivot) {
        budget.spend(10L * facts.length);
        IntArrayList outside = new IntArrayList();
        for (int fact : facts) {
            if (orbitOf(fact) != orbitOf(pivot)) {
                outside.add(fact);
            }
        }
        return outside.toIntArray();
    }

    private boolean extend(List<BlockClass.Builder> classes, Swap swap) {
        budget.spend(50L * swap.facts().size() + 10L * swap.facts().size() * classes.size());
        for (BlockClass.Builder blocks : classes) {
            if (blocks.add(swap)) {
                return true;
            }
        }
        return false;
    }

    private void joinOrbits(Swap swap) {
        for (int fact : swap.facts().keySet().toIntArray()) {
            orbit[orbitOf(fact)] = orbitOf(swap.facts().get(fact));
        }
    }

    private int orbitOf(int fact) {
        int root = fact;
        while (orbit[root] != root) {
            orbit[root] = orbit[orbit[root]];
            root = orbit[root];
        }
        return root;
    }

    private long[] singleOut(int fact) {
        long[] refined = colours.clone();
        refined[fact] = Refinement.combine(refined[fact], MARK);
        refinement.refine(refined, allFacts, new int[] {fact});
        return refined;
    }

    /** Looks for a swap that takes one colouring to the other. */
    private @Nullable Swap match(long[] first, long[] second) {
        budget.spend(10L * first.length);
        IntArrayList differing = new IntArrayList();
        long[] from = new long[first.length];
        long[] to = new long[first.length];
        for (int fact = 0; fact < first.length; fact++) {
            if (first[fact] == second[fact]) {
                from[fact] = to[fact] = Refinement.combine(MARK, fact);
            } else {
                differing.add(fact);
                from[fact] = Refinement.combine(first[fact], second[fact]);
                to[fact] = Refinement.combine(second[fact], first[fact]);
            }
        }
        int[] moved = differing.toIntArray();
        int[] image = allFacts.clone();
        int[] changed = moved;
        // Each step tells at least two more facts from the rest.
        for (int step = 0; step < moved.length && haveSameColours(from, to, moved); step++) {
            int ambiguous = pairUp(from, to, moved, image);
            if (ambiguous < 0) {
                return verified(image, moved);
            }
            if (step > 0) {
                int twin = image[ambiguous];
                from[ambiguous] = to[twin] = Refinement.combine(from[ambiguous], step);
                from[twin] = to[ambiguous] = Refinement.combine(from[twin], step);
                changed = new int[] {ambiguous, twin};
            }
            refinement.refine(from, moved, changed);
            refinement.refine(to, moved, changed);
        }
        return null;
    }

    private boolean haveSameColours(long[] from, long[] to, int[] moved) {
        budget.spend(60L * moved.length);
        long difference = 0;
        for (int fact : moved) {
            difference += from[fact] - to[fact];
        }
        return difference == 0;
    }

    /** Maps each fact to the first with its colour on the other side. Returns one that had a choice, or -1. */
    private static int pairUp(long[] from, long[] to, int[] moved, int[] image) {
        Long2IntOpenHashMap firstWith = new Long2IntOpenHashMap(moved.length);
        Long2IntOpenHashMap sizes = new Long2IntOpenHashMap(moved.length);
        for (int fact : moved) {
            firstWith.putIfAbsent(to[fact], fact);
            sizes.addTo(to[fact], 1);
        }
        for (int fact : moved) {
            image[fact] = firstWith.getOrDefault(from[fact], fact);
            if (sizes.get(from[fact]) > 1) {
                return fact;
            }
        }
        return -1;
    }

    private @Nullable Swap verified(int[] image, int[] moved) {
        Int2IntMap facts = new Int2IntOpenHashMap(moved.length);
        for (int fact : moved) {
            if (image[fact] == fact || image[image[fact]] != fact) {
                return null;
            }
            facts.put(fact, image[fact]);
        }
        Int2IntMap relations = structure.verify(image, moved);
        return relations == null ? null : new Swap(facts, relations);
    }
}
