package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Query;
import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the draft from the reachable instances, in order of action and then of arguments. It leaves out static atoms,
 * operators whose preconditions are mutex, and operators that change nothing.
 */
public final class Instantiator {

    private static final long MOST_RESERVED = 1 << 30;

    private final LiftedTask task;
    private final Reached reached;
    private final AtomNumbers atoms;
    private final Assumptions assumptions;
    private IntList goalConflict = IntList.of();
    private final Disjunctions disjunctions;
    private final Mutexes mutexes;
    private final DraftWriter writer;
    private final Operators.Builder table;
    private final OperatorNames names;

    public Instantiator(LiftedTask task, Reached reached, AtomNumbers atoms, Mutexes mutexes, OperatorNames names) {
        this.mutexes = mutexes;
        this.names = names;
        writer = DraftWriter.of(atoms, mutexes, names);
        table = writer.table();
        this.task = task;
        this.reached = reached;
        this.atoms = atoms;
        assumptions = writer.assumptions();
        disjunctions = new Disjunctions(atoms, reached);
    }

    /**
     * Returns null if the goal contradicts itself.
     *
     * @param parts how many of the task's last rules define parts of quantifiers; each may use only parts before it
     */
    @Nullable
    public Draft instantiate(Relation[] instances, CostScale costScale, int parts, int threads) throws InputException {
        Workload workload = reached.workload();
        workload.begin(workload.goal());
        List<IntArrayList> goals = disjunctions.alternatives(task.goal(), Terms.emptyBinding(task.goalVariables()), 1);
        if (goals.isEmpty() || !assumptions.assume(goals.get(0))) {
            goalConflict = goals.isEmpty() ? IntList.of() : assumptions.conflictIn(goals.get(0));
            return null;
        }
        IntList goal = new IntArrayList();
        for (int i = 0; i < assumptions.size(); i++) {
            goal.add(assumptions.get(i));
        }
        assumptions.retract(0);
        ActionEncoder.Shared shared = new ActionEncoder.Shared(task, reached, atoms, disjunctions, writer, costScale);
        List<ActionEncoder> schemas = new ArrayList<>();
        for (int a = 0; a < instances.length; a++) {
            if (instances[a].size() > 0) {
                schemas.add(new ActionEncoder(shared, writer, a, instances[a]));
            }
        }
        reserve(schemas);
        for (ActionEncoder schema : schemas) {
            workload.begin(schema.index());
            schema.instantiate(threads, mutexes);
        }
        int firstPart = task.rules().size() - parts;
        for (int rule = 0; rule < firstPart; rule++) {
            instantiateRule(rule, false);
        }
        for (int rule = task.rules().size() - 1; rule >= firstPart; rule--) {
            instantiateRule(rule, true);
        }
        for (Disjunctions.Axiom axiom : disjunctions.axioms) {
            if (assumptions.assume(axiom.body())) {
                table.addEffect(AtomNumbers.positive(axiom.head()));
                writer.end(0);
            }
            assumptions.retract(0);
        }
        return new Draft(table.build(OperatorNames.NONE), names.count(), goal, names);
    }

    /** Once {@link #instantiate} has returned null: the codes of two goals that exclude each other, or none if no pair is to blame. */
    public IntList goalConflict() {
        return goalConflict;
    }

    /** Makes room for an operator for each instance, with all of its plain preconditions and effects. */
    private void reserve(List<ActionEncoder> schemas) {
        long operators = 0;
        long preconditions = 0;
        long effectCount = 0;
        for (ActionEncoder schema : schemas) {
            long count = schema.instanceCount();
            operators += count;
            preconditions += count * schema.plainPreconditions();
            effectCount += count * schema.plainEffects();
        }
        if (operators + preconditions + effectCount < MOST_RESERVED) {
            table.reserve((int) operators, (int) preconditions, (int) effectCount);
            names.reserve((int) operators);
        }
    }

    /** Defines the rule's reached heads, or if {@code onDemand} only those that something has mentioned. */
    private void instantiateRule(int index, boolean onDemand) {
        DerivedRule rule = task.rules().get(index);
        if (!reached.isFluent(rule.head().predicate().id())) {
            return;
        }
        reached.workload().begin(reached.workload().rule(index));
        Join heads = new Join(new Query(rule.parameters(), rule.head(), reached));
        int[] binding = Terms.emptyBinding(rule.variables());
        heads.start(binding);
        while (heads.next()) {
            Interrupts.poll();
            if (!onDemand || atoms.isMentioned(rule.head(), binding)) {
                disjunctions.define(AtomNumbers.atomOf(atoms.code(rule.head(), binding)), rule.body(), binding);
            }
        }
    }
}
