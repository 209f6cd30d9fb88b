package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.temporal.TinyTask.Activity;
import io.highwater.internal.planning.temporal.TinyTask.TimedLiteral;
import io.highwater.internal.planning.temporal.TinyTask.World;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries every set of starts at every <em>tick</em>, which is a fraction of the unit of time. So what it finds is a plan. It misses
 * only those that need finer times, more copies of one action at once, or a counter far from 0.
 */
final class GridSearch {
    private static final int MOST_COUNT = 5;
    private static final int SLOT_BITS = 4;
    private static final long SLOT_MASK = (1 << SLOT_BITS) - 1;

    /**
     * The situation before a tick's events.
     *
     * @param tick it stands still after the last timed literal
     * @param slots for each copy of each action, the ticks from the previous one to its end, or 0 if it is not running
     */
    private record State(World world, int tick, long slots) {}

    private final TinyTask task;
    private final int ticksPerUnit;
    private final int copies;
    private final boolean isSerial;
    private final int slotCount;
    private final int lastTick;
    private final Set<State> seen = new HashSet<>();
    private final Queue<State> open = new ArrayDeque<>();

    private GridSearch(TinyTask task, int ticksPerUnit, int copies, boolean isSerial) {
        this.task = task;
        this.ticksPerUnit = ticksPerUnit;
        this.copies = copies;
        this.isSerial = isSerial;
        slotCount = copies * task.actions().size();
        lastTick = task.literals().isEmpty() ? 0 : task.lastLiteralTime() * ticksPerUnit + 1;
    }

    /** Whether there is a plan in which no action overlaps itself. */
    static boolean findsPlan(TinyTask task) {
        return new GridSearch(task, 4, 1, false).search(Integer.MAX_VALUE);
    }

    /** Whether there is a plan in which nothing starts while an action runs. */
    static boolean findsSerialPlan(TinyTask task) {
        return new GridSearch(task, 4, 1, true).search(Integer.MAX_VALUE);
    }

    /** Whether a short search finds a plan in which each action may run twice at once. */
    static boolean findsPlanWithOverlaps(TinyTask task) {
        return new GridSearch(task, 2, 2, false).search(3000);
    }

    private boolean search(int mostStates) {
        open.add(new State(task.initial(), 0, 0));
        while (!open.isEmpty() && seen.size() < mostStates) {
            State state = open.remove();
            if (state.tick() == lastTick && state.slots() == 0 && task.goal().holds(state.world())) {
                return true;
            }
            expand(state);
        }
        return false;
    }

    private void expand(State state) {
        Happening due = new Happening(state.world());
        for (TimedLiteral literal : task.literals()) {
            if (due != null && literal.time() * ticksPerUnit == state.tick()) {
                due = due.with(literal.event());
            }
        }
        long slots = state.slots();
        for (int slot = 0; slot < slotCount && due != null; slot++) {
            long left = ticksLeft(slots, slot);
            slots -= left == 0 ? 0 : 1L << (SLOT_BITS * slot);
            due = left == 1 ? due.with(actionOf(slot).end()) : due;
        }
        chooseStarts(due, Math.min(lastTick, state.tick() + 1), slots, 0);
    }

    private void chooseStarts(@Nullable Happening happening, int nextTick, long slots, int slot) {
        if (happening == null) {
            return;
        }
        if (slot == slotCount || (isSerial && slots != 0)) {
            offer(new State(happening.after(), nextTick, slots));
            return;
        }
        chooseStarts(happening, nextTick, slots, slot + 1);
        Activity action = actionOf(slot);
        if (ticksLeft(slots, slot) == 0 && (slot % copies == 0 || ticksLeft(slots, slot - 1) > 0)) {
            long started = slots | ((long) action.duration() * ticksPerUnit) << (SLOT_BITS * slot);
            chooseStarts(happening.with(action.start()), nextTick, started, slot + 1);
        }
    }

    private void offer(State state) {
        for (int slot = 0; slot < slotCount; slot++) {
            if (ticksLeft(state.slots(), slot) > 0
                    && !actionOf(slot).invariant().holds(state.world())) {
                return;
            }
        }
        if (Math.abs(state.world().count()) <= MOST_COUNT && seen.add(state)) {
            open.add(state);
        }
    }

    private Activity actionOf(int slot) {
        return task.actions().get(slot / copies);
    }

    private static long ticksLeft(long slots, int slot) {
        return (slots >>> (SLOT_BITS * slot)) & SLOT_MASK;
    }
}
