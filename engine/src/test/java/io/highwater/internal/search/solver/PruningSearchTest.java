package io.highwater.internal.search.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.pruning.ConstantVariables;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.model.UnsolvabilityProof;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Pruning inside a whole run. */
class PruningSearchTest {
    private static final int SWITCHES = 40;

    private static Solver<ValidatedPlan> solver(SasTask task, Eager algorithm, boolean prune, boolean anytime) {
        SolverOptions options =
                new SolverOptions(algorithm, true, true, EnumSet.allOf(Ingredient.class), anytime, 1, prune, 0);

        return new Solver<>(new ClassicalModel(task, SmallTasks.SCALAR_FF), options, new Costs());
    }

    @Property(tries = 200, seed = "61")
    void aPrunedSearchEndsAtTheSameCost(@ForAll long seed) {
        SasTask task = RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9);
        Solver<ValidatedPlan> plain = solver(task, Eager.GBFS, false, true);
        Solver<ValidatedPlan> pruned = solver(task, Eager.GBFS, true, true);
        SearchOutcome outcome = plain.run();
        assertEquals(outcome, pruned.run());
        if (outcome == SearchOutcome.SOLVED) {
            assertEquals(plain.bestAnswer().cost(), pruned.bestAnswer().cost());
        }
    }

    @Property(tries = 500, seed = "62")
    void removingConstantVariablesKeepsTheStatesAndTheCheapestPlan(@ForAll long seed) {
        SasTask task = Pruning.of(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9), Pruning.THOROUGH)
                .task();
        SasTask smaller = ConstantVariables.removeFrom(task);
        assertEquals(
                new ReachableStates(new PackedTask(task)).states.size(),
                new ReachableStates(new PackedTask(smaller)).states.size());
        Solver<ValidatedPlan> before = solver(task, Eager.GBFS, false, true);
        Solver<ValidatedPlan> after = solver(smaller, Eager.GBFS, false, true);
        assertEquals(before.run(), after.run());
        boolean solved = before.bestAnswer() != null;
        if (solved) {
            assertEquals(before.bestAnswer().cost(), after.bestAnswer().cost());
        }
        Statistics.collect(
                solved && smaller.variables().count() < task.variables().count());
        Statistics.coverage(checker -> checker.check(true).percentage(share -> share > 5));
    }

    /** One token buys either of two goals, beside switches whose 2^40 states no search could exhaust. */
    @Example
    void aStalledAgileSearchProvesATaskUnsolvable() {
        Variables variables = new Variables(
                Collections.nCopies(3 + SWITCHES, new Variable("v", Variables.PRIMARY, List.of("no", "yes"))));
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        for (int variable = 0; variable < variables.count(); variable++) {
            initial.add(2 * variable);
            if (variable > 0) {
                operators.addPrecondition(variable < 3 ? 0 : 2 * variable);
                operators.addEffect(2 * variable + 1);
                if (variable < 3) {
                    operators.addEffect(1);
                }
                operators.endOperator(variable);
            }
        }
        Operators none = new Operators.Builder().build(o -> "");
        SasTask task = new SasTask(
                variables, initial, IntList.of(3, 5), operators.build(o -> "op" + o), none, List.of(), true);
        for (Solver<ValidatedPlan> solver :
                List.of(solver(task, null, true, false), solver(task, Eager.GBFS, true, false))) {
            assertEquals(SearchOutcome.EXHAUSTED, solver.run());
            String why = UnsolvabilityProof.describe(solver.refutation());
            assertTrue(why.contains("h^2"), why);
        }
    }
}
