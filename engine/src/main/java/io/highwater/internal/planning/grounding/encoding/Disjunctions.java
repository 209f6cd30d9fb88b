package io.highwater.internal.planning.grounding.encoding;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Reached;
import io.highwater.internal.planning.grounding.reachability.RelaxedConditions;
import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Grounds a condition into disjunctive normal form: a list of <em>alternatives</em>, each a conjunction of codes.
 * Disjunctions are multiplied out only while that stays small; beyond that each becomes an auxiliary derived atom, so
 * the result is never exponential.
 */
final class Disjunctions {
    /** A ground rule for a derived atom. */
    record Axiom(int head, IntArrayList body) {}

    final List<Axiom> axioms = new ArrayList<>();

    private final AtomNumbers atoms;
    private final RelaxedConditions relaxation;
    private final Map<List<IntArrayList>, Integer> auxiliaries = new HashMap<>();
    private final Workload workload;
    private final Cases cases;
    /** How many bindings of quantifiers the condition at hand has had. */
    private long witnesses;

    Disjunctions(AtomNumbers atoms, Reached reached) {
        this.atoms = atoms;
        workload = reached.workload();
        cases = new Cases(reached);
        relaxation = new RelaxedConditions(reached);
    }

    /** At most {@code limit} alternatives, one of which holds exactly when the condition does. */
    List<IntArrayList> alternatives(Condition condition, int[] binding, int limit) {
        Collector all = new Collector(true, limit);
        witnesses = 0;
        collect(condition, true, binding, all);
        return all.result();
    }

    /** Adds the axioms that derive an atom from the condition. */
    void define(int head, Condition condition, int[] binding) {
        Collector any = new Collector(false, 1);
        witnesses = 0;
        collect(condition, true, binding, any);
        for (IntArrayList body : any.result()) {
            axioms.add(new Axiom(head, body));
        }
    }

    /** Adds the condition, or if not {@code positive} its negation, as a part of the collector. */
    private void collect(Condition condition, boolean positive, int[] binding, Collector outer) {
        if (condition instanceof Literal literal) {
            outer.add(atoms.code(literal, binding) ^ (positive ? 0 : 1));
        } else if (condition instanceof Check check) {
            outer.add(check.holds(binding) == positive ? AtomNumbers.TRUE : AtomNumbers.FALSE);
        } else if (condition instanceof Junction junction) {
            Collector inner = outer.nested(junction.conjunctive() == positive);
            for (int i = 0; i < junction.parts().size() && !inner.decided; i++) {
                collect(junction.parts().get(i), positive, binding, inner);
            }
            outer.close(inner);
        } else if (condition instanceof Exists exists) {
            boolean some = exists.positive() == positive;
            Collector inner = outer.nested(!some);
            List<Exists> parts = cases.of(exists);
            for (int i = 0; i < parts.size(); i++) {
                collectWitnesses(parts.get(i), some, binding, inner);
            }
            outer.close(inner);
        }
    }

    private void collectWitnesses(Exists exists, boolean positive, int[] binding, Collector collector) {
        Join join = relaxation.witnesses(exists);
        join.start(binding);
        while (!collector.decided && join.next()) {
            if (++witnesses == Workload.MANY_WITNESSES) {
                workload.noteWideCondition();
            }
            collect(exists.body(), positive, binding, collector);
        }
    }

    /** Gathers the parts of a conjunction or a disjunction. */
    private final class Collector {
        private final boolean conjunctive;
        private final int limit;
        private final IntArrayList literals = new IntArrayList();
        /** The other parts, each as two or more alternatives in a conjunction, or any number in a disjunction. */
        private final List<List<IntArrayList>> parts = new ArrayList<>();
        /** Whether a false part of a conjunction, or a true part of a disjunction, has settled it. */
        boolean decided;

        Collector(boolean conjunctive, int limit) {
            this.conjunctive = conjunctive;
            this.limit = limit;
        }

        Collector nested(boolean kind) {
            return kind == conjunctive ? this : new Collector(kind, limit);
        }

        void add(int code) {
            if (code >= 0) {
                literals.add(code);
            } else {
                decided |= (code == AtomNumbers.FALSE) == conjunctive;
            }
        }

        void close(Collector inner) {
            if (inner == this) {
                return;
            }
            List<IntArrayList> part = inner.result();
            if (part.isEmpty() || part.get(0).isEmpty()) {
                add(part.isEmpty() ? AtomNumbers.FALSE : AtomNumbers.TRUE);
            } else if (conjunctive && part.size() == 1) {
                literals.addAll(part.get(0));
            } else {
                parts.add(part);
            }
        }

        /** The alternatives: none for false, and a single empty one for true. */
        List<IntArrayList> result() {
            if (decided) {
                return conjunctive ? List.of() : List.of(new IntArrayList());
            }
            return conjunctive ? product() : union();
        }

        private List<IntArrayList> union() {
            Set<IntArrayList> union = new LinkedHashSet<>();
            for (int i = 0; i < literals.size(); i++) {
                union.add(IntArrayList.of(literals.getInt(i)));
            }
            for (List<IntArrayList> part : parts) {
                union.addAll(part);
            }
            return new ArrayList<>(union);
        }

        private List<IntArrayList> product() {
            long size = 1;
            for (int i = 0; i < parts.size() && size <= limit; i++) {
                size *= parts.get(i).size();
            }
            List<IntArrayList> product = List.of(literals);
            for (List<IntArrayList> part : parts) {
                if (size > limit) {
                    literals.add(AtomNumbers.positive(auxiliary(part)));
                    continue;
                }
                List<IntArrayList> extended = new ArrayList<>();
                for (IntArrayList left : product) {
                    for (IntArrayList right : part) {
                        IntArrayList both = new IntArrayList(left);
                        both.addAll(right);
                        extended.add(both);
                    }
                }
                product = extended;
            }
            return product;
        }
    }

    private int auxiliary(List<IntArrayList> alternatives) {
        Integer known = auxiliaries.get(alternatives);
        if (known != null) {
            return known;
        }
        int layer = 0;
        for (IntArrayList body : alternatives) {
            for (int i = 0; i < body.size(); i++) {
                int code = body.getInt(i);
                layer = Math.max(layer, atoms.layer(AtomNumbers.atomOf(code)) + (AtomNumbers.isNegated(code) ? 1 : 0));
            }
        }
        int atom = atoms.addAuxiliary(layer);
        auxiliaries.put(alternatives, atom);
        for (IntArrayList body : alternatives) {
            axioms.add(new Axiom(atom, body));
        }
        return atom;
    }
}
