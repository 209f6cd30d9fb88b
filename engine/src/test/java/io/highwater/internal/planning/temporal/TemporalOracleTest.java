package io.highwater.internal.planning.temporal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Algorithm;
import io.highwater.Listener;
import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.TaskException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The planner against a {@link GridSearch} and a {@link Replay}, on random tasks. The property {@code temporal.scale} multiplies the
 * number of seeds.
 */
@Timeout(3600)
class TemporalOracleTest {
    private static final int SCALE = Integer.getInteger("temporal.scale", 1);
    private static final int SEEDS_APART = 1_000_000;

    private enum Answer {
        SOLVED,
        UNSOLVABLE,
        INCONCLUSIVE
    }

    private static Options.Builder options() {
        return Options.builder().threads(1).workLimit(Duration.ofSeconds(1));
    }

    @Test
    void theDefaultSearchAgrees() {
        checkSeeds(0, 60, options());
    }

    @Test
    void twoThreadsAgree() {
        checkSeeds(SEEDS_APART, 20, options().threads(2));
    }

    @Test
    void anEagerSearchAgrees() {
        checkSeeds(2 * SEEDS_APART, 20, options().algorithm(Algorithm.GBFS));
    }

    @Test
    void anAnytimeRunAgrees() {
        checkSeeds(3 * SEEDS_APART, 20, options().anytime(true).workLimit(Duration.ofMillis(10)));
    }

    /** Few random tasks need that, so it picks them out. */
    @Test
    void tasksThatNeedConcurrencyAreSolved() {
        for (int seed = 4 * SEEDS_APART, left = SCALE * 20; left > 0; seed++) {
            TinyTask task = RandomTinyTask.of(seed);
            if (!GridSearch.findsSerialPlan(task) && GridSearch.findsPlan(task)) {
                assertEquals(Answer.SOLVED, checkSeed(seed, options()));
                left--;
            }
        }
    }

    private static Answer checkSeed(int seed, Options.Builder options) {
        TinyPddl pddl = new TinyPddl(RandomTinyTask.of(seed), seed % 3 == 0);
        return assertDoesNotThrow(() -> check(pddl, options.build()), () -> "seed " + seed + "\n" + pddl);
    }

    private static void checkSeeds(int first, int count, Options.Builder options) {
        List<Answer> answers = new ArrayList<>();
        for (int seed = first; seed < first + SCALE * count; seed++) {
            answers.add(checkSeed(seed, options));
        }
        for (Answer answer : List.of(Answer.SOLVED, Answer.UNSOLVABLE)) {
            assertTrue(5 * Collections.frequency(answers, answer) >= answers.size(), answer + " is rare in " + answers);
        }
    }

    private static Answer check(TinyPddl pddl, Options options) {
        Answer answer = solve(pddl, options);
        if (answer != Answer.SOLVED) {
            assertFalse(GridSearch.findsPlan(pddl.tiny()), "there is a plan, but the answer is " + answer);
        }
        if (answer == Answer.UNSOLVABLE) {
            assertFalse(GridSearch.findsPlanWithOverlaps(pddl.tiny()), "there is a plan with overlaps");
        }
        return answer;
    }

    /** Runs the planner, and replays every plan that it tells of. */
    private static Answer solve(TinyPddl pddl, Options options) {
        Listener replayer = new Listener() {
            @Override
            public void onPlan(Plan plan) {
                Replay.assertValid(pddl.tiny(), plan);
            }
        };
        try {
            Result<Plan> result = new Planner(pddl.task(), options, replayer).solve();
            if (result.outcome() == Outcome.SOLVED) {
                Replay.assertValid(pddl.tiny(), result.solution().orElseThrow());
                return Answer.SOLVED;
            }
            if (result.outcome() == Outcome.UNSOLVABLE) {
                return Answer.UNSOLVABLE;
            }
            assertEquals(Outcome.OUT_OF_TIME, result.outcome());
        } catch (TaskException e) {
            assertTrue(String.valueOf(e.getMessage()).contains("does not prove that there is no plan"), e::toString);
        }
        return Answer.INCONCLUSIVE;
    }
}
