package io.highwater.internal.planning.model;

import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks a little further than a search did, for a state with more of the goal. A search leaves out dead ends, but the most goals
 * often hold in one, and it shows best what is wrong. This is breadth-first, and starts anew from each better state.
 */
public final class GoalClimb {
    /** A larger task would take too long to prepare. */
    public static final int MOST_OPERATORS = 20_000;

    /** The most successors to generate, and the most words in all of them. */
    private static final int MOST_STATES = 60_000;

    private static final int MOST_WORDS = 600_000;

    @SuppressWarnings("ArrayRecordComponent") // It is a private copy.
    private record Node(long[] state, @Nullable Node parent, int operator) {}

    private final OperatorSpace space;
    private final GoalMeter meter;
    private final int distinctWords;
    private final Successors successors;
    private int left;

    private GoalClimb(OperatorSpace space, GoalMeter meter, int words, int distinctWords) {
        this.space = space;
        this.meter = meter;
        this.distinctWords = distinctWords;
        successors = new Successors(words);
        left = Math.min(MOST_STATES, MOST_WORDS / words);
    }

    /**
     * Returns an approach that is as near as the given one, or nearer.
     *
     * @param state the initial one, which is overwritten
     * @param distinctWords states that agree in so many first words count as one
     */
    public static Approach from(Approach start, long[] state, OperatorSpace space, GoalMeter meter, int distinctWords) {
        GoalClimb climb = new GoalClimb(space, meter, state.length, distinctWords);
        for (int step = 0; step < start.path().size(); step++) {
            Interrupts.poll();
            space.advance(state, start.path().getInt(step), climb.successors);
        }
        Node best = new Node(state, null, 0);
        for (Node next = best; next != null; next = climb.betterThan(best)) {
            best = next;
        }
        IntArrayList path = new IntArrayList(start.path());
        for (Node node = best; node.parent() != null; node = node.parent()) {
            path.add(start.path().size(), node.operator());
        }
        Set<String> neverHeld = new HashSet<>(start.neverHeld());
        neverHeld.retainAll(meter.neverHeld());
        return new Approach(path, meter.unmet(best.state()), neverHeld);
    }

    private @Nullable Node betterThan(Node start) {
        int unmet = meter.unmet(start.state());
        int words = start.state().length;
        Set<LongArrayList> seen = new HashSet<>();
        ArrayDeque<Node> open = new ArrayDeque<>(List.of(start));
        while (unmet > 1 && left > 0 && !open.isEmpty()) {
            Interrupts.poll();
            Node parent = open.remove();
            successors.clear();
            space.generate(parent.state(), successors);
            left -= successors.size();
            for (int i = 0; i < successors.size(); i++) {
                if (seen.add(new LongArrayList(successors.states(), i * words, distinctWords))) {
                    Node node = new Node(
                            Arrays.copyOfRange(successors.states(), i * words, (i + 1) * words),
                            parent,
                            successors.operators()[i]);
                    int lacks = meter.unmet(node.state());
                    // The run has ended, so a goal state is too late to be a plan.
                    if (lacks < unmet && lacks > 0) {
                        return node;
                    }
                    open.add(node);
                }
            }
        }
        return null;
    }
}
