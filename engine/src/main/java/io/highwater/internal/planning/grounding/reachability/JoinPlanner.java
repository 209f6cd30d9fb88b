package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Orders the steps of a join greedily. Checks come as early as they can; the next pattern is the one that is expected to
 * multiply the partial results least, and cross products come last.
 */
final class JoinPlanner {
    private static final double CROSS_PRODUCT_PENALTY = 1e6;
    private static final int SAMPLES = 8;
    private static final int LONGEST_SAMPLED_CHAIN = 1024;

    private final Query query;
    private final Map<Integer, Variable> unbound = new LinkedHashMap<>();
    private final BitSet placedPatterns = new BitSet();
    private final BitSet placedFilters = new BitSet();
    private final List<JoinStep> steps = new ArrayList<>();

    private JoinPlanner(Query query) {
        this.query = query;
        for (Variable variable : query.variables) {
            unbound.put(variable.slot(), variable);
        }
    }

    /** Plans the query, starting with the given pattern unless that is -1. */
    static JoinStep[] plan(Query query, int firstPattern) {
        JoinPlanner planner = new JoinPlanner(query);
        planner.append(new JoinStep.Once());
        if (firstPattern >= 0) {
            planner.match(firstPattern);
        }
        planner.placeChecks();
        while (!planner.unbound.isEmpty()) {
            Interrupts.poll();
            planner.bindMore();
            planner.placeChecks();
        }
        return planner.steps.toArray(new JoinStep[0]);
    }

    private void bindMore() {
        for (Condition filter : query.filters) {
            if (filter instanceof Equality equality
                    && equality.positive()
                    && isBound(equality.left()) != isBound(equality.right())) {
                boolean leftBound = isBound(equality.left());
                assign(leftBound ? equality.right() : equality.left(), leftBound ? equality.left() : equality.right());
                return;
            }
        }
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int p = placedPatterns.nextClearBit(0);
                p < query.patterns.size();
                p = placedPatterns.nextClearBit(p + 1)) {
            double growth = growth(query.patterns.get(p));
            if (growth < least) {
                best = p;
                least = growth;
            }
        }
        if (best >= 0) {
            match(best);
        } else {
            int term = unbound.values().iterator().next().term();
            assign(term, term);
        }
    }

    /** Estimates how many rows match the pattern, by sampling the index at a few rows spread over its relation. */
    private double growth(Query.Pattern pattern) {
        Relation relation = pattern.relation();
        int[] terms = pattern.terms();
        IntArrayList keyColumns = new IntArrayList();
        boolean connected = false;
        double mostByType = 1;
        for (int column = 0; column < terms.length; column++) {
            Variable variable = unbound.get(Terms.slotOf(terms[column]));
            if (variable == null) {
                keyColumns.add(column);
                connected |= terms[column] < 0;
            } else {
                mostByType = Math.min(mostByType * variable.type().size(), Integer.MAX_VALUE);
            }
        }
        double rows = keyColumns.isEmpty() ? relation.size() : meanChain(relation, keyColumns.toIntArray());
        double growth = Math.min(rows, mostByType);
        return connected || growth <= 1 ? growth : growth * CROSS_PRODUCT_PENALTY;
    }

    private static double meanChain(Relation relation, int[] columns) {
        Relation.Index index = relation.index(columns);
        int samples = Math.min(SAMPLES, relation.size());
        int[] key = new int[columns.length];
        int total = 0;
        for (int sample = 0; sample < samples; sample++) {
            for (int i = 0; i < key.length; i++) {
                key[i] = relation.get((int) ((long) sample * relation.size() / samples), columns[i]);
            }
            int end = total + LONGEST_SAMPLED_CHAIN;
            for (int row = index.newest(key, key); row >= 0 && total < end; row = index.older(row)) {
                total++;
            }
        }
        return total / (double) Math.max(1, samples);
    }

    private void placeChecks() {
        for (int p = placedPatterns.nextClearBit(0);
                p < query.patterns.size();
                p = placedPatterns.nextClearBit(p + 1)) {
            if (isBound(query.patterns.get(p).terms())) {
                match(p);
            }
        }
    }

    private void match(int pattern) {
        placedPatterns.set(pattern);
        append(new JoinStep.Match(pattern, query.patterns.get(pattern), unbound));
    }

    private void assign(int term, int source) {
        append(new JoinStep.Assign(Objects.requireNonNull(unbound.remove(Terms.slotOf(term))), source));
    }

    private void append(JoinStep step) {
        steps.add(step);
        for (int f = placedFilters.nextClearBit(0); f < query.filters.size(); f = placedFilters.nextClearBit(f + 1)) {
            Condition filter = query.filters.get(f);
            if ((filter instanceof Check check && isBound(check.terms()))
                    || (filter instanceof Literal literal && isBound(literal.terms()))) {
                placedFilters.set(f);
                step.addFilter(filter);
            }
        }
    }

    private boolean isBound(int... terms) {
        for (int term : terms) {
            if (term < 0 && unbound.containsKey(Terms.slotOf(term))) {
                return false;
            }
        }
        return true;
    }
}
