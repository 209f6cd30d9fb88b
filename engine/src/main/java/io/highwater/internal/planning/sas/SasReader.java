package io.highwater.internal.planning.sas;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputStreams;
import io.highwater.internal.planning.input.TextDecoder;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.sas.task.Variables.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads and checks SAS+ version 3. Nothing is allocated for a count that the file announces, only for what it holds.
 */
public final class SasReader {
    /** No real task comes near this many of anything. */
    private static final int MAX_COUNT = 500_000_000;

    private static final int ANY_VALUE = -1;

    private final SasLines lines;
    private final Variables variables;
    private final boolean hasActionCosts;
    private final IntArrayList initialFacts = new IntArrayList();

    private SasReader(SasLines lines) throws InputException {
        this.lines = lines;
        readVersion(lines);
        hasActionCosts = readMetric(lines);
        variables = readVariables(lines);
    }

    public static SasTask read(Path file) throws InputException {
        return read(InputStreams.open(file), file.toString());
    }

    /** Reads and closes a stream, gzipped or not. Errors call it {@code source}. */
    public static SasTask read(InputStream raw, String source) throws InputException {
        try (raw;
                InputStream in = InputStreams.decompressed(raw)) {
            return new SasReader(new SasLines(TextDecoder.reader(in), source)).readRest();
        } catch (IOException e) {
            throw new InputException(
                    InputException.Kind.BAD_SAS,
                    source + ":1: the file is damaged or cut short: " + InputStreams.cause(e));
        }
    }

    private static void readVersion(SasLines lines) throws InputException {
        lines.keyword("begin_version");
        int version = lines.numberLine("the version");
        if (version != 3) {
            throw lines.error("SAS+ version " + version + " is not supported, only version 3");
        }
        lines.keyword("end_version");
    }

    private static boolean readMetric(SasLines lines) throws InputException {
        lines.keyword("begin_metric");
        int metric = lines.numberLine("the metric");
        if (metric != 0 && metric != 1) {
            throw lines.error("the metric must be 0 or 1, not " + metric);
        }
        lines.keyword("end_metric");
        return metric == 1;
    }

    private static Variables readVariables(SasLines lines) throws InputException {
        List<Variable> list = new ArrayList<>();
        for (Count count = new Count(lines, "the number of variables"); count.next("begin_variable"); ) {
            lines.require("a variable's name");
            String name = lines.text();
            int layer = lines.numberLine("an axiom layer");
            if (layer < Variables.PRIMARY) {
                throw lines.error("an axiom layer must be -1 or more, not " + layer);
            }
            Count size = new Count(lines, "the number of values");
            if (size.total == 0 || (layer != Variables.PRIMARY && size.total > 2)) {
                throw lines.error(
                        size.total == 0 ? "a variable needs a value" : "a derived variable has two values at most");
            }
            List<String> values = new ArrayList<>();
            while (size.nextLine()) {
                values.add(lines.text());
            }
            lines.keyword("end_variable");
            list.add(new Variable(name, layer, values));
        }
        return new Variables(list);
    }

    private SasTask readRest() throws InputException {
        List<IntList> mutexGroups = new ArrayList<>();
        for (Count count = new Count(lines, "the number of mutex groups"); count.next("begin_mutex_group"); ) {
            mutexGroups.add(readFacts("the size of a mutex group"));
            lines.keyword("end_mutex_group");
        }
        lines.keyword("begin_state");
        for (int v = 0; v < variables.count(); v++) {
            initialFacts.add(fact(v, lines.numberLine("an initial value")));
        }
        lines.keyword("end_state");
        lines.keyword("begin_goal");
        IntList goal = readFacts("the number of goals");
        lines.keyword("end_goal");
        Operators operators = readOperators();
        Operators axioms = readAxioms();
        if (lines.advance()) {
            throw lines.unexpected("the end of the file");
        }
        return new SasTask(variables, initialFacts, goal, operators, axioms, mutexGroups, hasActionCosts);
    }

    private IntList readFacts(String what) throws InputException {
        IntList facts = new IntArrayList();
        for (Count count = new Count(lines, what); count.nextLine(); ) {
            facts.add(readFactLine());
        }
        return facts;
    }

    private Operators readOperators() throws InputException {
        Operators.Builder operators = new Operators.Builder();
        List<String> names = new ArrayList<>();
        for (Count count = new Count(lines, "the number of operators"); count.next("begin_operator"); ) {
            Interrupts.poll();
            lines.require("an operator's name");
            names.add(lines.name());
            for (Count prevails = new Count(lines, "the number of prevail conditions"); prevails.nextLine(); ) {
                operators.addPrecondition(readFactLine());
            }
            for (Count effects = new Count(lines, "the number of effects"); effects.nextLine(); ) {
                readEffect(operators);
            }
            int cost = lines.numberLine("an operator's cost");
            if (cost < 0) {
                throw lines.error("a cost cannot be negative, as " + cost + " is");
            }
            operators.endOperator(hasActionCosts ? cost : 1);
            lines.keyword("end_operator");
        }
        return operators.build(names::get);
    }

