package io.highwater.internal.modelcheck;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.FreezableSearch.Report;
import io.highwater.internal.modelcheck.FreezableSearch.Situation;
import io.highwater.internal.search.agile.FrozenWorkerScenario;
import io.highwater.internal.search.bounded.astar.FrozenAStarScenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * Freezes one of three workers of an agile search inside a shared operation, until the other two have ended the search or
 * run out of work; if they do neither, the run never ends, which fails it. {@link FrozenWorkerScenario} then asserts that
 * nothing is missing but the frozen worker's batch and what only that leads to. The worker resumes, and the search must end
 * with exact counts or a valid plan. The assertions here make sure that the freezes have met the cases that matter.
 *
 * <p>{@link FrozenAStarScenario} is the same for A*.
 *
 * <p>A first run finds the <em>places</em>: the distinct chains of calls that lead to an access, in each {@link Situation}.
 * Each later run repeats it up to one visit of one place.
 */
class ProgressTest {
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
            "BucketIndex.setNext",
            "BucketQueue.peekAsOwner",
            "BucketQueue.peekBehindBookmark",
            "BucketQueue.tryRemove",
            "Handle.look",
            "Nodes.claimMoves",
            ".tryVisit",
            "Quiescence.setActive",
            "Quiescence.snapshot");

    @Test
    void theOthersGoOnWhicheverSharedOperationIsFrozen() throws Exception {
        List<Run> runs = freezeEverywhere(FrozenWorkerScenario.OneLane.class);
        for (String method : SHARED_OPERATIONS) {
            assertSome(
                    runs,
                    "was frozen early in " + method,
                    run -> run.point().place().contains(method + ":")
                            && run.report().finishedMeanwhile() > run.states() / 2);
        }
    }

    @Test
    void sixtyFourLanesWithholdOneBatch() throws Exception {
        List<Run> runs = freezeEverywhere(FrozenWorkerScenario.ManyLanes.class);
        assertSome(runs, "withheld a full batch", run -> run.report().held() >= 64);
    }

    @Test
    void aGoalIsFoundUnlessOnlyTheBatchLeadsToIt() throws Exception {
        List<Run> runs = freezeEverywhere(FrozenWorkerScenario.GoalBehindBottleneck.class);
        assertSome(runs, "was solved by the others", run -> run.report().solvedMeanwhile());
        assertSome(runs, "withheld the half behind the bottleneck", Run::withheldHalf);
    }

    @Test
    void aScoutWithholdsNothingFromTheMainSearch() throws Exception {
        List<Run> runs = freezeEverywhere(FrozenWorkerScenario.Scouts.class);
        Predicate<Run> inScout = run -> run.point().situation() == Situation.SCOUTING;
        assertSome(
                runs,
                "was frozen early in a scout",
                inScout.and(run -> run.report().finishedMeanwhile() > run.states() / 4));
        assertSome(runs, "had the others scout", run -> run.report().scoutedMeanwhile());
        assertSome(runs, "withheld the half behind the bottleneck", Run::withheldHalf);
        for (Run run : runs.stream().filter(inScout).toList()) {
            assertTrue(run.report().held() == 0 && run.report().unreached() == 0, run.toString());
        }
    }

    @Test
    void theOthersFindAnOptimumThatAFrozenAStarWorkerDoesNotHold() throws Exception {
        List<String> places = new ArrayList<>();
        freezeEverywhere(FrozenAStarScenario.class, (point, search) -> {
            if (search.solvedMeanwhile()) {
                places.add(point.place());
            }
        });
        for (String method : List.of(
                "SlotTable.fill",
                "CostedStates.offerFirst",
                "CostedStates.offer",
                "BucketQueue.push",
                "BucketQueue.tryRemove",
                "Floors.set",
                "Floors.lowest")) {
            assertTrue(
                    places.stream().anyMatch(place -> place.contains(method + ":")),
                    "no worker was frozen early in " + method);
        }
    }

    private static void assertSome(List<Run> runs, String what, Predicate<Run> test) {
        assertTrue(runs.stream().anyMatch(test), "none of " + runs.size() + " runs " + what);
    }

    private static List<Run> freezeEverywhere(Class<? extends FreezableSearch> type) throws Exception {
        List<Run> runs = new ArrayList<>();
        freezeEverywhere(type, (point, ended) -> {
            FreezableSearch search = (FreezableSearch) ended;
            runs.add(new Run(point, search.states(), search.report()));
        });
        return runs;
    }

    private static void freezeEverywhere(Class<? extends Freezable> type, BiConsumer<Point, Freezable> afterRun)
            throws Exception {
        try (Scheduler scheduler = new Scheduler()) {
            Freezable first = (Freezable) InstrumentingLoader.newScenario(type, 0);
            Survey survey = new Survey(first);
            scheduler.run(first, survey, "survey");
            for (Point point : survey.points) {
                Freezable search = (Freezable) InstrumentingLoader.newScenario(type, 0);
                scheduler.run(search, new Freeze(search, point.access()), "frozen at " + point);
                afterRun.accept(point, search);
            }
        }
    }

    /** The schedule that all runs share up to their freeze. */
    private static Schedule commonSchedule() {
        return new RandomSchedule(1, 1000);
    }

    /** An access, by its number in the run. */
    private record Point(int access, Situation situation, String place) {}

    private record Run(Point point, int states, Report report) {
        /** The bottleneck itself has been reached, and the rest of its half has not. */
        boolean withheldHalf() {
            return !report.solvedMeanwhile() && report.held() > 0 && report.unreached() >= states / 2 - 1;
        }
    }

    /** Notes the points to freeze at. */
    private static final class Survey implements Schedule {
        final List<Point> points = new ArrayList<>();
        private final Map<String, Integer> visits = new HashMap<>();
        private final Schedule common = commonSchedule();
        private final Freezable search;
        private int accesses;

        Survey(Freezable search) {
            this.search = search;
        }

        @Override
        public int choose(int threads) {
            return common.choose(threads);
        }

        @Override
        public int atAccess(int current, int others) {
            accesses++;
            if (Integer.bitCount(others) == Scenario.THREADS - 1) {
                Situation situation = search.situationOf(current);
                String place = place();
                int visit = visits.merge(situation + place, 1, Integer::sum);
                if (visit == 1 || visit == LATER_VISIT) {
                    points.add(new Point(accesses, situation, place));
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
        private final Schedule common = commonSchedule();
        private final Freezable search;
        private int accessesToGo;

        /** The frozen thread, as a set. */
        private int frozen;

        Freeze(Freezable search, int access) {
            this.search = search;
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
                search.freeze(current);
                return common.choose(others);
            }
            return common.atAccess(current, awake(others));
        }

        @Override
        public int atIdle(int current, int others) {
            return common.atIdle(current, awake(others));
        }

        private int awake(int threads) {
            return search.isFrozen() ? threads & ~frozen : threads;
        }
    }
}
