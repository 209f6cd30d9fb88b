package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.rewriting.QuantifierSymmetry;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.planning.plans.validation.ConjunctSplitter.Component;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Evaluates the conditions of one action, rule or goal in a state, by backtracking. Variables are bound by matching
 * atoms against the state wherever the condition allows it, and by running through their type only as a last resort. A
 * <em>goal</em> here is a conjunct that the search has still to satisfy.
 *
 * <p>A search has <em>wanted</em> variables, whose bindings it lists, and <em>hidden</em> ones, which only need to have
 * some binding. Components with hidden variables alone are solved one by one and remembered, so their costs add up.
 */
final class ConditionEvaluator {
    /** How many disjunctions and quantifiers one search may open up in order to find atoms to match. */
    private static final int MOST_OPENED = 6;

    private static final int MOST_REMEMBERED = 1 << 18;
    /** The last number in a quantifier's cache key, which keeps it apart from the keys of components. */
    private static final int QUANTIFIER = Integer.MIN_VALUE;
    /** The fewest variables for which {@link QuantifierSymmetry} saves more than it costs. */
    private static final int FEWEST_ORDERED = 4;

    /** Is told of each solution, which is in the binding, and returns true to stop the search. */
    interface Visitor {
        boolean visit();
    }

    private static final Visitor STOP = new Visitor() {
        @Override
        public boolean visit() {
            return true;
        }
    };

    final int[] binding;

    private final State state;
    private final List<Variable> variables;
    private final ConjunctSplitter splitter = new ConjunctSplitter();
    /** Caches for the current call: which components have a solution, and which searches have listed all of theirs. */
    private final Map<IntArrayList, Boolean> solvable = new HashMap<>();

    private final Set<IntArrayList> listed = new HashSet<>();
    /** The conjuncts of each quantifier, with interchangeable variables put in order. */
    private final IdentityHashMap<Exists, List<Condition>> bodies = new IdentityHashMap<>();

    ConditionEvaluator(State state, List<Variable> variables) {
        this.state = state;
        this.variables = variables;
        binding = Terms.emptyBinding(variables);
    }

    /** Whether the condition holds; its free variables must be bound. */
    boolean holds(Condition condition) {
        forget();
        return evaluate(condition);
    }

    /**
     * Visits the bindings of the wanted variables for which some binding of the hidden ones satisfies the condition, some
     * perhaps twice. Variables that are bound already keep their values.
     */
    void forEach(List<Variable> wanted, List<Variable> hidden, Condition condition, Visitor visitor) {
        forget();
        search(wanted, hidden, condition.conjuncts(), MOST_OPENED, visitor);
    }

    /** Binds the variables so that the condition holds, and returns whether that is possible. */
    boolean choose(List<Variable> open, Condition condition) {
        forget();
        for (Variable variable : open) {
            List<Variable> others = unbound(open);
            others.remove(0);
            List<Condition> goals = ordered(others, condition.conjuncts());
            boolean found = false;
            for (int i = 0; i < variable.type().size() && !found; i++) {
                binding[variable.slot()] = variable.type().object(i);
                found = search(List.of(), others, goals, MOST_OPENED, STOP);
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }

    private void forget() {
        solvable.clear();
        listed.clear();
    }

    private boolean evaluate(Condition condition) {
        if (condition instanceof Literal literal) {
            return state.holds(literal, binding);
        }
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                if (evaluate(part) != junction.conjunctive()) {
                    return !junction.conjunctive();
                }
            }
            return junction.conjunctive();
        }
        if (condition instanceof Exists exists) {
            // A rule that follows up a new atom binds some of a quantifier's variables beforehand.
            IntArrayList key = splitter.key(List.of(exists), Variable.slots(exists.variables()), binding);
            key.add(QUANTIFIER);
            Boolean some = solvable.get(key);
            if (some == null) {
                some = remember(key, search(List.of(), exists.variables(), body(exists), MOST_OPENED, STOP));
            }
            return some == exists.positive();
        }
        if (condition instanceof FluentComparison comparison) {
            FluentValues values = Objects.requireNonNull(state.values);
            values.errors.requireSign(comparison.difference(), binding);
            return comparison.holds(binding, values);
        }
        return ((Check) condition).holds(binding);
    }

    private List<Condition> body(Exists exists) {
        if (unbound(exists.variables()).size() < exists.variables().size()) {
            return exists.body().conjuncts();
        }
        List<Condition> body = bodies.get(exists);
        if (body == null) {
            body = ordered(exists.variables(), exists.body().conjuncts());
            bodies.put(exists, body);
        }
        return body;
    }

    private static List<Condition> ordered(List<Variable> hidden, List<Condition> goals) {
        return hidden.size() < FEWEST_ORDERED ? goals : QuantifierSymmetry.ordered(hidden, goals);
    }

