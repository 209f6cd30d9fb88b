package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;

/**
 * Counts the work that grounding does for each <em>schema</em>. The schemas are numbered: first the actions, then the
 * derived rules, then the goal. One thread counts; another may read, and then sees counts that are slightly out of date.
 */
public final class Workload {
    /** Is told when a schema has done much work, and may end the grounding by throwing. */
    public interface Observer {
        /** Gives the relation that will collect the instances of the next action. */
        default void nextAction(Relation instances) {}

        /** The schema has done another {@link #REVIEW_PERIOD} bindings or steps. */
        default void review(Workload workload, int schema) {}

        /** One instance of one of the schema's conditions has had {@link #MANY_WITNESSES} bindings of its quantifiers. */
        default void wideCondition(int schema) {}
    }

    public static final Observer UNWATCHED = new Observer() {};

    public static final int REVIEW_PERIOD = 1 << 15;
    public static final int MANY_WITNESSES = 10_000;

    private static final int BINDINGS_PER_INSTANCE = 3;
    private static final int STEPS_PER_INSTANCE = 50;

    private final Observer observer;
    private final int actionCount;
    private final long[] instances;
    private final long[] bindings;
    private final long[] steps;
    private int current;

    public Workload(LiftedTask task, Observer observer) {
        this.observer = observer;
        actionCount = task.actions().size();
        int count = actionCount + task.rules().size() + 1;
        instances = new long[count];
        bindings = new long[count];
        steps = new long[count];
    }

    public int schemaCount() {
        return steps.length;
    }

    /** The number of the schema that a rule is. */
    public int rule(int index) {
        return actionCount + index;
    }

    public int goal() {
        return steps.length - 1;
    }

    /** The bindings of the schema's parameters that have been found. */
    public long instances(int schema) {
        return instances[schema];
    }

    /** The answers of all its joins: its instances, and the bindings of its quantified variables. */
    public long bindings(int schema) {
        return bindings[schema];
    }

    /** Roughly how many partial bindings its joins have tried. */
    public long steps(int schema) {
        return steps[schema];
    }

    /**
     * A schema's work, in units of one instance: instances + (bindings - instances) / {@value #BINDINGS_PER_INSTANCE} +
     * steps / {@value #STEPS_PER_INSTANCE}.
     */
    public long size(int schema) {
        return instances[schema]
                + Math.max(0, bindings[schema] - instances[schema]) / BINDINGS_PER_INSTANCE
                + steps[schema] / STEPS_PER_INSTANCE;
    }

    /** Charges the work that follows to the schema. */
    public void begin(int schema) {
        current = schema;
    }

    public void noteWideCondition() {
        observer.wideCondition(current);
    }

    void announceAction(Relation found) {
        observer.nextAction(found);
    }

    void countInstance() {
        instances[current]++;
    }

    void countBinding() {
        if (++bindings[current] % REVIEW_PERIOD == 0) {
            observer.review(this, current);
        }
    }

    /** Counts {@link #REVIEW_PERIOD} steps. */
    void countSteps() {
        steps[current] += REVIEW_PERIOD;
        observer.review(this, current);
    }
}
