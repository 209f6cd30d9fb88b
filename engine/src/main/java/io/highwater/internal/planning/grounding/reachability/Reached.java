package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.util.Interrupts;
import java.util.BitSet;

/** The atoms reached so far when deletes are ignored: a relation for each predicate, with the initial atoms first. */
public final class Reached implements Database {
    private final Relation[] relations;
    private final int[] initialCounts;
    private final BitSet deleted = new BitSet();
    private final BitSet fluent = new BitSet();

    private final Workload workload;

    public Reached(LiftedTask task, Workload workload) {
        this.workload = workload;
        relations = task.initialRelations();
        initialCounts = new int[relations.length];
        for (int predicate = 0; predicate < relations.length; predicate++) {
            initialCounts[predicate] = relations[predicate].size();
        }
        for (Action action : task.actions()) {
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    fluent.set(literal.predicate().id());
                    if (!literal.positive()) {
                        deleted.set(literal.predicate().id());
                    }
                }
            }
        }
        markFluentDerivedPredicates(task);
    }

    /** A derived predicate is static only if ignoring deletes computes it exactly. */
    private void markFluentDerivedPredicates(LiftedTask task) {
        int before;
        do {
            Interrupts.poll();
            before = fluent.cardinality();
            for (DerivedRule rule : task.rules()) {
                for (Occurrence used : Occurrence.in(rule.body())) {
                    if (fluent.get(used.predicate()) || (!used.positive() && task.isDerived(used.predicate()))) {
                        fluent.set(rule.head().predicate().id());
                    }
                }
            }
        } while (fluent.cardinality() > before);
    }

    /** Where the joins over these atoms count their work. */
    public Workload workload() {
        return workload;
    }

    public Relation relation(int predicate) {
        return relations[predicate];
    }

    @Override
    public Relation relation(Literal literal) {
        return relations[literal.predicate().id()];
    }

    /** Whether the predicate's atoms can differ between states. If not, its reached atoms are exactly the true ones. */
    public boolean isFluent(int predicate) {
        return fluent.get(predicate);
    }

    public int initialCount(int predicate) {
        return initialCounts[predicate];
    }

    /** How many of the predicate's first rows hold at the start and are deleted by nothing. */
    public int permanentCount(int predicate) {
        return deleted.get(predicate) ? 0 : initialCounts[predicate];
    }

    @Override
    public boolean canRefute(Literal negated) {
        return permanentCount(negated.predicate().id()) > 0;
    }

    @Override
    public boolean refutes(Literal negated, int[] binding) {
        return isPermanent(negated, binding);
    }

    @Override
    public void countAnswer() {
        workload.countBinding();
    }

    @Override
    public void countSteps() {
        workload.countSteps();
    }

    boolean isPermanent(Literal atom, int[] binding) {
        int permanent = permanentCount(atom.predicate().id());
        if (permanent == 0) {
            return false;
        }
        int row = relation(atom).find(atom.terms(), binding);
        return row >= 0 && row < permanent;
    }
}