    private boolean remember(IntArrayList key, boolean value) {
        if (solvable.size() == MOST_REMEMBERED) {
            solvable.clear();
        }
        solvable.put(key, value);
        return value;
    }

    private List<Variable> unbound(List<Variable> candidates) {
        List<Variable> unbound = new ArrayList<>();
        for (Variable variable : candidates) {
            if (binding[variable.slot()] == Terms.UNBOUND) {
                unbound.add(variable);
            }
        }
        return unbound;
    }

    /** Returns whether the visitor stopped the search. The binding is left as it was. */
    private boolean search(
            List<Variable> wanted, List<Variable> hidden, List<Condition> goals, int budget, Visitor visitor) {
        Interrupts.poll();
        List<Variable> open = unbound(wanted);
        List<Variable> stillHidden = unbound(hidden);
        if (open.isEmpty() && stillHidden.isEmpty()) {
            for (Condition goal : goals) {
                if (!evaluate(goal)) {
                    return false;
                }
            }
            return visitor.visit();
        }
        if (stillHidden.isEmpty()) {
            return extend(wanted, stillHidden, goals, budget, visitor);
        }
        if (open.isEmpty() && stillHidden.size() == 1) {
            return extend(List.of(), stillHidden, goals, budget, STOP) && visitor.visit();
        }
        BitSet wantedSlots = Variable.slots(wanted);
        open.addAll(stillHidden);
        Component rest = new Component(new BitSet(), new ArrayList<>());
        for (Component component : splitter.split(open, goals)) {
            if (component.slots().intersects(wantedSlots)) {
                rest.slots().or(component.slots());
                rest.goals().addAll(component.goals());
            } else if (!isSolvable(component, stillHidden, budget)) {
                return false;
            }
        }
        if (rest.slots().isEmpty()) {
            return visitor.visit();
        }
        if (listed.size() == MOST_REMEMBERED) {
            listed.clear();
        }
        return listed.add(splitter.key(rest.goals(), wantedSlots, binding))
                && extend(wanted, Variable.select(stillHidden, rest.slots()), rest.goals(), budget, visitor);
    }

    private boolean isSolvable(Component component, List<Variable> hidden, int budget) {
        if (component.slots().isEmpty()) {
            return evaluate(component.goals().get(0));
        }
        IntArrayList key = splitter.key(component.goals(), component.slots(), binding);
        Boolean known = solvable.get(key);
        return known != null
                ? known
                : remember(
                        key,
                        extend(List.of(), Variable.select(hidden, component.slots()), component.goals(), budget, STOP));
    }

    /** Binds at least one more variable, or opens up a goal, and searches on. */
    private boolean extend(
            List<Variable> wanted, List<Variable> hidden, List<Condition> goals, int budget, Visitor visitor) {
        List<Variable> open = unbound(wanted);
        open.addAll(hidden);
        if (goals.size() == 1 && goals.get(0) instanceof Junction junction && !junction.conjunctive()) {
            return openUp(wanted, hidden, goals, 0, budget, visitor);
        }
        Literal best = null;
        int compound = -1;
        for (int i = 0; i < goals.size(); i++) {
            Condition goal = goals.get(i);
            if (goal instanceof Literal literal) {
                if (isBound(literal.terms())) {
                    if (!evaluate(literal)) {
                        return false;
                    }
                } else if (literal.positive() && (best == null || isNarrower(literal, best))) {
                    best = literal;
                }
            } else if (goal instanceof Check check) {
                if (isBound(check.terms())) {
                    if (!evaluate(check)) {
                        return false;
                    }
                } else if (check instanceof Equality equality
                        && equality.positive()
                        && Math.max(Terms.value(equality.left(), binding), Terms.value(equality.right(), binding))
                                >= 0) {
                    return equate(equality, wanted, hidden, goals, budget, visitor);
                }
            } else if (state.values != null && goal instanceof FluentComparison comparison) {
                if (isBound(comparison.terms()) && !evaluate(comparison)) {
                    return false;
                }
            } else if (compound < 0 && budget > 0 && (canBind(goal, open) || tiesTogether(goal, open))) {
                compound = i;
            }
        }
        if (compound >= 0 && (best == null || boundCount(best) == 0)) {
            return openUp(wanted, hidden, goals, compound, budget - 1, visitor);
        }
        if (best != null) {
            return match(best, wanted, hidden, goals, budget, visitor);
        }
        Variable next = open.get(0);
        boolean stopped = false;
        for (int i = 0; i < next.type().size() && !stopped; i++) {
            binding[next.slot()] = next.type().object(i);
            stopped = search(wanted, hidden, goals, budget, visitor);
        }
        binding[next.slot()] = Terms.UNBOUND;
        return stopped;
    }

