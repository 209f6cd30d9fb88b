package io.highwater.stress;

import static io.highwater.internal.concurrent.CostedStates.NO_PATH;
import static java.util.Objects.requireNonNull;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.CostedStates;
import io.highwater.internal.concurrent.Floors;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.Numbering;
import io.highwater.internal.concurrent.Relay;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.astar.AStar;
import io.highwater.internal.search.bounded.astar.AStarWorker;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IIII_Result;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** What the searches by cost share: paths, floors, rounds, layers and numbered values. */
public final class CostSearchStress {
    private CostSearchStress() {}

    /** Keeps the least whole cost that it is offered. */
    private static final class LeastCost implements Target {
        final AtomicInteger cost = new AtomicInteger(Integer.MAX_VALUE);

        @Override
        public double bound() {
            return cost.get();
        }

        @Override
        public void offer(IntList solution, double offered) {
            cost.accumulateAndGet((int) offered, Math::min);
        }
    }

    /** Four paths are offered to a state, one of them as its first. Each has a parent and an h that follow from its g. */
    @JCStressTest
    @Outcome(id = "true, true, true", expect = ACCEPTABLE, desc = "Each path is whole, and the cheapest has stayed.")
    @State
    public static class CheapestPathWins {
        private final NativeMemory memory = new NativeMemory(Long.MAX_VALUE);
        private final CostedStates states = new CostedStates(memory, 1, 128);
        private final IntLog.Writer storersWriter = states.log.newWriter();
        private final IntLog.Writer findersWriter = states.log.newWriter();
        private final int state;
        private int cheapest;

        public CheapestPathWins() {
            int[] id = new int[1];
            try (Closed closed = new Closed(memory, states, 1, 1, 2)) {
                closed.inserter(0).insertAll(new long[1], 1, new long[1], 1, id);
            }
            state = id[0];
        }

        @Actor
        public void storer(ZZZ_Result r) {
            int first = states.offerFirst(state, 4, 40, 4, storersWriter);
            int second = states.offer(state, 2, 20, 2, storersWriter);
            r.r1 = isWhole(first, 4) && isWhole(second, 2);
        }

        @Actor
        public void finder(ZZZ_Result r) {
            int first = states.offer(state, 3, 30, 3, findersWriter);
            cheapest = states.offer(state, 1, 10, 1, findersWriter);
            r.r2 = isWhole(first, 3) && isWhole(cheapest, 1);
        }

        private boolean isWhole(int path, int g) {
            return path == NO_PATH
                    || (states.state(path) == state && states.g(path) == g && states.parent(path) == 10 * g);
        }

        @Arbiter
        public void check(ZZZ_Result r) {
            r.r3 = cheapest != NO_PATH && states.isCheapest(cheapest) && states.h(state) == 1;
            states.log.close();
            states.close();
        }
    }

    /** Work of level 5 goes back and forth between two floors. One actor plays both of their threads. */
    @JCStressTest
    @Outcome(id = "5", expect = ACCEPTABLE, desc = "The work was seen.")
    @Outcome(id = "-1", expect = ACCEPTABLE, desc = "A floor fell during each look.")
    @State
    public static class MovingWorkSeen {
        private static final int LEVEL = 5;
        private static final int MOVES = 4;

        private final Floors floors = new Floors(2);

        public MovingWorkSeen() {
            floors.set(1, LEVEL);
        }

        @Actor
        public void move() {
            for (int move = 0; move < MOVES; move++) {
                floors.set(move % 2, LEVEL);
                floors.set(1 - move % 2, Floors.NO_WORK);
            }
        }

        @Actor
        public void watch(I_Result r) {
            int highest = Floors.UNKNOWN;
            for (int look = 0; look < 2 * MOVES; look++) {
                highest = Math.max(highest, floors.lowest());
            }
            r.r1 = highest;
        }
    }

    /** Two workers join an A* on {@link Detour}, and after each step ask what it has proved. One pauses whenever it can. */
    @JCStressTest
    @Outcome(
            id = "0, 0, 1, 6",
            expect = ACCEPTABLE,
            desc = "Neither proved too much, one seeded, and it ended with the optimum.")
    @State
    public static class NoEarlyProof {
        private static final int MOST_STEPS = 64;

        private final Detour problem = new Detour();
        private final LeastCost target = new LeastCost();
        private final StatisticsCollector statistics = new StatisticsCollector(2);
        private final AStar search = new AStar(problem, new AStar.Order(1, true), null, 2, 256 << 10);
        private final AStarWorker[] workers = new AStarWorker[2];

        @Actor
        public void steady(IIII_Result r) {
            r.r1 = falseProofs(0);
        }

        @Actor
        public void pausing(IIII_Result r) {
            r.r2 = falseProofs(1);
        }

        private int falseProofs(int worker) {
            AStarWorker.Tools tools =
                    new AStarWorker.Tools(problem, Detour::evaluate, target, statistics.of(worker), new WorkClock());
            workers[worker] = new AStarWorker(search, worker, tools);
            int count = 0;
            boolean isOver = false;
            for (int step = 0; step < MOST_STEPS && !isOver; step++) {
                workers[worker].step();
                if (worker == 1) {
                    workers[worker].tryPause();
                }
                isOver = search.isOver(target);
                if ((isOver && target.bound() > Detour.OPTIMUM) || search.lowerBound(target) > Detour.OPTIMUM) {
                    count++;
                }
            }
            return count;
        }