    private void readEffect(Operators.Builder operators) throws InputException {
        int conditions = lines.number("the number of effect conditions");
        if (conditions < 0) {
            throw lines.error("the number of effect conditions cannot be " + conditions);
        }
        for (int i = 0; i < conditions; i++) {
            operators.addCondition(readFact(readVariable()));
        }
        int variable = readVariable();
        if (variables.isDerived(variable)) {
            throw lines.error("an operator sets variable " + variable + ", which is derived");
        }
        int before = lines.number("a value");
        if (before != ANY_VALUE) {
            operators.addPrecondition(fact(variable, before));
        }
        operators.addEffect(readFact(variable));
        lines.endOfLine();
    }

    private Operators readAxioms() throws InputException {
        Operators.Builder axioms = new Operators.Builder();
        for (Count count = new Count(lines, "the number of axioms"); count.next("begin_rule"); ) {
            IntList body = readFacts("the number of an axiom's conditions");
            lines.require("an axiom's head");
            int variable = readVariable();
            if (!variables.isDerived(variable)) {
                throw lines.error("an axiom sets variable " + variable + ", which is not derived");
            }
            int before = lines.number("a value");
            if (before != ANY_VALUE) {
                fact(variable, before);
            }
            int head = readFact(variable);
            lines.endOfLine();
            for (int i = 0; i < body.size(); i++) {
                checkLayers(head, body.getInt(i));
                axioms.addPrecondition(body.getInt(i));
            }
            axioms.addEffect(head);
            axioms.endOperator(0);
            lines.keyword("end_rule");
        }
        return axioms.build(rule -> "axiom " + rule);
    }

    /** A rule may ask for what is derived in its own layer, but for a default only from a lower one. */
    private void checkLayers(int head, int condition) throws InputException {
        int variable = variables.variableOf(condition);
        int layer = variables.get(variable).axiomLayer() + (isDefault(condition) ? 1 : 0);
        if (variables.isDerived(variable)
                && !isDefault(head)
                && layer > variables.get(variables.variableOf(head)).axiomLayer()) {
            throw lines.error("the axiom depends on variable " + variable + ", whose layer is too high for it");
        }
    }

    private boolean isDefault(int fact) {
        return initialFacts.getInt(variables.variableOf(fact)) == fact;
    }

    private int readFactLine() throws InputException {
        int fact = readFact(readVariable());
        lines.endOfLine();
        return fact;
    }

    private int readVariable() throws InputException {
        int variable = lines.number("a variable");
        if (variable < 0 || variable >= variables.count()) {
            throw lines.error("variable " + variable + " is out of range: the task has " + variables.count());
        }
        return variable;
    }

    private int readFact(int variable) throws InputException {
        return fact(variable, lines.number("a value"));
    }

    private int fact(int variable, int value) throws InputException {
        if (value < 0 || value >= variables.domainSize(variable)) {
            throw lines.error("value " + value + " is out of range: variable " + variable + " has "
                    + variables.domainSize(variable) + " values");
        }
        return variables.fact(variable, value);
    }

    /** A count line and the items that follow it. If they run out early, the error names both places. */
    private static final class Count {
        private final SasLines lines;
        private final String what;
        private final int total;
        private final int line;
        private int read;

        Count(SasLines lines, String what) throws InputException {
            this.lines = lines;
            this.what = what;
            total = lines.numberLine(what);
            line = lines.line();
            if (total < 0 || total > MAX_COUNT) {
                throw lines.error(what + " cannot be " + total);
            }
        }

        /** Moves to the next item's opening keyword, unless all are read. */
        boolean next(String keyword) throws InputException {
            boolean more = advance();
            if (more && !lines.is(keyword)) {
                throw lines.unexpected(keyword + " (line " + line + " gives " + what + " as " + total + ")");
            }
            return more;
        }

        /** Moves to the next item's line, unless all are read. */
        boolean nextLine() throws InputException {
            boolean more = advance();
            if (more && (lines.is("end_variable") || lines.is("end_goal") || lines.is("end_mutex_group"))) {
                throw lines.error(shortfall("the section"));
            }
            return more;
        }

        private boolean advance() throws InputException {
            if (read == total) {
                return false;
            }
            read++;
            if (!lines.advance()) {
                throw lines.errorAt(lines.line() + 1, shortfall("the file"));
            }
            return true;
        }

        private String shortfall(String ended) {
            return "line " + line + " gives " + what + " as " + total + ", but " + ended + " ends after " + (read - 1);
        }
    }
}
