package io.highwater.internal.search.agile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.WorkerThreads;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** Each strategy gets the agile search out of the kind of stall that it is there for, where the main search stays. */
class ScoutsTest {
    /** A fast clock brings the stall on after a few thousand states. */
    private static final long RATE = 50;

    private static final long WORK_LIMIT = 3 * WorkClock.SECOND;

    /** A state's low bits are switches that only multiply the states. The bits above hold its place. */
    private static final int SWITCHES = 24;

    /** The place whose h is low, and from which there is no way out. */
    private static final int TRAP = 63;

    /** Every state has the same number of moves. Its features are its switches that are on, and its place. */
    private record Landscape(int moves, LongBinaryOperator successor, LongToIntFunction h, LongPredicate goal)
            implements Problem, Transitions {
        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public long[] initialState() {
            return new long[1];
        }

        @Override
        public Transitions newTransitions() {
            return this;
        }

        @Override
        public boolean isGoal(long[] state) {
            return goal.test(state[0]);
        }

        @Override
        public void generate(long[] state, Successors successors) {
            for (int move = 0; move < moves; move++) {
                long[] next = {successor.applyAsLong(state[0], move)};
                successors.begin(next);
                successors.end(move, hash(next));
            }
        }

        @Override
        public long hash(long[] state) {
            return HashCommon.murmurHash3(state[0]);
        }

        @Override
        public int featureCount() {
            return Long.SIZE;
        }

        @Override
        public Guide newGuide(WorkClock clock) {
            return new Guide() {
                @Override
                public Evaluator evaluator() {
                    return (states, count, values) -> {
                        for (int i = 0; i < count; i++) {
                            values[i] = h.applyAsInt(states[i]);
                        }
                    };
                }

                @Override
                public long[] focus(long[] state) {
                    return new long[] {features(state[0])};
                }

                @Override
                public void gainedFeatures(long[] parent, long[] state, IntArrayList gained) {
                    gained.clear();
                    for (long bits = features(state[0]) & ~features(parent[0]); bits != 0; bits &= bits - 1) {
                        gained.add(Long.numberOfTrailingZeros(bits));
                    }
                }
            };
        }

        private static long features(long state) {
            return (state & (at(1) - 1)) | at(1) << Math.min(place(state), Long.SIZE - SWITCHES - 1);
        }
    }

    private static int place(long state) {
        return (int) (state >>> SWITCHES);
    }

    private static long at(int place) {
        return (long) place << SWITCHES;
    }

    private static long flip(long state, long move) {
        return state ^ 1L << move % SWITCHES;
    }

    private static SearchOutcome search(Problem problem, Set<Ingredient> ingredients) {
        Environment environment = new Environment(1, RATE, WORK_LIMIT, () -> false, Assertions::fail);
        AgileOptions options = new AgileOptions(1, 1 << 26, ingredients, 0, environment, null);
        return AgileCore.newRun(problem, options, WorkerThreads.standard(1, worker -> {}))
                .run()
                .outcome();
    }

    private static void assertRescues(Ingredient strategy, Problem problem) {
        assertEquals(SearchOutcome.SOLVED, search(problem, EnumSet.of(Ingredient.SCOUTS, strategy)));
        assertEquals(SearchOutcome.OUT_OF_TIME, search(problem, EnumSet.of(Ingredient.SCOUTS)));
    }

    /** Millions of states are nearer than a goal, but most of the others are goals. */
    @Test
    void randomWalksLeaveAWidePlateauWithManyExits() {
        assertRescues(
                Ingredient.WALKS,
                new Landscape(SWITCHES, ScoutsTest::flip, state -> 1, state -> Long.bitCount(state) >= 10));
    }

    /** One move goes on to the next place. All the others flip a switch, and go back to the first place. */
    @Test
    void widthSearchFollowsWhatIsNewAcrossAPlateau() {
        assertRescues(
                Ingredient.WIDTH,
                new Landscape(
                        SWITCHES + 1,
                        (state, move) -> move == SWITCHES ? state + at(1) : flip(state, move) % at(1),
                        state -> 1,
                        state -> place(state) == 30));
    }

    /** From every place one move goes on to the next, with the same h. All the others lead into the trap. */
    @Test
    void typesLeaveAFalseDescent() {
        assertRescues(
                Ingredient.TYPES,
                new Landscape(
                        SWITCHES,
                        (state, move) -> place(state) == TRAP
                                ? flip(state, move)
                                : move == 0 ? state + at(1) : flip(at(TRAP), move),
                        state -> place(state) == TRAP ? 1 : 3,
                        state -> place(state) == 12));
    }

    /** The first third of the initial state's moves lead into the trap. The others look as good, and lead on downhill. */
    @Test
    void restartsUndoAnUnluckyFirstChoice() {
        assertRescues(
                Ingredient.RESTARTS,
                new Landscape(
                        SWITCHES,
                        (state, move) -> place(state) == TRAP
                                ? flip(state, move)
                                : state == 0 && move < SWITCHES / 3 ? at(TRAP) : state + at(1),
                        state -> place(state) == TRAP ? 9 : 10 - place(state),
                        state -> place(state) == 10));
    }
}
