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

    // The fields of a node.
    private static final int PREDICATE = 0;
    private static final int ROW = 1;
    private static final int COST = 2;
    private static final int ACHIEVER = 3;
    private static final int FIELDS = 4;

    private final Relation[] relations;
    /** For each predicate, the node of each row. */
    private final int[][] nodes;

    private int[] fields = new int[64 * FIELDS];
    private int count;
    /** Each is {@code [rule | the objects of its variables]}. */
    private int[] achievers = new int[64];

    private int achieversEnd;

    AtomCosts(List<Predicate> predicates) {
        relations = new Relation[predicates.size()];
        nodes = new int[relations.length][0];
        for (Predicate predicate : predicates) {
            relations[predicate.id()] = new Relation(predicate.arity());
        }
    }

    void clear() {
        for (Relation relation : relations) {
            if (relation.size() > 0) {
                relation.clear();
            }
        }
        count = 0;
        achieversEnd = 0;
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
        if (count * FIELDS == fields.length) {
            fields = Arrays.copyOf(fields, 2 * fields.length);
        }
        nodes[predicate][row] = count;
        fields[count * FIELDS + PREDICATE] = predicate;
        fields[count * FIELDS + ROW] = row;
        fields[count * FIELDS + COST] = UNREACHED;
        fields[count * FIELDS + ACHIEVER] = NONE;
        return count++;
    }

    int predicate(int node) {
        return fields[node * FIELDS + PREDICATE];
    }

    int arity(int node) {
        return relations[predicate(node)].arity();
    }

    int argument(int node, int column) {
        return relations[predicate(node)].get(fields[node * FIELDS + ROW], column);
    }

    int cost(int node) {
        return fields[node * FIELDS + COST];
    }

    void setTrue(int node) {
        fields[node * FIELDS + COST] = 0;
    }

    /** Records that a rule reaches the node, with the objects that the binding has in these slots. */
    void setAchiever(int node, int cost, int rule, int[] slots, int[] binding) {
        if (achieversEnd + slots.length >= achievers.length) {
            achievers = Arrays.copyOf(achievers, 2 * (achieversEnd + slots.length));
        }
        fields[node * FIELDS + COST] = cost;
        fields[node * FIELDS + ACHIEVER] = achieversEnd;
        achievers[achieversEnd++] = rule;
        for (int slot : slots) {
            achievers[achieversEnd++] = binding[slot];
        }
    }

    /** False for an atom of the state, and for one that is unreached. */
    boolean hasAchiever(int node) {
        return fields[node * FIELDS + ACHIEVER] != NONE;
    }

    int achievingRule(int node) {
        return achievers[fields[node * FIELDS + ACHIEVER]];
    }

    /** The object of the achieving rule's variable with this index. */
    int achievingObject(int node, int variable) {
        return achievers[fields[node * FIELDS + ACHIEVER] + 1 + variable];
    }
}
