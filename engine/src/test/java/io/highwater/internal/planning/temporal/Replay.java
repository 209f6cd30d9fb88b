package io.highwater.internal.planning.temporal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Plan;
import io.highwater.internal.planning.temporal.TinyTask.Activity;
import io.highwater.internal.planning.temporal.TinyTask.Event;
import io.highwater.internal.planning.temporal.TinyTask.TimedLiteral;
import io.highwater.internal.planning.temporal.TinyTask.World;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Checks a plan for a {@link TinyTask}. Times must be whole thousandths, so events of different instants are separated. */
final class Replay {
    private static final long UNIT = 1000;

    private record Run(Activity action, long start, long end) {}

    private final List<Run> runs = new ArrayList<>();
    private final SortedMap<Long, List<Event>> events = new TreeMap<>();

    private Replay() {}

    static void assertValid(TinyTask task, Plan plan) {
        Replay replay = new Replay();
        for (int step = 0; step < plan.steps().size(); step++) {
            Activity action = task.actions().get(TinyPddl.actionOf(plan.steps().get(step)));
            assertEquals(action.duration() * UNIT, thousandths(plan.durations().get(step)), plan::toString);
            replay.add(action, thousandths(plan.startTimes().get(step)));
        }
        long makespan = replay.events.isEmpty() ? 0 : replay.events.lastKey();
        assertEquals(makespan, thousandths(plan.makespan().orElseThrow()), plan::toString);
        for (TimedLiteral literal : task.literals()) {
            replay.add(literal.event(), literal.time() * UNIT);
        }
        assertTrue(task.goal().holds(replay.play(task.initial(), plan)), () -> "the goal is missed by\n" + plan);
    }

    private static long thousandths(BigDecimal time) {
        assertTrue(time.signum() >= 0);
        return time.movePointRight(3).longValueExact();
    }

    private void add(Activity action, long start) {
        Run run = new Run(action, start, start + action.duration() * UNIT);
        runs.add(run);
        add(action.start(), start);
        add(action.end(), run.end());
    }

    private void add(Event event, long time) {
        events.computeIfAbsent(time, absent -> new ArrayList<>()).add(event);
    }

    private World play(World initial, Plan plan) {
        World world = initial;
        for (Map.Entry<Long, List<Event>> instant : events.entrySet()) {
            long time = instant.getKey();
            Happening happening = new Happening(world);
            for (Event event : instant.getValue()) {
                happening = happening.with(event);
                if (happening == null) {
                    throw new AssertionError("an event fails or interferes at " + time + " in\n" + plan);
                }
            }
            world = happening.after();
            for (Run run : runs) {
                assertTrue(
                        time < run.start()
                                || time >= run.end()
                                || run.action().invariant().holds(world),
                        () -> "an invariant is broken at " + time + " in\n" + plan);
            }
        }
        return world;
    }
}
