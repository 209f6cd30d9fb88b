package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real workers against the {@link Oracle}: every rule keeps its promise, and the oracle can tell when one does not. */
class PromisesTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Arbitraries.randomValue(random -> Graph.random(random, 14));
    }

    @Property(tries = 2000, seed = "1")
    void holdUnderAControlledScheduler(@ForAll("graphs") Graph graph, @ForAll Random random) {
        Oracle oracle = new Oracle(graph);
        for (Eager algorithm : Eager.values()) {
            for (int i = 0; i < 3; i++) {
                Setup setup = Setup.random(algorithm, random);
                check(graph, oracle, setup, Run.scheduled(graph, setup, random));
            }
        }
    }

    @Property(tries = 150, seed = "2")
    void holdOnRealThreadsWithDelays(@ForAll("graphs") Graph graph, @ForAll Random random) {
        Oracle oracle = new Oracle(graph);
        for (Eager algorithm : Eager.values()) {
            Setup setup = Setup.random(algorithm, random);
            check(graph, oracle, setup, Run.threaded(graph, setup, random));
        }
    }

    @ParameterizedTest
    @EnumSource
    void holdOnTheThreeGraphs(Eager algorithm) {
        Random random = new Random(3);
        for (Graph graph : List.of(Graph.FLOOR_TRAP, Graph.CERTAINTY_TRAP, Graph.THREE_BENCHES)) {
            Oracle oracle = new Oracle(graph);
            for (int i = 0; i < 400; i++) {
                Setup setup = Setup.random(algorithm, random);
                check(
                        graph,
                        oracle,
                        setup,
                        i % 40 == 0 ? Run.threaded(graph, setup, random) : Run.scheduled(graph, setup, random));
            }
        }
    }

    @Test
    void theOracleKnowsTheThreeGraphs() {
        assertEquals("{0, 1, 2, 4}", new Oracle(Graph.FLOOR_TRAP).bts().toString());
        assertEquals("{0, 2, 3, 4}", new Oracle(Graph.CERTAINTY_TRAP).bts().toString());
        assertEquals(15, new Oracle(Graph.THREE_BENCHES).worstExpansions());
    }

    @Test
    void kpgbfsLeavesTheBts() {
        Oracle oracle = new Oracle(Graph.FLOOR_TRAP);
        assertTrue(runs(Graph.FLOOR_TRAP, Eager.KPGBFS).anyMatch(run -> !oracle.staysInBts(run.selected())));
    }

    @Test
    void puhf3BreaksObatsBound() {
        Oracle oracle = new Oracle(Graph.THREE_BENCHES);
        assertTrue(runs(Graph.THREE_BENCHES, Eager.PUHF3)
                .anyMatch(run -> !oracle.keepsObatBound(run.selected(), 3, run.statesOnPlan())));
    }

    private static Stream<Run> runs(Graph graph, Eager algorithm) {
        Random random = new Random(4);
        Setup setup = new Setup(algorithm, 3, true, true, 1);
        return Stream.generate(() -> Run.scheduled(graph, setup, random)).limit(2000);
    }

    private static void check(Graph graph, Oracle oracle, Setup setup, Run run) {
        Supplier<String> story = () -> setup + " on " + graph + ": " + run;
        assertEquals(oracle.isSolvable() ? SearchOutcome.SOLVED : SearchOutcome.EXHAUSTED, run.outcome(), story);
        long expanded = run.statistics().get(Counter.EXPANDED);
        long notBegun = run.selected().cardinality() - expanded;
        assertTrue(notBegun >= 0 && notBegun < setup.threads(), story);
        if (!setup.lookAhead()) {
            assertEquals(
                    expanded,
                    run.goalTests().stream()
                            .distinct()
                            .filter(run.selected()::get)
                            .count(),
                    story);
        }
        if (oracle.isSolvable()) {
            assertTrue(graph.isPlan(run.plan()), story);
        } else {
            checkExhaustion(graph, oracle, run, story);
        }
        if (setup.algorithm() != Eager.KPGBFS) {
            assertTrue(oracle.staysInBts(run.selected()), story);
        }
        if (setup.algorithm() == Eager.OBAT) {
            assertTrue(oracle.keepsObatBound(run.selected(), setup.threads(), run.statesOnPlan()), story);
        }
        if (setup.algorithm() == Eager.GBFS) {
            TextbookGbfs textbook = TextbookGbfs.on(graph);
            assertEquals(textbook.plan(), run.plan(), story);
            assertEquals(
                    textbook.expansions().stream().sorted().toList(),
                    run.selected().stream().boxed().toList(),
                    story);
            if (!setup.lookAhead()) {
                assertEquals(textbook.expansions(), run.goalTests(), story);
            }
        }
    }

    /** Without a goal, the BTS is all that can be reached, and every count is known. */
    private static void checkExhaustion(Graph graph, Oracle oracle, Run run, Supplier<String> story) {
        BitSet all = oracle.bts();
        BitSet reached = oracle.reachedBy(all);
        SearchStatistics counts = run.statistics();
        assertEquals(all, run.selected(), story);
        assertEquals(all.cardinality(), counts.get(Counter.EXPANDED), story);
        assertEquals(
                all.stream().map(state -> graph.successors(state).length).sum(), counts.get(Counter.GENERATED), story);
        assertEquals(reached.cardinality(), counts.get(Counter.EVALUATED), story);
        assertEquals(reached.stream().filter(graph::isDeadEnd).count(), counts.get(Counter.DEAD_ENDS), story);
    }
}
