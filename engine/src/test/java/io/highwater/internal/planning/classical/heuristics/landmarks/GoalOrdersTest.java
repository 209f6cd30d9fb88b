package io.highwater.internal.planning.classical.heuristics.landmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GoalOrdersTest {
    /** Variable v is fact 2v + 1 once it is done. Each operator is the fact that it needs, and the one that it achieves. */
    private static GoalOrders.Count orders(int[]... steps) {
        Variables variables =
                new Variables(Collections.nCopies(3, new Variable("v", Variables.PRIMARY, List.of("no", "yes"))));
        Operators.Builder operators = new Operators.Builder();
        for (int[] step : steps) {
            operators.addPrecondition(step[0]);
            operators.addEffect(step[1]);
            operators.endOperator(1);
        }
        Operators none = new Operators.Builder().build(o -> "");
        SasTask task = new SasTask(
                variables,
                IntList.of(0, 2, 4),
                IntList.of(1, 3, 5),
                operators.build(o -> "op"),
                none,
                List.of(),
                false);
        return new GoalOrders(task).new Count();
    }

    @Test
    void aTowerIsPrematureFromItsFirstGapUp() {
        GoalOrders.Count tower = orders(new int[] {2, 1}, new int[] {4, 3}, new int[] {4, 5});
        assertEquals(0, tower.premature(new int[] {1, 3, 4}));
        assertEquals(1, tower.premature(new int[] {1, 2, 5}));
        assertEquals(2, tower.premature(new int[] {0, 3, 5}));
    }

    @Test
    void anotherAchieverOrACycleMakesNoOrder() {
        assertEquals(1, orders(new int[] {2, 1}).premature(new int[] {0, 3, 4}));
        assertEquals(0, orders(new int[] {2, 1}, new int[] {0, 1}).premature(new int[] {0, 3, 4}));
        assertEquals(0, orders(new int[] {2, 1}, new int[] {0, 3}).premature(new int[] {0, 3, 4}));
    }
}
