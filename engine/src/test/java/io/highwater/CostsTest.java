package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Costs in the task's own units. From a, the way to c is either direct or by b. */
@Timeout(60)
class CostsTest {
    private static Task task(String amount, String direct, String first, String second) {
        return Task.pddlText(
                "(define (domain d) (:predicates (at ?x)) (:functions (total-cost) (miles ?x ?y))"
                        + " (:action go :parameters (?x ?y) :precondition (at ?x)"
                        + " :effect (and (not (at ?x)) (at ?y) (increase (total-cost) " + amount + "))))",
                "(define (problem p) (:domain d) (:objects a b c) (:init (at a) (= (miles a c) " + direct
                        + ") (= (miles a b) " + first + ") (= (miles b c) " + second + "))"
                        + " (:goal (at c)) (:metric minimize (total-cost)))");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (miles ?x ?y)       | 3.8     | 1.25 | 2.5  | 3.75  | 4 | true
            (miles ?x ?y)       | 0.31    | 0.1  | 0.2  | 0.3   | 1 | true
            (miles ?x ?y)       | 100.001 | 49.5 | 50.5 | 100   | 100 | true
            (/ (miles ?x ?y) 3) | 3       | 1    | 1    | 0.6666666666666666666666666666666667 | 1 | true
            (miles ?x ?y)       | 3       | 1.0000000000000001 | 1 | 2.0000000000000001 | 3 | false
            """)
    void theCheapestPlanHasItsExactCost(
            String amount, String direct, String first, String second, String cost, long whole, boolean optimal)
            throws TaskException {
        Result<Plan> result = new Planner(
                        task(amount, direct, first, second),
                        Options.builder().threads(1).anytime(true).build())
                .solve();
        Plan plan = result.solution().orElseThrow();
        assertEquals("(go a b)\n(go b c)\n; cost = " + cost + " (general cost)\n", plan.toString());
        assertEquals(cost, plan.decimalCost().toPlainString());
        assertEquals(whole, plan.cost());
        assertEquals(optimal, result.optimal());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (miles ?x ?y)                | -1.5       | -1.5
            (- (miles ?x ?y) 4)          | 1          | -3
            (* (miles ?x ?y) 1000000000) | 3          | 3000000000
            3000000000                   | 1          | 3000000000
            """)
    void aCostThatNoOperatorCanHaveIsAMetric(String amount, String direct, String cost) throws TaskException {
        Options options = Options.builder().algorithm(Algorithm.GBFS).build();
        Plan plan = new Planner(task(amount, direct, "9", "9"), options)
                .solve()
                .solution()
                .orElseThrow();
        assertEquals("(go a c)\n; cost = " + cost + " (general cost)\n", plan.toString());
    }

    @Test
    void manyDecimalsDoNotBlindTheHeuristic() throws TaskException {
        Options options =
                Options.builder().algorithm(Algorithm.GBFS).realCosts(true).build();
        Result<Plan> result = new Planner(task("(miles ?x ?y)", "200.0000001", "10", "30"), options).solve();

        assertEquals(400, result.statistics().initialH().orElseThrow());
    }
}
