package io.highwater.internal.planning.sas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class SasWriterTest {
    private static String written(IntList goal) throws IOException {
        Variables variables = new Variables(List.of(
                new Variables.Variable("place", Variables.PRIMARY, List.of("here", "there")),
                new Variables.Variable("lamp", Variables.PRIMARY, List.of("on", "off")),
                new Variables.Variable("seen", 0, List.of("yes", "no"))));
        Operators.Builder operators = new Operators.Builder();
        operators.addPrecondition(0);
        operators.addPrecondition(5);
        operators.addEffect(1);
        operators.addCondition(3);
        operators.addEffect(2);
        operators.endOperator(120);
        Operators.Builder axioms = new Operators.Builder();
        axioms.addPrecondition(2);
        axioms.addEffect(4);
        axioms.endOperator(0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SasWriter.write(
                new SasTask(
                        variables,
                        IntList.of(0, 3, 5),
                        goal,
                        operators.build(operator -> "go on"),
                        axioms.build(axiom -> ""),
                        List.of(IntList.of(0, 2)),
                        true),
                out);
        return out.toString(StandardCharsets.UTF_8).replace('\n', '|');
    }

    @Test
    void writesEverySection() throws IOException {
        assertEquals(
                "begin_version|3|end_version|begin_metric|1|end_metric|3|"
                        + "begin_variable|place|-1|2|here|there|end_variable|begin_variable|lamp|-1|2|on|off|end_variable|"
                        + "begin_variable|seen|0|2|yes|no|end_variable|1|begin_mutex_group|2|0 0|1 0|end_mutex_group|"
                        + "begin_state|0|1|1|end_state|begin_goal|1|2 0|end_goal|"
                        + "1|begin_operator|go on|1|2 1|2|0 0 0 1|1 1 1 1 -1 0|120|end_operator|"
                        + "1|begin_rule|1|1 0|2 1 0|end_rule|",
                written(IntList.of(4)));
    }

    @Test
    void anEmptyGoalBecomesOneThatHolds() throws IOException {
        String text = written(IntList.of());
        assertTrue(
                text.contains("end_metric|4|")
                        && text.contains("begin_state|0|1|1|0|end_state|begin_goal|1|3 0|end_goal"),
                text);
    }
}
