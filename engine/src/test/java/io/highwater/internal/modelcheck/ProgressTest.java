package io.highwater.internal.modelcheck;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.agile.SearchScenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Freezes one of three workers of an agile search inside a shared operation. It stays frozen until the other two have
 * evaluated and expanded all states but the few that it can hold; if they cannot, the run never ends, which fails it.
 * Then it resumes, and the search must end with exact counts.
 *
 * <p>A first run finds the <em>places</em>: the distinct chains of calls that lead to an access. Each later run repeats
 * it up to one visit of one place.
 */
class ProgressTest {
    /** The most states that a worker can hold: those of one run of moves, and as many again that only they lead to. */
    private static final int HELD = 16;

    /** The calls that tell places apart, from the access outwards. */
    private static final int DEPTH = 3;

    /** A worker is frozen at the first visit of each place, and at this one. */
    private static final int LATER_VISIT = 20;

    /** Methods in which a worker must have been frozen while most of the search was still to do. */
    private static final List<String> SHARED_OPERATIONS = List.of(
            "SlotTable.fill",
            "SlotTable.grow",
            "SlotTable.helpCopy",
            "SlotTable.copy",
            "SlotTable.tryAdopt",
            "Inserter.helpGrow",
            "Epochs.enter",
            "Segments.ensure",
            "BucketQueue.push",
            "BucketQueue.link",
            "BucketQueue.peekAsOwner",
            "BucketQueue.tryRemove",
            "Handle.look",
            "Nodes.claimMoves",
            "Quiescence.setActive",
            "Quiescence.snapshot");

    @Test
    void aFirstPlanSearchGoesOnWithoutAFrozenWorker() throws Exception {
        freezeEverywhere(SearchScenario.LargeFirstPlan.class, "Visits.tryVisit");
    }

    private static void freezeEverywhere(Class<? extends Scenario> type, String visit) throws Exception {
        try (Scheduler scheduler = new Scheduler()) {
            Scenario first = InstrumentingLoader.newScenario(type, 0);
            long states = first.statesLeft();
            Survey survey = new Survey(first);
            scheduler.run(first, survey, "survey");
            List<String> early = new ArrayList<>();
            for (Point point : survey.points) {
                Scenario scenario = InstrumentingLoader.newScenario(type, 0);
                Freeze freeze = new Freeze(scenario, point.access());
                scheduler.run(scenario, freeze, "frozen in " + point.place());
                if (freeze.statesByOthers > states / 2) {
                    early.add(point.place());
                }
            }
            Stream.concat(SHARED_OPERATIONS.stream(), Stream.of(visit))
                    .forEach(method -> assertTrue(
                            early.stream().anyMatch(place -> place.contains(method + ":")),
                            "no early freeze in " + method));
        }
    }

    /** The schedule that all runs share up to their freeze. */
    private static Schedule commonSchedule() {
        return new RandomSchedule(1, 1000);
    }

    /** An access, by its number in the run. */
    private record Point(int access, String place) {}

    /** Notes the points to freeze at. */
    private static final class Survey implements Schedule {
        final List<Point> points = new ArrayList<>();
        private final Map<String, Integer> visits = new HashMap<>();
        private final Schedule common = commonSchedule();
        private final Scenario scenario;
        private int accesses;

        Survey(Scenario scenario) {
            this.scenario = scenario;
        }

        @Override
        public int choose(int threads) {
            return common.choose(threads);
        }

        @Override
        public int atAccess(int current, int others) {
            accesses++;
            if (scenario.statesLeft() > HELD) {
                String place = place();
                int visit = visits.merge(place, 1, Integer::sum);
                if (visit == 1 || visit == LATER_VISIT) {
                    points.add(new Point(accesses, place));
                }
            }
            return common.atAccess(current, others);
        }

        private static String place() {
            return StackWalker.getInstance()
                    .walk(frames -> frames.dropWhile(
                                    frame -> frame.getClassName().startsWith(Scheduler.class.getPackageName()))
                            .limit(DEPTH)
                            .map(frame ->
                                    frame.getClassName() + "." + frame.getMethodName() + ":" + frame.getByteCodeIndex())
                            .collect(joining(" from ")));
        }
    }

    /** Keeps the thread that is about to make one access from running, until the others have done their share. */
    private static final class Freeze implements Schedule {
        long statesByOthers;
        private final Schedule common = commonSchedule();
        private final Scenario scenario;
        private int accessesToGo;
        private long leftAtFreeze;

        /** The frozen thread, as a set. */
        private int frozen;

        Freeze(Scenario scenario, int access) {
            this.scenario = scenario;
            accessesToGo = access;
        }

        @Override
        public int choose(int threads) {
            return common.choose(awake(threads));
        }

        @Override
        public int atAccess(int current, int others) {
            if (--accessesToGo == 0) {
                frozen = 1 << current;
                leftAtFreeze = scenario.statesLeft();
                return common.choose(others);
            }
            return common.atAccess(current, awake(others));
        }

        @Override
        public int atIdle(int current, int others) {
            return common.atIdle(current, awake(others));
        }

        private int awake(int threads) {
            if (frozen != 0 && scenario.statesLeft() <= HELD) {
                statesByOthers = leftAtFreeze - scenario.statesLeft();
                frozen = 0;
            }
            return threads & ~frozen;
        }
    }
}
