package io.highwater.internal.planning.temporal.schedule;

import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.planning.temporal.translation.Role;
import io.highwater.internal.planning.temporal.translation.Stage;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The earliest times of a sequence of steps, which grows and shrinks at its end. Two events that interfere keep their order and lie
 * {@link Ticks#SEPARATION} apart, and nothing changes what a whole step's invariant reads while it runs. So the steps do at those
 * times what they do in sequence.
 *
 * <p>A split action is <em>pending</em> from its start until its end, and so are timed literals until they are a step. What
 * interferes with a pending end is put before it at once, so a step that cannot fit is refused when it is added.
 *
 * <p>In an {@linkplain Stage#isOrdered ordered} stage, all events keep their order. One thread uses an instance.
 */
public final class Network {
    private static final int NONE = Constraints.NONE;

    /** The work of adding a step, and of looking at an edge. */
    private static final long STEP_WORK = 80;

    private static final long EDGE_WORK = 8;

    // More cells of a node that has been pending: the next such node, and the last event to change what its invariant
    // reads.
    private static final int NEXT_PENDING = Constraints.NODE_CELLS;
    private static final int LAST_WRITER = NEXT_PENDING + 1;
    private static final int LAST_WRITE = NEXT_PENDING + 2;

    /** For each node that has been pending, how much of its duration other steps take up. */
    private static final int LOAD = NEXT_PENDING + 3;

    private static final int PENDING_CELLS = 4;

    /** For each step: the three journals' marks before it, and its node. */
    private static final int FRAME = 4;

    private final Steps steps;
    private final boolean isOrdered;
    private final boolean separates;
    private final WorkClock clock;
    private final Constraints constraints;
    private final Journal cells;
    private final Accesses accesses;
    private final Lending lending;

    /** A record like a node, whose next is the first pending one. Its last writer is the last event of all. */
    private final int head;

    private final IntArrayList frames = new IntArrayList();
    private final ReadyTimes ready;

    /** With {@code hasPending} false, no step may be a start or timed literals. */
    public Network(Steps steps, Stage stage, boolean hasPending, WorkClock clock) {
        this.steps = steps;
        this.clock = clock;
        isOrdered = stage.isOrdered();
        separates = stage != Stage.EXHAUSTIVE;
        constraints = new Constraints(steps, hasPending, !isOrdered);
        cells = constraints.cells;
        accesses = new Accesses(constraints);
        lending = new Lending(constraints);
        ready = new ReadyTimes(accesses);
        head = constraints.allocate(Constraints.NODE_CELLS + PENDING_CELLS);
        for (int operator : steps.timedLiterals()) {
            addPending(constraints.addNode(operator, steps.get(operator).duration(), PENDING_CELLS));
        }
    }

    /**
     * Adds a step, unless no times would then do.
     *
     * @param duration that of a start or a whole step
     * @param atOnce whether it must share the instant of the last event, in an ordered stage
     */
    public boolean push(int operator, long duration, boolean atOnce) {
        Step step = steps.get(operator);
        frames.add(cells.mark());
        frames.add(accesses.resources.mark());
        frames.add(lending.pools.mark());
        int node = step.closesNode()
                ? removePending(operator, step)
                : constraints.addNode(operator, duration, step.kind() == Role.Kind.START ? PENDING_CELLS : 0);
        frames.add(node);
        constraints.failedOperator = operator;
        constraints.failedFrom = Ticks.NEVER;
        boolean fits = (step.closesNode() || constraints.start(node))
                && (isOrdered ? placeInOrder(step, node, atOnce) : place(step, node));
        if (step.kind() == Role.Kind.START) {
            addPending(node);
        }
        clock.charge(STEP_WORK
                + EDGE_WORK * (constraints.work + step.first().accesses.length + step.last().accesses.length));
        constraints.work = 0;
        ready.forget();
        if (!fits) {
            truncate(size() - 1);
        }
        return fits;
    }

    /** Keeps only the first steps. */
    public void truncate(int size) {
        if (size < size()) {
            cells.undo(frames.getInt(FRAME * size));
            accesses.resources.undo(frames.getInt(FRAME * size + 1));
            lending.pools.undo(frames.getInt(FRAME * size + 2));
            frames.size(FRAME * size);
            ready.forget();
        }
    }

    private boolean place(Step step, int node) {
        long duration = constraints.duration(node);
        boolean begins = !step.closesNode();
        boolean ends = step.kind() != Role.Kind.START;
        if (begins && !(accesses.touch(step.first(), node, 0) && accesses.awaitInvariant(step.held(), node))) {
            return false;
        }
        accesses.hold(step.held(), node, ends ? Math.max(duration, Ticks.SEPARATION) : Ticks.SEPARATION);
        if ((ends && !accesses.touch(step.last(), node, duration))
                || (begins && !step.loans().isEmpty() && !lending.lend(step.loans(), node))) {
            return false;
        }
        for (int pending = nextPending(head); pending != NONE; pending = nextPending(pending)) {
            constraints.work++;
            if (!precede(step, node, pending)) {
                return false;
            }
        }
        return true;
    }

    /** Puts the new events before a pending end where they must be, and in order with others that change what its invariant reads. */
    private boolean precede(Step step, int node, int pending) {
        Step later = steps.get(constraints.operator(pending));
        long duration = constraints.duration(node);
        Footprint first = step.closesNode() ? Footprint.EMPTY : step.first();
        Footprint last = step.kind() == Role.Kind.START ? Footprint.EMPTY : step.last();
        boolean firstWrites = first.touches(later.held());
        boolean lastWrites = last.touches(later.held());
        // No state of the sequence would show a breach that lasts only while a whole step runs.
        if (lastWrites && first.threatens(later.held())) {
            return false;
        }
        if (firstWrites || lastWrites) {
            if (!followLastWriter(pending, node, firstWrites ? 0 : duration, Ticks.SEPARATION)) {
                return false;
            }
            cells.set(pending + LAST_WRITE, lastWrites ? duration : 0);
        }
        boolean isInside = step.kind() == Role.Kind.START
                ? later.last().breaks(step.held())
                : later.last().touches(step.held());
        long lead = last.conflictWith(later.last()) != Footprint.NONE
                ? duration + Ticks.SEPARATION
                : isInside ? duration : first.conflictWith(later.last()) != Footprint.NONE ? Ticks.SEPARATION : -1;
        long pendingDuration = constraints.duration(pending);
        if (lead >= 0) {
            cells.set(pending + LOAD, cells.get(pending + LOAD) + lead);
        }
        boolean outlasts = step.kind() == Role.Kind.START && step.last().breaks(later.held());
        return (lead < 0 || constraints.require(node, pending, lead - pendingDuration))
                && (!outlasts || constraints.require(pending, node, pendingDuration - duration));
    }

    /** Has an event follow a record's last writer by a gap, and take its place. */
    private boolean followLastWriter(int record, int node, long offset, long gap) {
        int writer = cells.getInt(record + LAST_WRITER);
        long write = cells.get(record + LAST_WRITE);
        cells.set(record + LAST_WRITER, node);
        cells.set(record + LAST_WRITE, offset);
        return writer == NONE || constraints.require(writer, node, write + (writer == node ? 0 : gap) - offset);
    }

    /** Every step is one event here, and the states show whether the invariants hold. */
    private boolean placeInOrder(Step step, int node, boolean atOnce) {
        long offset = step.closesNode() ? constraints.duration(node) : 0;
        int last = cells.getInt(head + LAST_WRITER);
        long lastOffset = cells.get(head + LAST_WRITE);
        boolean fits = followLastWriter(head, node, offset, 0)
                && (!atOnce || constraints.require(node, last, offset - lastOffset))
                && (!separates || accesses.touch(step.closesNode() ? step.last() : step.first(), node, offset));
        for (int pending = nextPending(head); fits && pending != NONE; pending = nextPending(pending)) {
            fits = constraints.require(node, pending, offset - constraints.duration(pending));
        }
        // All nodes of timed literals lie at time 0, so edges must tie them together, and the first event to them.
        int literals = nextLiterals();
        if (fits && literals != NONE && (last == NONE || step.kind() == Role.Kind.TIMED_LITERALS)) {
            fits = constraints.require(literals, node, 0)
                    && (step.kind() != Role.Kind.TIMED_LITERALS || constraints.require(node, literals, 0));
        }
        return fits;
    }

    private int nextPending(int record) {
        return cells.getInt(record + NEXT_PENDING);
    }

    /** The node of the first timed literals that are still to come. They follow all running actions in the list. */
    private int nextLiterals() {
        int pending = nextPending(head);
        while (pending != NONE && steps.get(constraints.operator(pending)).kind() != Role.Kind.TIMED_LITERALS) {
            pending = nextPending(pending);
        }
        return pending;
    }

    private void addPending(int node) {
        cells.set(node + NEXT_PENDING, nextPending(head));
        cells.set(head + NEXT_PENDING, node);
    }

    private int removePending(int operator, Step step) {
        int before = head;
        while (step.kind() == Role.Kind.END
                ? instanceOf(nextPending(before)) != step.instance()
                : constraints.operator(nextPending(before)) != operator) {
            before = nextPending(before);
        }
        int node = nextPending(before);
        cells.set(before + NEXT_PENDING, nextPending(node));
        return node;
    }

    private int instanceOf(int node) {
        return steps.get(constraints.operator(node)).instance();
    }

    /** The earliest end of a start's or an end's action, if that is running, and otherwise -1. */
    public long pendingEnd(Step step) {
        for (int pending = nextPending(head); pending != NONE; pending = nextPending(pending)) {
            if (instanceOf(pending) == step.instance()) {
                return constraints.time(pending) + constraints.duration(pending);
            }
        }
        return -1;
    }

    /** A time before which a further step cannot start, or an end cannot happen. It leaves out the windows. */
    public long release(Step step, long duration) {
        if (isOrdered) {
            int last = cells.getInt(head + LAST_WRITER);
            return last == NONE ? 0 : constraints.time(last) + cells.get(head + LAST_WRITE);
        }
        if (step.closesNode()) {
            return ready.forEvent(step.last());
        }
        long release = Math.max(ready.forEvent(step.first()), ready.forInvariant(step.held()));
        return Math.max(release, ready.forEvent(step.last()) - duration);
    }

    /** The same for one access of an event. */
    public long release(int access) {
        return ready.of(access);
    }

    public int size() {
        return frames.size() / FRAME;
    }

    /** The earliest start of a step's action. */
    public long start(int step) {
        return constraints.time(nodeOf(step));
    }

    public long duration(int step) {
        return constraints.duration(nodeOf(step));
    }

    private int nodeOf(int step) {
        return frames.getInt(FRAME * step + FRAME - 1);
    }

    /** The latest end of an action, be it running or done. */
    public long makespan() {
        return constraints.makespan();
    }

    public boolean hasPending() {
        return nextPending(head) != NONE;
    }

    /** How much of the pending nodes' durations other steps take up, in all. */
    public long load() {
        long load = 0;
        for (int pending = nextPending(head); pending != NONE; pending = nextPending(pending)) {
            load += cells.get(pending + LOAD);
        }
        return load;
    }

    /** A <em>critical path</em>, from its end: a step that ends at the makespan, the one that it waits for, and so on. */
    public IntList criticalPath(int from) {
        Int2IntOpenHashMap stepOfNode = new Int2IntOpenHashMap(size());
        for (int step = size() - 1; step >= 0; step--) {
            stepOfNode.put(nodeOf(step), step);
        }
        IntArrayList path = new IntArrayList();
        for (int node = nodeOf(from); stepOfNode.containsKey(node); node = constraints.cause(node)) {
            path.add(stepOfNode.remove(node));
        }
        clock.charge(EDGE_WORK * size());
        return path;
    }

    /**
     * A hash of the <em>zone</em> in an ordered stage: of the least distances between the last event and the pending ones, in
     * multiples of a grain. Without separation, sequences with one state and one zone can be continued alike.
     */
    public long zone(long grain) {
        SortedMap<Integer, Integer> anchors = new TreeMap<>();
        for (int pending = nextPending(head);
                pending != NONE && !anchors.containsKey(-1);
                pending = nextPending(pending)) {
            anchors.put(instanceOf(pending), pending);
        }
        if (anchors.isEmpty() || size() == 0) {
            return 0;
        }
        int last = cells.getInt(head + LAST_WRITER);
        long lastOffset = cells.get(head + LAST_WRITE);
        anchors.put(Integer.MAX_VALUE, last);
        long hash = 1;
        for (Map.Entry<Integer, Integer> from : anchors.entrySet()) {
            Int2LongOpenHashMap distances = constraints.distancesFrom(from.getValue());
            long fromOffset = from.getKey() == Integer.MAX_VALUE ? lastOffset : constraints.duration(from.getValue());
            for (Map.Entry<Integer, Integer> to : anchors.entrySet()) {
                int node = to.getValue();
                long toOffset = to.getKey() == Integer.MAX_VALUE ? lastOffset : constraints.duration(node);
                long distance =
                        distances.containsKey(node) ? distances.get(node) + toOffset - fromOffset : -Ticks.NEVER;
                hash = HashCommon.murmurHash3(hash + Math.floorDiv(distance + grain / 2, grain)) + 1;
            }
        }
        return hash;
    }

    /** Says why the last step was refused. */
    public String whyRefused(int operator) {
        Step step = steps.get(operator);
        Step failed = steps.get(constraints.failedOperator);
        String name = step.kind() == Role.Kind.TIMED_LITERALS
                ? "the timed literals at " + Ticks.text(step.duration())
                : (step.kind() == Role.Kind.END ? "the end of (" : "(") + step.name() + ")";
        if (failed.kind() == Role.Kind.TIMED_LITERALS && constraints.failedOperator != operator) {
            return name + " cannot come before the timed literals at " + Ticks.text(failed.duration());
        }
        if (constraints.failedFrom != Ticks.NEVER && !failed.windows().isEmpty() && !isOrdered) {
            return failed.whyTooLate(constraints.failedFrom, constraints.failedDuration);
        }
        return name + " does not fit in"
                + (constraints.failedOperator == operator
                        ? " with the actions that are running"
                        : " while (" + failed.name() + ") runs"
                                + (failed.duration() == Step.VARIES
                                        ? ""
                                        : ", which takes " + Ticks.text(failed.duration())));
    }
}
