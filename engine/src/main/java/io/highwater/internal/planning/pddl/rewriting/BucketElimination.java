package io.highwater.internal.planning.pddl.rewriting;

import static io.highwater.internal.planning.pddl.task.Scopes.includes;
import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Scopes;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Takes the quantifiers of one schema apart by bucket elimination (Dechter, 1999). A variable's <em>bucket</em> is the
 * conjuncts that mention it. The narrowest bucket is quantified by itself and replaced by a part over the variables that
 * it shares with the rest, until no variable is left. So {@code exists a b c: p(a,b) and q(b,c)} becomes {@code exists b
 * c: part(b) and q(b,c)}, with {@code part(b) := exists a: p(a,b)}.
 */
final class BucketElimination {
    /** In place of a rule's layer: the schema is no rule. */
    static final int NO_RULE = Integer.MAX_VALUE;

    /** How many copies of conjuncts a schema may gain from disjunctions that are split into cases. */
    private static final int MOST_CASES = 64;

    private static final double WIDEST_UNSPLIT_DISJUNCTION = 1000;
    private static final double WIDEST_PART = 1e6;
    private static final int FEW_VARIABLES = 3;

    /**
     * What surrounds a condition.
     *
     * @param bound the slots of the variables in scope
     * @param guards atoms and checks without which the condition's value is of no interest; they keep parts small
     * @param positive whether it stands under an even number of negated quantifiers
     */
    private record Context(BitSet bound, List<Condition> guards, boolean positive) {}

    private final Parts parts;
    private final String owner;
    private final List<Variable> variables;
    private final int layer;
    private int cases = MOST_CASES;
    private boolean gained;

    /** {@code owner} names the schema, {@code variables} are its own by slot, and {@code layer} is that of its head. */
    BucketElimination(Parts parts, String owner, List<Variable> variables, int layer) {
        this.parts = parts;
        this.owner = owner;
        this.variables = variables;
        this.layer = layer;
    }

    /** Whether any condition rewritten so far was split into independent pieces. */
    boolean gained() {
        return gained;
    }

    /** A condition that is equivalent wherever {@code given} holds. */
    Condition rewrite(Condition condition, List<Variable> inScope, Condition given) {
        return rewrite(condition, guarded(new Context(Variable.slots(inScope), List.of(), true), given.conjuncts()));
    }

    private Condition rewrite(Condition condition, Context context) {
        if (condition instanceof Junction junction) {
            Context inner = junction.conjunctive() ? guarded(context, junction.parts()) : context;
            List<Condition> rewritten = new ArrayList<>();
            for (Condition part : junction.parts()) {
                rewritten.add(rewrite(part, inner));
            }
            return Condition.junction(junction.conjunctive(), rewritten);
        }
        if (condition instanceof Exists exists) {
            Context inner = new Context(context.bound(), context.guards(), context.positive() == exists.positive());
            Condition some = quantify(exists.variables(), List.of(exists.body()), inner);
            return exists.positive() ? some : some.negated();
        }
        return condition;
    }

    private Context guarded(Context context, List<Condition> conjuncts) {
        List<Condition> guards = new ArrayList<>(context.guards());
        for (Condition conjunct : conjuncts) {
            if (conjunct instanceof Check
                    || (conjunct instanceof Literal atom
                            && atom.positive()
                            && !parts.isDerived(atom.predicate().id()))) {
                guards.add(conjunct);
            }
        }
        return new Context(context.bound(), guards, context.positive());
    }

    /** Rewrites "some binding of the variables satisfies all these conditions". */
    private Condition quantify(List<Variable> quantified, List<Condition> body, Context context) {
        Interrupts.poll();
        List<Variable> open = new ArrayList<>(quantified);
        List<Condition> conjuncts = new ArrayList<>();
        flatten(body, open, conjuncts);
        BitSet own = Variable.slots(open);
        List<Condition> outside = new ArrayList<>();
        List<Condition> inside = new ArrayList<>();
        for (Condition conjunct : conjuncts) {
            (conjunct.slots().intersects(own) ? inside : outside).add(conjunct);
        }
        Condition independent = rewrite(Condition.junction(true, outside), context);
        Context around = guarded(context, outside);
        inside = QuantifierSymmetry.ordered(open, inside);
        int split = disjunctionToSplit(own, inside);
        Condition dependent = split < 0 ? eliminate(open, inside, around) : byCases(open, inside, split, around);
        return Condition.junction(true, List.of(independent, dependent));
    }

