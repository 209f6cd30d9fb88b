package io.highwater.internal.planning.grounding.diagnosis;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.pddl.rewriting.ImplicitNeeds;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds a conjunction's variables so that few of its parts fail, and lists what those lack. It is greedy: it takes the parts in some
 * order, and keeps each that can hold together with those kept before.
 */
final class NearestBindings {
    /** How many answers of one join are tried, and how many failing instances of a "for all" are listed. */
    private static final int MOST_TRIES = 2_000;

    private static final int MOST_INSTANCES = 12;

    /** The most bindings of the fixed parts, and for each of them the most orders of the others. */
    private static final int MOST_ANCHORS = 24;

    private static final int MOST_ORDERS = 3;

    /** A binding, and what fails under it. */
    @SuppressWarnings("ArrayRecordComponent") // It is a private copy.
    record Attempt(int[] binding, List<Need> lacks) {}

    private final World world;
    private final List<Variable> variables;

    private final BitSet focus;

    /** The joins that it has started. */
    int joins;

    /**
     * @param variables all those of the action, rule or goal
     * @param focus the objects that the explanation is about. What is said of them is the last to be blamed
     */
    NearestBindings(World world, List<Variable> variables, BitSet focus) {
        this.focus = focus;
        this.world = world;
        this.variables = variables;
    }

    /** Attempts for several bindings that satisfy the parts which nothing can change, as far as any does. */
    List<Attempt> fixedFirst(List<Variable> open, Condition condition, int[] start) {
        List<Condition> fixed = new ArrayList<>();
        List<Condition> others = new ArrayList<>();
        split(condition, start, fixed, others);
        List<Condition> kept = new ArrayList<>();
        List<Condition> failing = new ArrayList<>();
        keepGreedily(fixed, open, start, kept, failing);
        List<Attempt> attempts = new ArrayList<>();
        int[] anchor = start.clone();
        Join join = join(open, new Junction(true, kept), anchor);
        for (int count = 0; count < MOST_ANCHORS && join.next(); count++) {
            for (int order = 0; order < Math.max(1, Math.min(MOST_ORDERS, others.size())); order++) {
                List<Condition> rotated = new ArrayList<>(others);
                Collections.rotate(rotated, -order);
                attempts.add(attempt(rotated, open, anchor, new ArrayList<>(failing)));
            }
        }
        for (Condition part : failing) {
            if (part instanceof Literal
                    && !unbound(open, part, start).isEmpty()
                    && satisfy(List.of(part), open, start) == null) {
                notePattern(new Need(world, part, variables, start), attempts);
            }
        }
        return attempts;
    }

    private static void notePattern(Need pattern, List<Attempt> attempts) {
        for (Attempt attempt : attempts) {
            for (Need lack : attempt.lacks()) {
                if (lack.condition.equals(pattern.condition) && !lack.text().equals(pattern.text())) {
                    lack.pattern = pattern.text();
                }
            }
        }
    }

    /** The attempt that satisfies the other parts first, and so blames the fixed ones. */
    Attempt fixedLast(List<Variable> open, Condition condition, int[] start) {
        List<Condition> fixed = new ArrayList<>();
        List<Condition> order = new ArrayList<>();
        split(condition, start, fixed, order);
        order.addAll(fixed);
        return attempt(order, open, start, new ArrayList<>());
    }

    /** In both lists, atoms come before tests, and those that mention the focus, or else any bound object, come first. */
    private void split(Condition condition, int[] start, List<Condition> fixed, List<Condition> others) {
        List<Condition> parts = new ArrayList<>(condition.conjuncts());
        parts.sort(Comparator.comparingInt(part -> rank(part, start)));
        for (Condition part : parts) {
            (world.isFixed(part) ? fixed : others).add(part);
        }
    }

    private int rank(Condition part, int[] binding) {
        if (part instanceof Literal literal && literal.positive()) {
            BitSet objects = new Need(world, literal, variables, binding).objects();
            return objects.intersects(focus) ? 1 : objects.isEmpty() ? 3 : 2;
        }
        return part instanceof Condition.Equality ? 0 : 4;
    }

    private Attempt attempt(List<Condition> order, List<Variable> open, int[] start, List<Condition> failing) {
        List<Condition> kept = new ArrayList<>();
        int[] binding = keepGreedily(order, open, start, kept, failing);
        for (Condition part : failing) {
            if (!(part instanceof Literal literal && literal.positive())) {
                binding = bindNearest(part, open, binding);
            }
        }
        Map<String, Need> lacks = new LinkedHashMap<>();
        for (Condition part : failing) {
            for (Need need : lacksOf(part, binding)) {
                lacks.putIfAbsent(need.text(), need);
            }
        }
        List<Need> distinct = new ArrayList<>(lacks.values());
        distinct.removeIf(need -> isImplied(need, lacks.values()));
        return new Attempt(binding, distinct);
    }

