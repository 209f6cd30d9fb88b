package io.highwater.internal.planning.grounding.invariants;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether two add effects of an action can put two different atoms into one set of an invariant. It assumes
 * that they do, works out which terms must then be equal, and looks for a contradiction.
 */
final class Collision {
    private final Action action;
    private final Distinctness distinctness;
    /** Union-find over terms; a term that is absent is its own root. */
    private final Map<Integer, Integer> parents = new HashMap<>();

    private final Set<Integer> merged = new LinkedHashSet<>();

    Collision(Action action, Distinctness distinctness) {
        this.action = action;
        this.distinctness = distinctness;
    }

    boolean isPossible(Invariant candidate, Balance.Change first, Balance.Change second) {
        Literal one = first.literal();
        Literal two = new Literal(
                second.literal().predicate(), copies(second.literal().terms()), true);
        int[] set = candidate.parameters(one);
        if (!merge(set, candidate.parameters(two))) {
            return false;
        }
        List<Literal> literals = new ArrayList<>();
        List<int[]> unequal = new ArrayList<>();
        return assume(first.known(), false, literals, unequal)
                && assume(second.effect().condition().conjuncts(), true, literals, unequal)
                && assumeAtMostOne(candidate, set, literals)
                && !isSameAtom(one, two)
                && isConsistent(literals, unequal);
    }

    private boolean assume(List<Condition> conditions, boolean copied, List<Literal> literals, List<int[]> unequal) {
        for (Condition condition : conditions) {
            if (condition instanceof Literal literal) {
                literals.add(
                        copied
                                ? new Literal(literal.predicate(), copies(literal.terms()), literal.positive())
                                : literal);
            } else if (condition instanceof Equality equality) {
                int[] pair = {equality.left(), equality.right()};
                pair = copied ? copies(pair) : pair;
                if (!equality.positive()) {
                    unequal.add(pair);
                } else if (!merge(pair[0], pair[1])) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Unifies the atoms of the set that are known to be true, since at most one is. Returns false if they must differ.
     */
    private boolean assumeAtMostOne(Invariant candidate, int[] set, List<Literal> literals) {
        int before;
        do {
            before = parents.size();
            Literal holder = null;
            for (Literal literal : literals) {
                if (literal.positive()
                        && candidate.partOf(literal) >= 0
                        && areEqual(candidate.parameters(literal), set)) {
                    if (holder == null) {
                        holder = literal;
                    } else if (holder.predicate().id() != literal.predicate().id()
                            || !merge(holder.terms(), literal.terms())) {
                        return false;
                    }
                }
            }
        } while (parents.size() > before);
        return true;
    }

    private boolean isConsistent(List<Literal> literals, List<int[]> unequal) {
        for (int[] pair : unequal) {
            if (root(pair[0]) == root(pair[1])) {
                return false;
            }
        }
        for (Literal negated : literals) {
            for (int i = 0; !negated.positive() && i < literals.size(); i++) {
                if (literals.get(i).positive() && isSameAtom(negated, literals.get(i))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Renames the quantified variables of the second effect apart, into slots beyond the action's. */
    private int[] copies(int[] terms) {
        int[] copies = terms.clone();
        for (int i = 0; i < copies.length; i++) {
            if (Terms.slotOf(terms[i]) >= action.parameters().size()) {
                copies[i] -= action.variables().size();
            }
        }
        return copies;
    }

    private int original(int term) {
        return Terms.slotOf(term) >= action.variables().size()
                ? term + action.variables().size()
                : term;
    }

    private boolean isSameAtom(Literal one, Literal two) {
        return one.predicate().id() == two.predicate().id() && areEqual(one.terms(), two.terms());
    }

    private boolean areEqual(int[] terms, int[] others) {
        for (int i = 0; i < terms.length; i++) {
            if (root(terms[i]) != root(others[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean merge(int[] terms, int[] others) {
        for (int i = 0; i < terms.length; i++) {
            if (!merge(terms[i], others[i])) {
                return false;
            }
        }
        return true;
    }

    /** Makes two terms equal, and returns false if they cannot be. */
    private boolean merge(int one, int two) {
        int first = root(one);
        int second = root(two);
        if (first == second) {
            return true;
        }
        merged.add(one);
        merged.add(two);
        for (int a : merged) {
            for (int b : merged) {
                if (root(a) == first && root(b) == second && distinctness.areDistinct(original(a), original(b))) {
                    return false;
                }
            }
        }
        parents.put(first, second);
        return true;
    }

    private int root(int term) {
        int root = term;
        for (Integer parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        return root;
    }
}
