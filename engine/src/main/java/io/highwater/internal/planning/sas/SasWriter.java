package io.highwater.internal.planning.sas;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Writes a task in version 3 of Fast Downward's SAS+ format. */
public final class SasWriter {
    private static final byte[] BEGIN_OPERATOR = "begin_operator\n".getBytes(StandardCharsets.UTF_8);
    private static final byte[] END_OPERATOR = "end_operator\n".getBytes(StandardCharsets.UTF_8);

    private final OutputStream out;
    private final SasTask task;
    private final Variables variables;
    private final byte[] buffer = new byte[1 << 16];
    private int used;
    /** For each fact the line "variable value", ready to be copied. */
    private final byte[][] factLines;
    /** For each variable, the value that the operator being written asks for, or -1. */
    private final int[] required;
    /** For each variable, the last operator with an effect on it. */
    private final int[] changedBy;

    private SasWriter(SasTask task, OutputStream out) {
        this.out = out;
        this.task = task;
        variables = task.variables();
        factLines = new byte[variables.factCount()][];
        for (int fact = 0; fact < factLines.length; fact++) {
            factLines[fact] = (variables.variableOf(fact) + " " + variables.valueOf(fact) + "\n")
                    .getBytes(StandardCharsets.UTF_8);
        }
        required = new int[variables.count()];
        changedBy = new int[variables.count()];
        Arrays.fill(required, -1);
        Arrays.fill(changedBy, -1);
    }

    /** Writes the task and flushes the stream, which stays open. */
    public static void write(SasTask task, OutputStream out) throws IOException {
        new SasWriter(task, out).write();
    }

    private void write() throws IOException {
        // Fast Downward refuses an empty goal, so that becomes an extra variable which has its goal value for good.
        boolean padded = task.goal().isEmpty();
        text("begin_version\n3\nend_version\nbegin_metric\n" + (task.hasActionCosts() ? 1 : 0) + "\nend_metric\n");
        number(variables.count() + (padded ? 1 : 0), '\n');
        for (int v = 0; v < variables.count(); v++) {
            variable(variables.get(v));
        }
        if (padded) {
            variable(new Variables.Variable(
                    "solved", Variables.PRIMARY, List.of("Atom solved()", "NegatedAtom solved()")));
        }
        number(task.mutexGroups().size(), '\n');
        for (IntList group : task.mutexGroups()) {
            text("begin_mutex_group\n");
            facts(group);
            text("end_mutex_group\n");
        }
        text("begin_state\n");
        for (int v = 0; v < variables.count(); v++) {
            number(variables.valueOf(task.initialFacts().getInt(v)), '\n');
        }
        text(padded ? "0\nend_state\nbegin_goal\n" : "end_state\nbegin_goal\n");
        if (padded) {
            text("1\n" + variables.count() + " 0\n");
        } else {
            facts(task.goal());
        }
        text("end_goal\n");
        number(task.operators().count(), '\n');
        for (int operator = 0; operator < task.operators().count(); operator++) {
            operator(operator);
        }
        number(task.axioms().count(), '\n');
        for (int axiom = 0; axiom < task.axioms().count(); axiom++) {
            axiom(axiom);
        }
        drain();
        out.flush();
    }

    private void variable(Variables.Variable variable) throws IOException {
        text("begin_variable\n" + variable.name() + "\n" + variable.axiomLayer() + "\n"
                + variable.values().size() + "\n");
        for (String value : variable.values()) {
            text(value + "\n");
        }
        text("end_variable\n");
    }

    private void operator(int operator) throws IOException {
        Operators operators = task.operators();
        int firstEffect = operators.firstEffect(operator);
        int endEffect = operators.firstEffect(operator + 1);
        int first = operators.firstPrecondition(operator);
        int end = operators.firstPrecondition(operator + 1);
        for (int effect = firstEffect; effect < endEffect; effect++) {
            changedBy[variables.variableOf(operators.effect(effect))] = operator;
        }
        int prevailing = 0;
        for (int i = first; i < end; i++) {
            int variable = variables.variableOf(operators.precondition(i));
            if (changedBy[variable] == operator && required[variable] < 0) {
                required[variable] = variables.valueOf(operators.precondition(i));
            }
            prevailing += prevails(operators.precondition(i)) ? 1 : 0;
        }
        bytes(BEGIN_OPERATOR);
        text(operators.name(operator));
        character('\n');
        number(prevailing, '\n');
        for (int i = first; i < end; i++) {
            if (prevails(operators.precondition(i))) {
                bytes(factLines[operators.precondition(i)]);
            }
        }
        number(endEffect - firstEffect, '\n');
        for (int effect = firstEffect; effect < endEffect; effect++) {
            number(operators.firstCondition(effect + 1) - operators.firstCondition(effect), ' ');
            for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
                number(variables.variableOf(operators.condition(i)), ' ');
                number(variables.valueOf(operators.condition(i)), ' ');
            }
            change(operators.effect(effect), required[variables.variableOf(operators.effect(effect))]);
        }
        number(operators.cost(operator), '\n');
        bytes(END_OPERATOR);
        for (int i = first; i < end; i++) {
            required[variables.variableOf(operators.precondition(i))] = -1;
        }
    }

    /** Whether a precondition is written on its own, and not as an effect's old value. */
    private boolean prevails(int fact) {
        return required[variables.variableOf(fact)] != variables.valueOf(fact);
    }

    private void axiom(int axiom) throws IOException {
        Operators axioms = task.axioms();
        text("begin_rule\n");
        number(axioms.firstPrecondition(axiom + 1) - axioms.firstPrecondition(axiom), '\n');
        for (int i = axioms.firstPrecondition(axiom); i < axioms.firstPrecondition(axiom + 1); i++) {
            bytes(factLines[axioms.precondition(i)]);
        }
        int head = axioms.effect(axioms.firstEffect(axiom));
        change(head, variables.valueOf(head) == 0 ? 1 : 0);
        text("end_rule\n");
    }

    private void change(int fact, int oldValue) throws IOException {
        number(variables.variableOf(fact), ' ');
        number(oldValue, ' ');
        number(variables.valueOf(fact), '\n');
    }

    private void facts(IntList facts) throws IOException {
        number(facts.size(), '\n');
        for (int i = 0; i < facts.size(); i++) {
            bytes(factLines[facts.getInt(i)]);
        }
    }

    private void number(int value, char after) throws IOException {
        if (used > buffer.length - 16) {
            drain();
        }
        if (value < 0) {
            buffer[used++] = '-';
        }
        int rest = Math.abs(value);
        int digits = 1;
        for (long power = 10; power <= rest; power *= 10) {
            digits++;
        }
        for (int at = used + digits - 1; at >= used; at--) {
            buffer[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        used += digits;
        buffer[used++] = (byte) after;
    }

    private void character(char c) throws IOException {
        if (used == buffer.length) {
            drain();
        }
        buffer[used++] = (byte) c;
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    private void bytes(byte[] bytes) throws IOException {
        if (bytes.length > buffer.length - used) {
            drain();
            out.write(bytes);
        } else {
            System.arraycopy(bytes, 0, buffer, used, bytes.length);
            used += bytes.length;
        }
    }

    private void drain() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        out.write(buffer, 0, used);
        used = 0;
    }
}
