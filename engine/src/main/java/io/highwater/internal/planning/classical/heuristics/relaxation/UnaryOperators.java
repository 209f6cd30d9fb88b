package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.StrongComponents;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;

/**
 * One relaxed operator for each effect and each axiom, in the task's order. Its preconditions include the effect's
 * conditions.
 *
 * <p>No axiom makes a derived variable return to its default, so the relaxation adds rules that do: the default holds
 * once every rule for the variable is blocked, and a rule is blocked, a new atom, by any fact that contradicts its
 * body. That reasoning would be unsound where variables could support each other in a cycle, so there the default is
 * free. Either way a solvable state is never a dead end.
 */
public final class UnaryOperators {
    /** Takes the unary operators one by one. There can be tens of millions, so they are never stored. */
    public interface Visitor {
        /**
         * Takes one, whose preconditions are the first {@code count} of an array, ascending and distinct.
         *
         * @param operator negative for an axiom
         */
        void visit(int effect, int cost, int operator, int[] preconditions, int count);
    }

    private static final int NO_OPERATOR = -1;

    private final SasTask task;
    private final Variables variables;
    private final IntUnaryOperator weigh;
    private final Operators.Builder derivations = new Operators.Builder();
    private final Operators rules;

    /** For each atom, whether it is a goal or a precondition of anything. */
    private final boolean[] needed;

    private int atomCount;

    /** An operator costs {@code weigh(its real cost)}. */
    public UnaryOperators(SasTask task, IntUnaryOperator weigh) {
        this.task = task;
        this.weigh = weigh;
        variables = task.variables();
        atomCount = variables.factCount();
        addAxioms();
        rules = derivations.build(Integer::toString);
        needed = new boolean[atomCount];
        for (int fact : task.goal().toIntArray()) {
            needed[fact] = true;
        }
        noteNeeds(task.operators());
        noteNeeds(rules);
    }

    private void noteNeeds(Operators table) {
        for (int i = table.firstPrecondition(table.count()) - 1; i >= 0; i--) {
            needed[table.precondition(i)] = true;
        }
        for (int i = table.firstCondition(table.firstEffect(table.count())) - 1; i >= 0; i--) {
            needed[table.condition(i)] = true;
        }
    }

    /** The task's facts, and then the atoms of blocked rules. */
    public int atomCount() {
        return atomCount;
    }

    /** Leaves out those whose effect nothing needs. */
    public void forEach(Visitor visitor) {
        IntArrayList body = new IntArrayList();
        IntArrayList extended = new IntArrayList();
        Operators operators = task.operators();
        for (int operator = 0; operator < operators.count(); operator++) {
            int cost = Math.min(weigh.applyAsInt(operators.cost(operator)), RelaxedTask.SATURATED);
            visitRow(operators, operator, cost, operator, body, extended, visitor);
        }
        for (int rule = 0; rule < rules.count(); rule++) {
            visitRow(rules, rule, 0, NO_OPERATOR, body, extended, visitor);
        }
    }

    private void visitRow(
            Operators table,
            int row,
            int cost,
            int operator,
            IntArrayList body,
            IntArrayList extended,
            Visitor visitor) {
        if (row % Interrupts.PERIOD == 0) {
            Interrupts.poll();
        }
        table.preconditionsOf(row, body);
        int count = IntLists.sortDistinct(body.elements(), 0, body.size());
        for (int effect = table.firstEffect(row), end = table.firstEffect(row + 1); effect < end; effect++) {
            if (!needed[table.effect(effect)]) {
                continue;
            }
            if (table.firstCondition(effect) == table.firstCondition(effect + 1)) {
                visitor.visit(table.effect(effect), cost, operator, body.elements(), count);
                continue;
            }
            table.preconditionsOf(row, extended);
            for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
                extended.add(table.condition(i));
            }
            int all = IntLists.sortDistinct(extended.elements(), 0, extended.size());
            visitor.visit(table.effect(effect), cost, operator, extended.elements(), all);
        }
    }

    private void end(int effect) {
        derivations.addEffect(effect);
        derivations.endOperator(0);
    }

    private void addAxioms() {
        Operators axioms = task.axioms();
        IntLists.Pairs rules = new IntLists.Pairs();
        IntLists.Pairs dependencies = new IntLists.Pairs();
        for (int rule = 0; rule < axioms.count(); rule++) {
            int head = axioms.effect(axioms.firstEffect(rule));
            int variable = variables.variableOf(head);
            if (head != task.initialFacts().getInt(variable)) {
                derivations.addCopy(axioms, rule);
                rules.add(variable, rule);
                for (int i = axioms.firstPrecondition(rule); i < axioms.firstPrecondition(rule + 1); i++) {
                    dependencies.add(variable, variables.variableOf(axioms.precondition(i)));
                }
            }
        }
        IntLists rulesOf = rules.group(variables.count());
        IntLists dependsOn = dependencies.group(variables.count());
        int[] component = StrongComponents.of(dependsOn);
        for (int v = 0; v < variables.count(); v++) {
            if (variables.isDerived(v)) {
                boolean cyclic = false;
                for (int i = dependsOn.start(v); i < dependsOn.end(v); i++) {
                    cyclic |= component[dependsOn.item(i)] == component[v];
                }
                addDefault(v, rulesOf, cyclic);
            }
        }
    }

    private void addDefault(int variable, IntLists rulesOf, boolean free) {
        int firstAtom = atomCount;
        for (int i = rulesOf.start(variable); !free && i < rulesOf.end(variable); i++) {
            addBlockers(rulesOf.item(i), atomCount++);
        }
        for (int atom = firstAtom; atom < atomCount; atom++) {
            derivations.addPrecondition(atom);
        }
        end(task.initialFacts().getInt(variable));
    }

    private void addBlockers(int rule, int blocked) {
        Operators axioms = task.axioms();
        for (int i = axioms.firstPrecondition(rule); i < axioms.firstPrecondition(rule + 1); i++) {
            int variable = variables.variableOf(axioms.precondition(i));
            for (int value = 0; value < variables.domainSize(variable); value++) {
                if (variables.fact(variable, value) != axioms.precondition(i)) {
                    derivations.addPrecondition(variables.fact(variable, value));
                    end(blocked);
                }
            }
        }
    }
}
