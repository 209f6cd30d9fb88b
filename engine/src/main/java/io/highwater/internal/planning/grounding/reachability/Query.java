package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What a join asks for: bindings of some variables that match all patterns and pass all filters. */
public final class Query {
    /** Terms that must form a tuple of the relation. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are read in the innermost loops, and never changed.
    record Pattern(Relation relation, int[] terms) {
        boolean isGround() {
            for (int term : terms) {
                if (term < 0) {
                    return false;
                }
            }
            return true;
        }
    }

    private static final int MOST_ALTERNATIVES = 64;
    private static final int MOST_OPENED = 16;

    /** {@link #sparesCrossProduct} ignores a disjunction whose variables' types allow fewer bindings than this. */
    private static final double WIDE = 10_000;

    final List<Variable> variables;
    final List<Pattern> patterns = new ArrayList<>();
    /** Checks, and negated atoms, which fail only if the database refutes them. */
    final List<Condition> filters = new ArrayList<>();
    /** The disjunctions and quantifiers that the join leaves unchecked. */
    final List<Condition> rest = new ArrayList<>();

    private final Database database;

    /** Makes a query whose answers include every binding of the variables that satisfies the condition. */
    public Query(List<Variable> variables, Condition condition, Database database) {
        this.variables = new ArrayList<>(variables);
        this.database = database;
        require(condition);
    }

    Database database() {
        return database;
    }

    private void require(Condition condition) {
        for (Condition part : condition.conjuncts()) {
            if (part instanceof Literal literal) {
                if (literal.positive()) {
                    patterns.add(new Pattern(database.relation(literal), literal.terms()));
                } else if (database.canRefute(literal)) {
                    filters.add(literal);
                }
            } else if (part instanceof Check) {
                filters.add(part);
                if (part instanceof Comparison comparison && comparison.positive()) {
                    requireValue(comparison.difference());
                }
            } else {
                rest.add(part);
            }
        }
    }

    /** Asks that the functions in the quantity have values. */
    void requireValue(Quantity quantity) {
        for (Quantity.Lookup lookup : quantity.lookups()) {
            patterns.add(new Pattern(lookup.function().arguments(), lookup.terms()));
        }
    }

    /**
     * Splits this query into several whose answers together cover it, up to a bound on their number. A disjunction is
     * split, or a quantifier's body lifted out, only if that binds a variable which would otherwise run through its
     * whole type, or avoids a cross product.
     */
    List<Query> alternatives() {
        List<Query> alternatives = new ArrayList<>();
        alternatives.add(this);
        for (int round = 0; round < MOST_OPENED; round++) {
            int before = alternatives.size();
            List<Query> next = new ArrayList<>();
            boolean opened = false;
            for (Query query : alternatives) {
                List<Query> parts = query.opened(MOST_ALTERNATIVES - before - next.size());
                opened |= parts.size() != 1 || parts.get(0) != query;
                next.addAll(parts);
            }
            alternatives = next;
            if (!opened) {
                break;
            }
        }
        return alternatives;
    }

    private List<Query> opened(int room) {
        for (int i = 0; i < rest.size(); i++) {
            Condition part = rest.get(i);
            if (!bindsLooseVariable(part) && !sparesCrossProduct(part)) {
                continue;
            }
            if (part instanceof Exists exists) {
                Query query = replacing(i, exists.body());
                query.variables.addAll(exists.variables());
                return List.of(query);
            }
            List<Condition> disjuncts = ((Junction) part).parts();
            if (disjuncts.size() <= room) {
                List<Query> queries = new ArrayList<>();
                for (Condition disjunct : disjuncts) {
                    queries.add(replacing(i, disjunct));
                }
                return queries;
            }
        }
        return List.of(this);
    }

    private boolean bindsLooseVariable(Condition part) {
        BitSet loose = new BitSet();
        for (Variable variable : variables) {
            loose.set(variable.slot());
        }
        for (Pattern pattern : patterns) {
            for (int term : pattern.terms()) {
                if (term < 0) {
                    loose.clear(Terms.slotOf(term));
                }
            }
        }
        if (loose.isEmpty()) {
            return false;
        }
        for (Occurrence occurrence : Occurrence.in(part)) {
            for (int term : occurrence.literal().terms()) {
                if (occurrence.positive() && !occurrence.universal() && term < 0 && loose.get(Terms.slotOf(term))) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Whether splitting a wide disjunction avoids a cross product: the patterns alone do not connect its variables, but
     * with any one disjunct they do. Unsplit, it would be tested on every pair of the patterns' answers.
     */
    private boolean sparesCrossProduct(Condition part) {
        if (!(part instanceof Junction disjunction)) {
            return false;
        }
        BitSet slots = part.slots();
        slots.and(Variable.slots(variables));
        double width = 1;
        for (Variable variable : variables) {
            width *= slots.get(variable.slot()) ? variable.type().size() : 1;
        }
        if (width < WIDE || areTied(slots)) {
            return false;
        }
        for (Condition disjunct : disjunction.parts()) {
            if (!replacing(rest.indexOf(part), disjunct).areTied(slots)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the slots are connected, in the graph whose edges are the patterns and equalities. */
    private boolean areTied(BitSet slots) {
        List<BitSet> ties = new ArrayList<>();
        for (Pattern pattern : patterns) {
            ties.add(Terms.slots(pattern.terms()));
        }
        for (Condition filter : filters) {
            if (filter instanceof Equality equality && equality.positive()) {
                ties.add(equality.slots());
            }
        }
        BitSet tied = new BitSet();
        tied.set(slots.nextSetBit(0));
        for (int before = 0; before < tied.cardinality(); ) {
            before = tied.cardinality();
            for (BitSet tie : ties) {
                if (tie.intersects(tied)) {
                    tied.or(tie);
                }
            }
        }
        tied.and(slots);
        return tied.equals(slots);
    }

    private Query replacing(int index, Condition replacement) {
        Query copy = new Query(variables, replacement, database);
        copy.patterns.addAll(0, patterns);
        copy.filters.addAll(filters);
        copy.rest.addAll(rest.subList(0, index));
        copy.rest.addAll(rest.subList(index + 1, rest.size()));
        return copy;
    }
}