        /** An actor does not wait for the other, so there may be steps left. */
        @Arbiter
        public void finish(IIII_Result r) {
            for (int step = 0; step < MOST_STEPS && !search.isOver(target); step++) {
                workers[step % 2].step();
            }
            r.r3 = problem.seedings.get();
            r.r4 = search.isOver(target) ? target.cost.get() : -1;
            search.close();
        }
    }

    /** Each actor joins and leaves a few rounds of a relay, whose things count how often they are freed. */
    @JCStressTest
    @Outcome(id = "0, 0, 0", expect = ACCEPTABLE, desc = "Neither held a freed thing, and each thing was freed once.")
    @State
    public static class FreedOnce {
        private static final int ROUNDS = 4;

        private final Relay<AtomicInteger> relay = new Relay<>(AtomicInteger::incrementAndGet);
        private final List<AtomicInteger> madeByFirst = new ArrayList<>();
        private final List<AtomicInteger> madeBySecond = new ArrayList<>();

        @Actor
        public void first(III_Result r) {
            r.r1 = freedWhileHeld(madeByFirst);
        }

        @Actor
        public void second(III_Result r) {
            r.r2 = freedWhileHeld(madeBySecond);
        }

        private int freedWhileHeld(List<AtomicInteger> made) {
            int count = 0;
            for (int i = 0; i < ROUNDS; i++) {
                Relay<AtomicInteger>.Round round = requireNonNull(relay.join(last -> {
                    made.add(new AtomicInteger());
                    return made.get(made.size() - 1);
                }));
                count += round.thing.get();
                round.leave();
            }
            return count;
        }

        @Arbiter
        public void check(III_Result r) {
            madeByFirst.addAll(madeBySecond);
            r.r3 = (int) madeByFirst.stream().filter(frees -> frees.get() != 1).count();
        }
    }

    /** Two workers finish a beam on {@link Branches}, from a layer of two parts. */
    @JCStressTest
    @Outcome(
            id = "1, 6, 3",
            expect = ACCEPTABLE,
            desc = "One worker ended it, each state but the goals was expanded once, and the optimum is proved.")
    @State
    public static class LayerEndedOnce {
        private final Branches space = new Branches();
        private final LeastCost target = new LeastCost();
        private final StatisticsCollector statistics = new StatisticsCollector(2);
        private final Beam<Branches.Node> beam =
                new Beam<>(new Beam.Size(Branches.WIDTH, false, 8, 8, 2), 1, space.root());
        private final BeamWorker<Branches.Node> one = new BeamWorker<>(beam, space, target, statistics.of(0));
        private final BeamWorker<Branches.Node> other = new BeamWorker<>(beam, space, target, statistics.of(1));

        public LayerEndedOnce() {
            for (int layer = 0; layer < 2; layer++) {
                do {
                    one.step();
                } while (!one.tryPause());
            }
        }

        @Actor
        public void first() {
            work(one);
        }

        @Actor
        public void second() {
            work(other);
        }

        private static void work(BeamWorker<Branches.Node> worker) {
            while (worker.step()) {
                Thread.onSpinWait();
            }
        }

        @Arbiter
        public void check(III_Result r) {
            Beam.Summary summary = beam.summary();
            r.r1 = (one.hasEndedBeam() ? 1 : 0) + (other.hasEndedBeam() ? 1 : 0);
            r.r2 = (int) statistics.total(Counter.EXPANDED);
            r.r3 = summary != null && summary.course().lowestDropped() >= target.bound() ? target.cost.get() : -1;
        }
    }

    /** Both actors number the same arrays, and at once read back what each number leads to. */
    @JCStressTest
    @Outcome(id = "true, true, true", expect = ACCEPTABLE, desc = "Both read whole values, and got the same numbers.")
    @State
    public static class NumberedOnce {
        private static final int VALUES = 32;

        private final Numbering<long[]> numbering = Numbering.ofArrays(new NativeMemory(Long.MAX_VALUE), 2);
        private final int[][] numbers = new int[2][VALUES];

        /** Recycled memory holds the values of earlier trials. With a salt, those cannot pass for this trial's. */
        private final long salt = ThreadLocalRandom.current().nextLong();

        @Actor
        public void first(ZZZ_Result r) {
            r.r1 = numberAll(numbers[0]);
        }

        @Actor
        public void second(ZZZ_Result r) {
            r.r2 = numberAll(numbers[1]);
        }

        private boolean numberAll(int[] learnt) {
            Numbering<long[]>.Handle handle = numbering.join();
            boolean areWhole = true;
            for (int i = 0; i < VALUES; i++) {
                long[] value = new long[1 + i % 4];
                Arrays.fill(value, salt + i);
                learnt[i] = handle.number(value);
                areWhole &= Arrays.equals(value, numbering.value(learnt[i]));
            }
            return areWhole;
        }

        @Arbiter
        public void check(ZZZ_Result r) {
            r.r3 = Arrays.equals(numbers[0], numbers[1]);
            numbering.close();
        }
    }
}
