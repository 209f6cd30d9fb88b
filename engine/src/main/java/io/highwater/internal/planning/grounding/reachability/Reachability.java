package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the atoms and action instances that are reachable when deletes are ignored. Each action, conditional effect and
 * derived rule becomes rules that are evaluated semi-naively: every combination of rows is joined once. What a join
 * cannot check is evaluated for each answer, and again when something that it lacked has been reached.
 */
public final class Reachability {
    private final Reached reached;
    private final RelaxedConditions relaxation;
    private final Workload workload;
    private final Agenda agenda = new Agenda();

    private Reachability(Reached reached, RelaxedConditions relaxation) {
        this.reached = reached;
        workload = reached.workload();
        this.relaxation = relaxation;
    }

    /** Fills {@code reached}, and returns for each action the relation of its reachable arguments. */
    public static Relation[] explore(LiftedTask task, Reached reached, RelaxedConditions relaxation) {
        Reachability reachability = new Reachability(reached, relaxation);
        Relation[] instances = new Relation[task.actions().size()];
        for (int a = 0; a < instances.length; a++) {
            instances[a] = reachability.addAction(task.actions().get(a), a);
            reached.workload().announceAction(instances[a]);
        }
        for (int r = 0; r < task.rules().size(); r++) {
            DerivedRule rule = task.rules().get(r);
            Query query = new Query(rule.parameters(), rule.body(), reached);
            Source source = new Source(reached.workload().rule(r), rule.variables(), true);
            reachability.addRules(query, reachability.adds(List.of(rule.head())), source, false);
        }
        reachability.agenda.run();
        return instances;
    }

    private Relation addAction(Action action, int schema) {
        Query.Pattern instance =
                new Query.Pattern(new Relation(action.parameters().size()), Terms.of(action.parameters()));
        List<Query.Pattern> heads = new ArrayList<>();
        heads.add(instance);
        for (Effect effect : action.effects()) {
            List<Query.Pattern> adds = adds(effect.literals());
            if (effect.isUnconditional()) {
                heads.addAll(adds);
            } else if (!adds.isEmpty()) {
                List<Variable> variables = new ArrayList<>(action.parameters());
                variables.addAll(effect.variables());
                Query query = new Query(variables, effect.condition(), reached);
                query.patterns.add(instance);
                addRules(query, adds, new Source(schema, action.variables(), false), false);
            }
        }
        Query query = new Query(action.parameters(), action.precondition(), reached);
        for (CostTerm term : action.costTerms()) {
            if (term.isUnconditional()) {
                query.requireValue(term.amount());
            }
        }
        addRules(query, heads, new Source(schema, action.variables(), true), query.rest.isEmpty());
        return instance.relation();
    }

    private List<Query.Pattern> adds(List<Literal> literals) {
        List<Query.Pattern> adds = new ArrayList<>();
        for (Literal literal : literals) {
            if (literal.positive()) {
                adds.add(new Query.Pattern(reached.relation(literal), literal.terms()));
            }
        }
        return adds;
    }

    private void addRules(Query query, List<Query.Pattern> heads, Source source, boolean firstHeadIsNew) {
        for (Query alternative : query.alternatives()) {
            agenda.schedule(new Rule(alternative, heads, source, firstHeadIsNew));
        }
    }

    /**
     * The schema that a rule comes from.
     *
     * @param findsInstances false for the rule of a conditional effect
     */
    private record Source(int schema, List<Variable> variables, boolean findsInstances) {}

    private final class Rule extends Agenda.Job {
        private final Source source;
        private final Query query;
        private final Head[] heads;
        /** Whether each answer gives the first head a tuple that it cannot have yet. */
        private final boolean firstHeadIsNew;
        /** The ground atoms of the body that are not known to be reached; the rule sleeps until they are. */
        private final Deque<Query.Pattern> gates = new ArrayDeque<>();

        private final Condition rest;
        private final int[] binding;
        private final @Nullable Join[] joins;
        /** How many rows of each pattern have been joined; null before the first join. */
        private int @Nullable [] seen;

        Rule(Query query, List<Query.Pattern> heads, Source source, boolean firstHeadIsNew) {
            super(Reachability.this.agenda);
            this.source = source;
            this.query = query;
            this.heads = new Head[heads.size()];
            for (int h = 0; h < this.heads.length; h++) {
                this.heads[h] = new Head(heads.get(h), source.variables());
            }
            this.firstHeadIsNew = firstHeadIsNew;
            List<Query.Pattern> patterns = new ArrayList<>(query.patterns);
            query.patterns.clear();
            for (Query.Pattern pattern : patterns) {
                (pattern.isGround() ? gates : query.patterns).add(pattern);
            }
            rest = new Junction(true, query.rest);
            binding = new int[source.variables().size()];
            joins = new Join[query.patterns.size()];
        }

        @Override
        void run() {
            workload.begin(source.schema());
            for (; !gates.isEmpty(); gates.remove()) {
                Query.Pattern gate = gates.element();
                if (gate.relation().find(gate.terms(), binding) < 0) {
                    missing(gate.relation(), gate.terms(), binding);
                    return;
                }
            }
            int[] sizes = new int[joins.length];
            for (int p = 0; p < sizes.length; p++) {
                sizes[p] = query.patterns.get(p).relation().size();
                if (sizes[p] == 0) {
                    missingAny(query.patterns.get(p).relation());
                    return;
                }
            }
            int[] before = seen;
            seen = sizes;
            if (before == null) {
                Join join = new Join(query);
                join.start(binding, sizes);
                drain(join);
            }
            for (int p = 0; p < sizes.length; p++) {
                if (before != null && before[p] < sizes[p]) {
                    Join join = joins[p] == null ? new Join(query, p) : Objects.requireNonNull(joins[p]);
                    joins[p] = join;
                    join.startAtNewRows(binding, before, sizes);
                    drain(join);
                }
                missingAny(query.patterns.get(p).relation());
            }
            touchHeads();
        }

        private void drain(Join join) {
            while (join.next()) {
                if (query.rest.isEmpty() || relaxation.holds(rest, binding)) {
                    fire(binding);
                } else {
                    new Retry(this, binding.clone()).run();
                }
            }
        }

        void fire(int[] values) {
            if (source.findsInstances()) {
                workload.countInstance();
            }
            for (int h = 0; h < heads.length; h++) {
                if (h == 0 && firstHeadIsNew) {
                    heads[h].append(values);
                } else {
                    heads[h].add(values);
                }
            }
        }

        void touchHeads() {
            for (Head head : heads) {
                agenda.touch(head.relation);
            }
        }
    }

    /** An answer of a rule's join for which the rest of the body does not hold yet. */
    private final class Retry extends Agenda.Job {
        private final Rule rule;
        private final int[] binding;
        private boolean fired;

        Retry(Rule rule, int[] binding) {
            super(Reachability.this.agenda);
            this.rule = rule;
            this.binding = binding;
        }

        @Override
        void run() {
            workload.begin(rule.source.schema());
            if (!fired && relaxation.holds(rule.rest, true, binding, this)) {
                fired = true;
                rule.fire(binding);
                rule.touchHeads();
            }
        }
    }
}
