package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Distributes an existential quantifier over a disjunction, where each disjunct has a static atom that narrows its
 * variables down. For {@code exists z: closed(z) and (link(z, a) or link(b, z))} a join must try every closed object,
 * but for {@code exists z: closed(z) and link(z, a)} only the few linked ones.
 */
final class Cases {
    private static final int MOST_CASES = 8;

    private final Reached reached;
    private final IdentityHashMap<Exists, List<Exists>> known = new IdentityHashMap<>();

    Cases(Reached reached) {
        this.reached = reached;
    }

    /**
     * The cases of a quantifier, whose disjunction is equivalent to it. It is its own only case unless a split pays.
     */
    List<Exists> of(Exists exists) {
        List<Exists> cases = known.get(exists);
        if (cases == null) {
            cases = split(exists);
            known.put(exists, cases);
        }
        return cases;
    }

    private List<Exists> split(Exists exists) {
        BitSet own = Variable.slots(exists.variables());
        List<Condition> conjuncts = exists.body().conjuncts();
        for (int i = 0; i < conjuncts.size() && !isTied(exists.body(), own); i++) {
            if (conjuncts.get(i) instanceof Junction disjunction && areTied(disjunction.parts(), own)) {
                List<Exists> cases = new ArrayList<>();
                for (Condition disjunct : disjunction.parts()) {
                    List<Condition> body = new ArrayList<>(conjuncts);
                    body.set(i, disjunct);
                    cases.add(new Exists(exists.variables(), Condition.junction(true, body), exists.positive()));
                }
                return cases;
            }
        }
        return List.of(exists);
    }

    private boolean areTied(List<Condition> disjuncts, BitSet own) {
        boolean all = disjuncts.size() <= MOST_CASES;
        for (Condition disjunct : disjuncts) {
            all &= isTied(disjunct, own);
        }
        return all;
    }

    /** Whether a conjunct is a static atom on one of the quantifier's own variables. */
    private boolean isTied(Condition condition, BitSet own) {
        for (Condition part : condition.conjuncts()) {
            if (part instanceof Literal atom
                    && atom.positive()
                    && !reached.isFluent(atom.predicate().id())
                    && atom.slots().intersects(own)) {
                return true;
            }
        }
        return false;
    }
}
