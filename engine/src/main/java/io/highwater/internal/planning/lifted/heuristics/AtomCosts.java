package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Relation;
import java.util.Arrays;
import java.util.List;

/**
 * The atoms that one exploration has met, each as a <em>node</em>, with its cost and its <em>achiever</em>: the rule and
 * the objects that reached it most cheaply. Nodes are numbered in the order in which they are met.
 */
final class AtomCosts {
    static final int NONE = -1;

    static final int UNREACHED = Integer.MAX_VALUE;

    private final Relation[] relations;

    /** For each predicate, the node of each row. */
    private final int[][] nodes;

    // By node. An achiever is a place in the list of instances.
    private int[] predicates = new int[64];
    private int[] rows = new int[64];
    int[] costs = new int[64];
    int[] achievers = new int[64];

    private int count;

    /** Instances of rules, each as {@code [rule | the objects of its variables]}. */
    private int[] instances = new int[64];

    private int instancesEnd;

    AtomCosts(List<Predicate> all) {
        relations = new Relation[all.size()];
        nodes = new int[relations.length][0];
        for (Predicate predicate : all) {
            relations[predicate.id()] = new Relation(predicate.arity());
        }
    }

    /** The atoms and instances of a {@linkplain #freeze frozen} one, with costs and achievers of their own. */
    AtomCosts(AtomCosts frozen) {
        relations = frozen.relations;
        nodes = frozen.nodes;
        predicates = frozen.predicates;
        rows = frozen.rows;
        count = frozen.count;
        instances = frozen.instances;
        costs = new int[count];
        achievers = new int[count];
    }

    /** Forbids new atoms, so that threads may share those that there are. */
    void freeze() {
        for (Relation relation : relations) {
            relation.freeze();
        }
    }

    void clear() {
        for (Relation relation : relations) {
            if (relation.size() > 0) {
                relation.clear();
            }
        }
        count = 0;
        instancesEnd = 0;
    }

    int count() {
        return count;
    }

    /** The atom's node, or {@link #NONE}. */
    int find(int predicate, int[] terms, int[] binding) {
        int row = relations[predicate].find(terms, binding);
        return row < 0 ? NONE : nodes[predicate][row];
    }

    /** The atom's node, which is unreached if it is new. */
    int add(int predicate, int[] terms, int[] binding) {
        int node = find(predicate, terms, binding);
        if (node != NONE) {
            return node;
        }
        int row = relations[predicate].append(terms, binding);
        if (row == nodes[predicate].length) {
            nodes[predicate] = Arrays.copyOf(nodes[predicate], 2 * row + 8);
        }
        if (count == costs.length) {
            predicates = Arrays.copyOf(predicates, 2 * count);
            rows = Arrays.copyOf(rows, 2 * count);
            costs = Arrays.copyOf(costs, 2 * count);
            achievers = Arrays.copyOf(achievers, 2 * count);
        }
        nodes[predicate][row] = count;
        predicates[count] = predicate;
        rows[count] = row;
        costs[count] = UNREACHED;
        achievers[count] = NONE;
        return count++;
    }

    int predicate(int node) {
        return predicates[node];
    }

    int arity(int node) {
        return relations[predicate(node)].arity();
    }

    int argument(int node, int column) {
        return relations[predicate(node)].get(rows[node], column);
    }

    /** Writes a node's atom as {@code [predicate | arguments]}. */
    void read(int node, int[] tuple) {
        tuple[0] = predicate(node);
        for (int column = arity(node) - 1; column >= 0; column--) {
            tuple[1 + column] = argument(node, column);
        }
    }

    int cost(int node) {
        return costs[node];
    }

    /** Lists the instance of a rule with the objects that a binding has in some slots, and returns its place. */
    int addInstance(int rule, int[] slots, int[] binding) {
        if (instancesEnd + slots.length >= instances.length) {
            instances = Arrays.copyOf(instances, 2 * (instancesEnd + slots.length));
        }
        int place = instancesEnd;
        instances[instancesEnd++] = rule;
        for (int slot : slots) {
            instances[instancesEnd++] = binding[slot];
        }
        return place;
    }

    /** False for an atom of the state, and for one that is unreached. */
    boolean hasAchiever(int node) {
        return costs[node] != UNREACHED && achievers[node] != NONE;
    }

    int ruleAt(int place) {
        return instances[place];
    }

    int achievingRule(int node) {
        return ruleAt(achievers[node]);
    }

    /** The object of the achieving rule's variable with this index. */
    int achievingObject(int node, int variable) {
        return instances[achievers[node] + 1 + variable];
    }
}