    /** Collects the conjuncts, looking through existential quantifiers, whose variables join the open ones. */
    private static void flatten(List<Condition> conditions, List<Variable> open, List<Condition> conjuncts) {
        for (Condition condition : conditions) {
            if (condition instanceof Exists exists && exists.positive()) {
                open.addAll(exists.variables());
                flatten(List.of(exists.body()), open, conjuncts);
            } else if (condition instanceof Junction junction && junction.conjunctive()) {
                flatten(junction.parts(), open, conjuncts);
            } else {
                conjuncts.add(condition);
            }
        }
    }

    /**
     * The position of a disjunction to split into cases, or -1. It is one over variables that no single atom covers.
     */
    private int disjunctionToSplit(BitSet own, List<Condition> conjuncts) {
        for (int i = 0; i < conjuncts.size(); i++) {
            if (conjuncts.get(i) instanceof Junction disjunction) {
                BitSet tied = disjunction.slots();
                tied.and(own);
                boolean affordable = BindingCount.of(select(tied)) > WIDEST_UNSPLIT_DISJUNCTION
                        && disjunction.parts().size() <= cases
                        && !someAtomCovers(conjuncts, tied);
                if (tied.cardinality() > 1 && (conjuncts.size() == 1 || affordable)) {
                    cases -= conjuncts.size() == 1 ? 0 : disjunction.parts().size();
                    return i;
                }
            }
        }
        return -1;
    }

    private static boolean someAtomCovers(List<Condition> conjuncts, BitSet slots) {
        for (Condition conjunct : conjuncts) {
            if (conjunct instanceof Literal && includes(conjunct.slots(), slots)) {
                return true;
            }
        }
        return false;
    }

    private Condition byCases(List<Variable> open, List<Condition> conjuncts, int split, Context context) {
        List<Condition> alternatives = new ArrayList<>();
        for (Condition disjunct : ((Junction) conjuncts.get(split)).parts()) {
            List<Condition> replaced = new ArrayList<>(conjuncts);
            replaced.set(split, disjunct);
            alternatives.add(quantify(open, replaced, context));
        }
        return Condition.junction(false, alternatives);
    }

    private Condition eliminate(List<Variable> quantified, List<Condition> conjuncts, Context context) {
        BitSet open = Variable.slots(quantified);
        BitSet inScope = (BitSet) open.clone();
        inScope.or(context.bound());
        Context inner = guarded(new Context(inScope, context.guards(), context.positive()), conjuncts);
        List<Conjunct> pool = new ArrayList<>();
        for (Condition conjunct : conjuncts) {
            pool.add(new Conjunct(rewrite(conjunct, inner)));
        }
        while (!open.isEmpty()) {
            Interrupts.poll();
            BitSet scope = narrowestScope(open, pool);
            if (!isWorthAPart(scope, pool)) {
                scope = connected(scope, open, pool);
            }
            // Every variable whose bucket lies within the scope can go at no further cost.
            BitSet gone = (BitSet) scope.clone();
            gone.and(open);
            for (Conjunct conjunct : pool) {
                if (!includes(scope, conjunct.slots)) {
                    gone.andNot(conjunct.slots);
                }
            }
            List<Condition> bucket = new ArrayList<>();
            List<Conjunct> others = new ArrayList<>();
            for (Conjunct conjunct : pool) {
                if (conjunct.slots.intersects(gone)) {
                    bucket.add(conjunct.condition);
                } else {
                    others.add(conjunct);
                }
            }
            open.andNot(gone);
            gained |= !open.isEmpty() || bucket.isEmpty();
            scope.andNot(gone);
            others.add(new Conjunct(close(select(gone), bucket, scope, scope.intersects(open), context, inner)));
            pool = others;
        }
        List<Condition> closed = new ArrayList<>();
        for (Conjunct conjunct : pool) {
            closed.add(conjunct.condition);
        }
        return Condition.junction(true, closed);
    }