    /** Whether a need is for the value of something that a comparison among the others reads. */
    private static boolean isImplied(Need need, Collection<Need> lacks) {
        Quantity asked = ImplicitNeeds.valueAskedBy(need.condition);
        return asked != null
                && lacks.stream()
                        .anyMatch(other -> ImplicitNeeds.valueAskedBy(other.condition) == null
                                && other.text().contains(need.printer().print(asked)));
    }

    /** Sorts parts into the two lists, and returns a binding that satisfies the kept ones. */
    private int[] keepGreedily(
            List<Condition> order, List<Variable> open, int[] start, List<Condition> kept, List<Condition> failing) {
        int[] binding = start.clone();
        for (Condition part : order) {
            kept.add(part);
            int[] found = unbound(open, part, binding).isEmpty() && world.holds(part, binding)
                    ? binding
                    : satisfy(kept, open, start);
            if (found == null) {
                failing.add(kept.remove(kept.size() - 1));
            } else {
                binding = found;
            }
        }
        return binding;
    }

    private int @Nullable [] satisfy(List<Condition> parts, List<Variable> open, int[] start) {
        int[] binding = start.clone();
        Join join = join(open, new Junction(true, parts), binding);
        for (int tries = 0; tries < MOST_TRIES && join.next(); tries++) {
            if (parts.stream().allMatch(part -> world.holds(part, binding))) {
                return binding;
            }
        }
        return null;
    }

    /** Gives objects to the open variables of a failing part: for a comparison, those for which it is nearest to holding. */
    private int[] bindNearest(Condition part, List<Variable> open, int[] start) {
        int[] best = null;
        double least = 0;
        int[] binding = start.clone();
        Join join = world.join(unbound(open, part, start), Condition.always(), binding);
        for (int tries = 0; tries < MOST_TRIES && (best == null || least > 0) && join.next(); tries++) {
            double gap = new Need(world, part, variables, binding).gap();
            if (best == null || gap < least) {
                best = binding.clone();
                least = gap;
            }
        }
        return best == null ? start : best;
    }

    private Join join(List<Variable> open, Condition condition, int[] binding) {
        joins++;
        Interrupts.poll();
        return world.join(unbound(open, condition, binding), condition, binding);
    }

    private static List<Variable> unbound(List<Variable> open, Condition condition, int[] binding) {
        List<Variable> mentioned = Variable.select(open, condition.freeSlots());
        mentioned.removeIf(variable -> binding[variable.slot()] != Terms.UNBOUND);
        return mentioned;
    }

    /** The atoms and comparisons that a failing condition lacks. Of a disjunction's parts, the one that came nearest counts. */
    List<Need> lacksOf(Condition condition, int[] binding) {
        boolean isOpen = !unbound(variables, condition, binding).isEmpty();
        List<Need> lacks = new ArrayList<>();
        if (!isOpen && world.holds(condition, binding)) {
            return lacks;
        }
        if (!isOpen && condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                lacks = junction.conjunctive()
                        ? union(lacks, lacksOf(part, binding))
                        : nearer(lacks, lacksOf(part, binding));
            }
        } else if (!isOpen && condition instanceof Exists exists) {
            lacks = exists.positive() ? lacksOfSome(exists, binding) : lacksOfAll(exists, binding);
        }
        return lacks.isEmpty() ? List.of(new Need(world, condition, variables, binding)) : lacks;
    }

    private List<Need> lacksOfSome(Exists exists, int[] binding) {
        List<Need> lacks = List.of();
        for (Attempt attempt : fixedFirst(exists.variables(), exists.body(), binding)) {
            lacks = nearer(lacks, attempt.lacks());
        }
        return lacks;
    }

    private List<Need> lacksOfAll(Exists universal, int[] binding) {
        List<Need> lacks = List.of();
        Condition required = universal.body().negated();
        int[] extended = binding.clone();
        for (Join join = world.join(universal.variables(), universal.body(), extended);
                lacks.size() < MOST_INSTANCES && join.next(); ) {
            lacks = union(lacks, lacksOf(required, extended));
        }
        return lacks;
    }

    private static List<Need> union(List<Need> first, List<Need> second) {
        List<Need> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    /** Of two lists of lacks the one that can be met, or else the shorter. An empty one is no choice. */
    private List<Need> nearer(List<Need> first, List<Need> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        if (isBlocked(first) != isBlocked(second)) {
            return isBlocked(first) ? second : first;
        }
        return second.size() < first.size() ? second : first;
    }

    boolean isBlocked(List<Need> lacks) {
        return lacks.stream().anyMatch(need -> world.isFixed(need.condition));
    }
}
