package io.highwater.internal.planning.grounding.invariants;

import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds invariants by guessing, checking and repairing, after Helmert, "Concise finite-domain representations for PDDL
 * planning tasks" (2009). It starts from single predicates. A candidate holds if no action can add two of its atoms at
 * once, and every action that adds one deletes another. One that fails only the second test is extended by what the
 * action does delete. The search is bounded by work and not by time, so its result is always the same.
 */
public final class InvariantFinder {
    private static final int MOST_CANDIDATES = 100_000;
    private static final long MOST_WORK = 50_000_000;

    private final List<List<Balance>> adders = new ArrayList<>();
    private final Set<Invariant> seen = new HashSet<>();
    private final Deque<Invariant> open = new ArrayDeque<>();
    private final Allowance allowance = new Allowance(MOST_WORK);

    private InvariantFinder(LiftedTask task, Relation[] instances) {
        for (int predicate = 0; predicate < task.predicates().size(); predicate++) {
            adders.add(new ArrayList<>());
        }
        for (int a = 0; a < instances.length; a++) {
            if (instances[a].size() > 0) {
                Balance balance = new Balance(task.actions().get(a), instances[a], allowance);
                for (Balance.Change add : balance.adds) {
                    List<Balance> list = adders.get(add.literal().predicate().id());
                    if (list.isEmpty() || list.get(list.size() - 1) != balance) {
                        list.add(balance);
                    }
                }
            }
        }
    }

    public static List<Invariant> find(
            LiftedTask task, Reached reached, Relation[] instances, Consumer<String> warnings) {
        InvariantFinder finder = new InvariantFinder(task, instances);
        for (Predicate predicate : task.predicates()) {
            int id = predicate.id();
            if (reached.isFluent(id)
                    && !task.isDerived(id)
                    && reached.relation(id).size() > 0) {
                for (int counted = -1; counted < predicate.arity(); counted++) {
                    finder.propose(new Invariant(part(predicate, counted)));
                }
            }
        }
        List<Invariant> found = new ArrayList<>();
        while (!finder.open.isEmpty() && !finder.allowance.isSpent()) {
            Interrupts.poll();
            Invariant candidate = finder.open.remove();
            if (finder.holds(candidate)) {
                found.add(candidate);
            }
        }
        if (finder.allowance.isSpent() || finder.seen.size() == MOST_CANDIDATES) {
            warnings.accept(
                    "the search for mutex invariants stopped at its limit; states may take more memory than they need");
        }
        return found;
    }

    private static int[] part(Predicate predicate, int counted) {
        IntArrayList part = IntArrayList.of(predicate.id());
        for (int position = 0; position < predicate.arity(); position++) {
            if (position != counted) {
                part.add(position);
            }
        }
        return part.toIntArray();
    }

    private void propose(Invariant candidate) {
        allowance.spend(candidate.partCount());
        if (seen.size() < MOST_CANDIDATES && seen.add(candidate)) {
            open.add(candidate);
        }
    }

    private boolean holds(Invariant candidate) {
        Set<Balance> threats = new LinkedHashSet<>();
        for (int part = 0; part < candidate.partCount(); part++) {
            for (Balance action : adders.get(candidate.predicate(part))) {
                if (!threats.add(action)) {
                    continue;
                }

                Balance.Change add = action.unbalancedAdd(candidate);
                if (add != null) {
                    for (int[] repair : action.repairs(candidate, add)) {
                        propose(candidate.with(repair));
                    }
                    return false;
                }
            }
        }
        for (Balance action : threats) {
            if (action.mayAddTwo(candidate)) {
                return false;
            }
        }
        return true;
    }
}