    /** The scope of the open variable's bucket that has the fewest bindings. */
    private BitSet narrowestScope(BitSet open, List<Conjunct> pool) {
        List<BitSet> scopes = new ArrayList<>();
        for (Conjunct conjunct : pool) {
            scopes.add(conjunct.slots);
        }
        // Some variable must go, even if every count overflows.
        return requireNonNull(Scopes.ofCheapestBucket(
                open, scopes, scope -> Math.min(BindingCount.of(select(scope)), Double.MAX_VALUE)));
    }

    /**
     * Whether a bucket is narrow enough to be ground by itself. A wide one is better joined with its neighbours, whose
     * atoms rule most of its bindings out.
     */
    private boolean isWorthAPart(BitSet scope, List<Conjunct> pool) {
        boolean covered = false;
        for (Conjunct conjunct : pool) {
            covered |= conjunct.condition instanceof Literal && includes(conjunct.slots, scope);
        }
        return covered || scope.cardinality() <= FEW_VARIABLES || BindingCount.of(select(scope)) <= WIDEST_PART;
    }

    /** The scope, extended to its connected component: all conjuncts that open variables link to it. */
    private static BitSet connected(BitSet scope, BitSet open, List<Conjunct> pool) {
        BitSet all = (BitSet) scope.clone();
        for (int before = 0; before < all.cardinality(); ) {
            before = all.cardinality();
            BitSet ties = (BitSet) all.clone();
            ties.and(open);
            for (Conjunct conjunct : pool) {
                if (conjunct.slots.intersects(ties)) {
                    all.or(conjunct.slots);
                }
            }
        }
        return all;
    }

    /**
     * Quantifies a bucket. It becomes a part if several bindings of the variables around it can share that. The outermost
     * buckets of a "for all" stay in place, since the conjunction of its instances guides a search better than a negated
     * derived atom.
     *
     * @param free the bucket's other variables
     * @param nested whether some of those are still to be eliminated
     */
    private Condition close(
            List<Variable> gone, List<Condition> bucket, BitSet free, boolean nested, Context outer, Context inner) {
        if (bucket.isEmpty()) {
            return new Junction(gone.get(0).type().size() > 0, List.of());
        }
        Condition body = Condition.junction(true, bucket);
        boolean shared = nested || (outer.positive() && !includes(free, outer.bound()));
        if (!shared || (!outer.positive() && mayNegateHead(body))) {
            return new Exists(gone, body, true);
        }
        gained = true;
        List<Condition> guarded = new ArrayList<>(bucket);
        for (Condition guard : inner.guards()) {
            BitSet slots = guard.slots();
            if (!slots.isEmpty() && includes(free, slots)) {
                guarded.add(guard);
            }
        }
        return parts.define(owner, select(free), new Exists(gone, Condition.junction(true, guarded), true), variables);
    }

    /** Whether a negated part with this body might put the rule's recursion through a negation. */
    private boolean mayNegateHead(Condition body) {
        for (Occurrence used : Occurrence.in(body)) {
            if (layer != NO_RULE && !used.positive() && parts.mayReachLayer(used.predicate(), layer)) {
                return true;
            }
        }
        return false;
    }

    private List<Variable> select(BitSet slots) {
        return Variable.select(variables, slots);
    }

    /** A condition with the slots that it mentions, leaving out those that it quantifies itself. */
    private static final class Conjunct {
        final Condition condition;
        final BitSet slots;

        Conjunct(Condition condition) {
            this.condition = condition;
            slots = condition.freeSlots();
        }
    }
}