    private boolean isBound(int[] terms) {
        return Terms.areBound(terms, binding);
    }

    /** Binds the unbound side of an equality to the other side's object, and searches on. */
    private boolean equate(
            Equality equality,
            List<Variable> wanted,
            List<Variable> hidden,
            List<Condition> goals,
            int budget,
            Visitor visitor) {
        int left = Terms.value(equality.left(), binding);
        int object = left == Terms.UNBOUND ? Terms.value(equality.right(), binding) : left;
        int slot = Terms.slotOf(left == Terms.UNBOUND ? equality.left() : equality.right());
        binding[slot] = object;
        boolean stopped = variables.get(slot).type().contains(object) && search(wanted, hidden, goals, budget, visitor);
        binding[slot] = Terms.UNBOUND;
        return stopped;
    }

    /** Whether the goal is a disjunction or an existential quantifier over several of the variables. */
    private boolean tiesTogether(Condition goal, List<Variable> open) {
        return !(goal instanceof Exists exists && !exists.positive())
                && open.size() > 1
                && Variable.select(open, splitter.slots(goal)).size() > 1;
    }

    /** Whether matching some atom inside the goal would bind a wanted variable. */
    private boolean canBind(Condition goal, List<Variable> wanted) {
        for (Occurrence occurrence : Occurrence.in(goal)) {
            if (occurrence.positive() && !occurrence.universal()) {
                for (int term : occurrence.literal().terms()) {
                    for (Variable variable : wanted) {
                        if (variable.term() == term && binding[Terms.slotOf(term)] == Terms.UNBOUND) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    /** Replaces a quantifier by its body, or a disjunction by each of its parts in turn. */
    private boolean openUp(
            List<Variable> wanted,
            List<Variable> hidden,
            List<Condition> goals,
            int index,
            int budget,
            Visitor visitor) {
        List<Variable> all = new ArrayList<>(hidden);
        List<Condition> alternatives;
        if (goals.get(index) instanceof Exists exists) {
            all.addAll(exists.variables());
            alternatives = List.of(exists.body());
        } else {
            alternatives = ((Junction) goals.get(index)).parts();
        }
        for (Condition alternative : alternatives) {
            List<Condition> replaced = new ArrayList<>(goals);
            replaced.remove(index);
            replaced.addAll(alternative.conjuncts());
            if (search(wanted, all, replaced, budget, visitor)) {
                return true;
            }
        }
        return false;
    }

    private boolean match(
            Literal literal,
            List<Variable> wanted,
            List<Variable> hidden,
            List<Condition> goals,
            int budget,
            Visitor visitor) {
        int[] terms = literal.terms();
        int[] columns = new int[boundCount(literal)];
        int[] key = new int[columns.length];
        int[] free = new int[terms.length - columns.length];
        int bound = 0;
        for (int column = 0; column < terms.length; column++) {
            if (Terms.value(terms[column], binding) == Terms.UNBOUND) {
                free[column - bound] = Terms.slotOf(terms[column]);
            } else {
                columns[bound] = column;
                key[bound++] = terms[column];
            }
        }
        int predicate = literal.predicate().id();
        Relation.Index index = state.relation(predicate).index(columns);
        boolean stopped = false;
        for (int row = index.newest(key, binding); row >= 0 && !stopped; row = index.older(row)) {
            if (state.holds(predicate, row)) {
                stopped = bind(literal, row) && search(wanted, hidden, goals, budget, visitor);
                for (int slot : free) {
                    binding[slot] = Terms.UNBOUND;
                }
            }
        }
        return stopped;
    }

    /** Binds the literal's unbound variables to a row of its relation, and returns whether the row fits. */
    boolean bind(Literal literal, int row) {
        Relation relation = state.relation(literal.predicate().id());
        for (int column = 0; column < relation.arity(); column++) {
            int term = literal.terms()[column];
            int object = relation.get(row, column);
            if (Terms.value(term, binding) == Terms.UNBOUND
                    && variables.get(Terms.slotOf(term)).type().contains(object)) {
                binding[Terms.slotOf(term)] = object;
            }
            if (Terms.value(term, binding) != object) {
                return false;
            }
        }
        return true;
    }

    private boolean isNarrower(Literal literal, Literal other) {
        int difference = boundCount(literal) - boundCount(other);
        return difference != 0
                ? difference > 0
                : state.relation(literal.predicate().id()).size()
                        < state.relation(other.predicate().id()).size();
    }

    private int boundCount(Literal literal) {
        int count = 0;
        for (int term : literal.terms()) {
            count += Terms.value(term, binding) == Terms.UNBOUND ? 0 : 1;
        }
        return count;
    }
}
