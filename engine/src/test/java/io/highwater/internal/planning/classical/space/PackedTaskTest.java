package io.highwater.internal.planning.classical.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedTaskTest {
    @Property(tries = 400, seed = "11")
    void successorsFollowTheDefinition(@ForAll long seed, @ForAll boolean withAxioms) {
        checkEveryState(RandomTasks.create(seed, withAxioms, 1));
    }

    /** More preconditions than the decision tree is deep, on more variables than one word holds. */
    @Example
    void wideStatesAndLongPreconditions() {
        int count = 100;
        Variables variables = new Variables(
                Collections.nCopies(count, new Variable("v", Variables.PRIMARY, List.of("a", "b", "c", "d", "e"))));
        Operators.Builder operators = new Operators.Builder();
        IntList initial = new IntArrayList();
        for (int v = 0; v < count; v++) {
            initial.add(variables.fact(v, 0));
            for (int earlier = 0; earlier < v; earlier++) {
                operators.addPrecondition(variables.fact(earlier, 4));
            }
            operators.addEffect(variables.fact(v, 4));
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(o -> "");
        SasTask task =
                new SasTask(variables, initial, IntList.of(), operators.build(o -> "op"), none, List.of(), false);
        assertEquals(5, new PackedTask(task).layout().words());
        assertEquals(count + 1, checkEveryState(task));
    }

    private static int checkEveryState(SasTask task) {
        PackedTask packed = new PackedTask(task);
        int words = packed.layout().words();
        Transitions space = packed.newTransitions();
        StateView view = packed.newView();
        List<long[]> states = new ReachableStates(packed).states;
        assertArrayEquals(derive(task, task.initialFacts().toIntArray()), view.facts());
        for (long[] state : states) {
            view.load(state, 0);
            int[] facts = view.facts().clone();
            Successors successors = new Successors(words);
            space.generate(state, successors);
            int[] applicable = IntStream.range(0, task.operators().count())
                    .filter(o -> isApplicable(task, task.operators(), o, facts))
                    .toArray();
            assertArrayEquals(applicable, Arrays.copyOf(successors.operators(), successors.size()));
            for (int i = 0; i < applicable.length; i++) {
                long[] next = Arrays.copyOfRange(successors.states(), i * words, (i + 1) * words);
                view.load(next, 0);
                assertArrayEquals(derive(task, apply(task, applicable[i], facts)), view.facts());
                assertEquals(space.hash(next), successors.hashes()[i]);
            }
        }
        return states.size();
    }

    private static boolean isApplicable(SasTask task, Operators table, int row, int[] facts) {
        return IntStream.range(table.firstPrecondition(row), table.firstPrecondition(row + 1))
                .map(table::precondition)
                .allMatch(fact -> facts[task.variables().variableOf(fact)] == fact);
    }

    private static int[] apply(SasTask task, int operator, int[] facts) {
        Operators table = task.operators();
        int[] next = facts.clone();
        for (int e = table.firstEffect(operator); e < table.firstEffect(operator + 1); e++) {
            if (IntStream.range(table.firstCondition(e), table.firstCondition(e + 1))
                    .map(table::condition)
                    .allMatch(fact -> facts[task.variables().variableOf(fact)] == fact)) {
                next[task.variables().variableOf(table.effect(e))] = table.effect(e);
            }
        }
        return next;
    }

    private static int[] derive(SasTask task, int[] facts) {
        Variables variables = task.variables();
        Operators axioms = task.axioms();
        Arrays.setAll(facts, v -> variables.isDerived(v) ? task.initialFacts().getInt(v) : facts[v]);
        for (int layer = 0; layer < 3; layer++) {
            for (int step = 0; step < axioms.count() * axioms.count(); step++) {
                int rule = step % axioms.count();
                int head = axioms.effect(axioms.firstEffect(rule));
                int variable = variables.variableOf(head);
                if (variables.get(variable).axiomLayer() == layer && isApplicable(task, axioms, rule, facts)) {
                    facts[variable] = head;
                }
            }
        }
        return facts;
    }
}
