package io.highwater.internal.planning.classical.space;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MoveCounterTest {
    private static final int OBJECTS = 8;

    @Property(tries = 40, seed = "42")
    void countsTheApplicableOperators(@ForAll long seed) {
        Random random = new Random(seed);
        SasTask task = triples(random);
        MoveCounter.Count count =
                Objects.requireNonNull(MoveCounter.of(new DecisionTreeBuilder(task).build())).new Count();
        PackedTask packed = new PackedTask(task);
        for (int state = 0; state < 50; state++) {
            int[] facts = randomFacts(task, random);
            assertEquals(applicable(packed, facts).size(), count.of(facts));
        }
    }

    @Example
    void aLookupListsASingleMoveEvenOnceItOnlyCounts() {
        Random random = new Random(1);
        SasTask task = triples(random);
        PackedTask packed = new PackedTask(task);
        SuccessorGenerator.Lookup lookup = new SuccessorGenerator(task).new Lookup();
        IntArrayList listed = new IntArrayList();
        int[] facts = task.initialFacts().toIntArray();
        int all = applicable(packed, facts).size();
        for (int call = 0; call < 100_000 && (call == 0 || !listed.isEmpty()); call++) {
            listed.clear();
            assertEquals(all, lookup.count(facts, listed));
        }
        assertTrue(listed.isEmpty(), "it never stopped listing");
        for (int variable = 0; variable < facts.length; variable++) {
            facts[variable] = task.variables().fact(variable, variable % OBJECTS == 0 ? 0 : 1);
        }
        assertEquals(1, lookup.count(facts, listed));
        assertEquals(applicable(packed, facts), listed);
    }

    /** An operator for each three objects of three kinds, but for a few. */
    private static SasTask triples(Random random) {
        Variables variables = new Variables(
                Collections.nCopies(3 * OBJECTS, new Variable("v", Variables.PRIMARY, List.of("free", "used"))));
        Operators.Builder operators = new Operators.Builder();
        for (int triple = 0; triple < OBJECTS * OBJECTS * OBJECTS; triple++) {
            if (triple == 0 || random.nextInt(100) > 0) {
                for (int kind = 0, rest = triple; kind < 3; kind++, rest /= OBJECTS) {
                    operators.addPrecondition(variables.fact(kind * OBJECTS + rest % OBJECTS, 0));
                }
                operators.addEffect(variables.fact(triple % OBJECTS, 1));
                operators.endOperator(1);
            }
        }
        IntList initial = new IntArrayList();
        for (int variable = 0; variable < variables.count(); variable++) {
            initial.add(variables.fact(variable, 0));
        }
        Operators none = new Operators.Builder().build(o -> "");
        return new SasTask(variables, initial, IntList.of(1), operators.build(o -> "op"), none, List.of(), false);
    }

    private static int[] randomFacts(SasTask task, Random random) {
        int[] facts = new int[task.variables().count()];
        for (int variable = 0; variable < facts.length; variable++) {
            facts[variable] = task.variables().fact(variable, random.nextInt(2));
        }
        return facts;
    }

    private static IntList applicable(PackedTask task, int[] facts) {
        IntList operators = new IntArrayList();
        for (int operator = 0; operator < task.task().operators().count(); operator++) {
            if (task.applies(operator, facts)) {
                operators.add(operator);
            }
        }
        return operators;
    }
}
