package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Query;
import io.highwater.internal.planning.lifted.task.AtomPattern;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule, with one atom of its body as the trigger. When an atom that matches it is settled, the rest of the body is
 * joined over the settled atoms: semi-naive evaluation.
 */
final class Trigger {
    final int rule;
    final int weight;
    final int headPredicate;
    final int[] headTerms;
    /** The slots of the rule's variables. */
    final int[] slots;

    final int[] binding;
    /** Null for a rule whose body is all static. It fires once, at the start. */
    private final @Nullable AtomPattern pattern;

    final Join join;
    /** The other atoms of the body that have costs: their indexes in the join, and their predicates. */
    private final int[] costly;

    private final int[] costlyPredicates;
    private final Tables settled;
    private long replanAt;

    /** The position is that of the atom in the body, or -1 for none. */
    Trigger(Program program, int rule, int position, Tables settled) {
        DatalogRule source = program.rules.get(rule);
        this.rule = rule;
        this.settled = settled;
        weight = source.weight();
        headPredicate = source.head().predicate().id();
        headTerms = source.head().terms();
        slots = program.uses.get(rule).slots();
        binding = new int[source.bySlot().size()];
        BitSet free = Variable.slots(source.variables());
        List<Condition> rest = new ArrayList<>();
        IntArrayList indexes = new IntArrayList();
        IntArrayList predicates = new IntArrayList();
        for (int i = 0; i < source.body().size(); i++) {
            Literal atom = source.body().get(i);
            if (i == position) {
                free.andNot(atom.slots());
                continue;
            }
            if (program.isReached(atom.predicate().id())) {
                indexes.add(rest.size());
                predicates.add(atom.predicate().id());
            }
            rest.add(atom);
        }
        rest.addAll(source.filters());
        pattern = position < 0 ? null : new AtomPattern(source.body().get(position), source.bySlot());
        join = new Join(new Query(Variable.select(source.variables(), free), new Junction(true, rest), settled));
        costly = indexes.toIntArray();
        costlyPredicates = predicates.toIntArray();
    }

    /** Whether an atom of the right predicate, as {@code [predicate | arguments]}, has objects of the right kinds. */
    boolean admits(int[] atom) {
        return pattern != null && pattern.admitsKinds(atom, 1);
    }

    /** Whether an atom that it admits matches. If so, its objects are then in the binding. */
    boolean matches(int[] atom) {
        return pattern != null && pattern.matchAdmitted(atom, 1, binding);
    }

    /** Starts the join, unless it can have no answer. It is planned anew whenever the settled atoms have grown much. */
    boolean start() {
        long rows = 0;
        for (int predicate : costlyPredicates) {
            int size = settled.relation(predicate).size();
            if (size == 0) {
                return false;
            }
            rows += size;
        }
        if (rows >= replanAt) {
            join.fixPlan();
            replanAt = 4 * rows + 16;
        }
        join.start(binding);
        return true;
    }

    /** Adds the nodes of the join's last answer to a body of some size, given those of the settled atoms by predicate and row. Returns the new size. */
    int completeBody(int[][] nodes, int[] body, int size) {
        for (int i = 0; i < costly.length; i++) {
            body[size + i] = nodes[costlyPredicates[i]][join.matchedRow(costly[i])];
        }
        return size + costly.length;
    }

    /** How many atoms {@link #completeBody} adds. */
    int joinedAtoms() {
        return costly.length;
    }
}
