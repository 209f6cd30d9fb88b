package io.highwater.internal.planning.pddl;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which functions are changed and which are read, found by a first look at the actions, the rules and the goal. */
final class FunctionUses {
    private final Symbols symbols;
    private final Set<String> changed = new HashSet<>();
    private final Set<String> assigned = new HashSet<>();
    /** The functions that are read, assigned or scaled. */
    private final Set<String> noCounters = new HashSet<>();

    FunctionUses(Definition domain, Definition problem, Symbols symbols) {
        this.symbols = symbols;
        visit(domain.sections(":action"));
        visit(domain.sections(":durative-action"));
        for (Node section : problem.sections(":init")) {
            noteTimedValues(section);
        }
        if (!changed.isEmpty()) {
            visit(domain.sections(":derived"));
            visit(problem.sections(":goal"));
        }
    }

    boolean isChanged(String name) {
        return changed.contains(name);
    }

    boolean isAssigned(String name) {
        return assigned.contains(name);
    }

    /** Whether the function is at most increased and decreased, and read only by the metric. */
    boolean isCounter(String name) {
        return !noCounters.contains(name);
    }

    private void noteTimedValues(Node facts) {
        for (Node fact : facts.items()) {
            if (fact.head().equals("and")) {
                noteTimedValues(fact);
            } else if (TimedLiteralReader.isTimed(fact)
                    && fact.get(2).size() == 3
                    && fact.get(2).head().equals("=")) {
                note("assign", fact.get(2).get(1), fact.get(2).get(2));
            }
        }
    }

    private void visit(List<Node> nodes) {
        for (Node node : nodes) {
            if (node.size() == 3 && !symbols.isAtom(node)) {
                note(node.head(), node.get(1), node.get(2));
            }
            visit(node.items());
        }
    }

    private void note(String keyword, Node left, Node right) {
        switch (keyword) {
            case "increase", "decrease" -> {
                changed.add(Functions.nameOf(left).word());
                noteReads(right);
            }
            case "assign", "scale-up", "scale-down" -> {
                changed.add(Functions.nameOf(left).word());
                if (keyword.equals("assign")) {
                    assigned.add(Functions.nameOf(left).word());
                }
                noteReads(left);
                noteReads(right);
            }
            case "=", "<", "<=", ">", ">=" -> {
                if (!keyword.equals("=") || !isTerm(left) || !isTerm(right)) {
                    noteReads(left);
                    noteReads(right);
                }
            }
            default -> {}
        }
    }

    private boolean isTerm(Node node) {
        return node.isVariable() || symbols.findObject(node.word()) >= 0;
    }

    private void noteReads(Node expression) {
        if (!Functions.isOperation(expression)) {
            noCounters.add(Functions.nameOf(expression).word());
            return;
        }
        for (Node operand : expression.tail()) {
            noteReads(operand);
        }
    }
}
