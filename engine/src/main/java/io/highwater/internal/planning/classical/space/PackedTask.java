package io.highwater.internal.planning.classical.space;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Fork;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A task compiled for search. It is immutable; each thread makes its own views and state spaces.
 *
 * <p>Hashing is Zobrist's: a state's hash is the XOR of a random key for each of its facts, so a successor's follows
 * from its parent's and the facts that changed.
 */
public final class PackedTask {
    private final SasTask task;
    private final Variables variables;
    private final Operators operators;
    private final StateLayout layout;
    private final Axioms axioms;
    private final Fork<SuccessorGenerator> generator;

    @SuppressWarnings("ThreadLocalUsage") // It belongs to one task, and its values end with the threads that search it.
    private final ThreadLocal<DerivedCache> derivedCache;

    private final int threads;
    private final int[] goal;

    /** Zero for the facts of derived variables. */
    private final long[] keys;

    private final long[] bitsOfFact;

    public PackedTask(SasTask task) {
        this(task, 1);
    }

    /** With several threads, the successor generator is built in the background, and its first use waits for it. */
    public PackedTask(SasTask task, int threads) {
        this.task = task;
        this.threads = threads;
        variables = task.variables();
        operators = task.operators();
        layout = new StateLayout(task);
        axioms = new Axioms(task);
        derivedCache = DerivedCache.perThread(axioms);
        generator = Fork.of(() -> new SuccessorGenerator(task), threads > 1);
        int[] listed = task.goal().toIntArray();
        goal = Arrays.copyOf(listed, IntLists.sortDistinct(listed, 0, listed.length));
        keys = new long[variables.factCount()];
        bitsOfFact = new long[keys.length];
        SplittableRandom random = new SplittableRandom(0);
        for (int fact = 0; fact < keys.length; fact++) {
            keys[fact] = variables.isDerived(variables.variableOf(fact)) ? 0 : random.nextLong();
            bitsOfFact[fact] = layout.bitsOf(fact);
        }
    }

    /** How many threads may build the task's tables. */
    public int threads() {
        return threads;
    }

    public void awaitGenerator() {
        generator.get();
    }

    public SasTask task() {
        return task;
    }

    public StateLayout layout() {
        return layout;
    }

    public StateView newView() {
        return new StateView(layout, axioms, derivedCache, task.initialFacts().toIntArray());
    }

    public UnpackedState newUnpackedState() {
        return new UnpackedState(this, axioms, generator.get());
    }

    public OperatorSpace newTransitions() {
        return new Space();
    }

    /** Transitions that charge their work to a clock. */
    public OperatorSpace newTransitions(WorkClock clock) {
        return new MeteredSpace(this, clock);
    }

    /** The work of loading a new state into a view. */
    public long loadWork() {
        return MeteredSpace.loadWork(this);
    }

    /** How many goal facts a state lacks. */
    public int unmetGoals(int[] facts) {
        int unmet = 0;
        for (int fact : goal) {
            unmet += holds(fact, facts) ? 0 : 1;
        }
        return unmet;
    }

    /** Whether an operator's preconditions hold in a state, given as one fact for each variable. */
    public boolean applies(int operator, int[] facts) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            if (!holds(operators.precondition(i), facts)) {
                return false;
            }
        }
        return true;
    }

    /** Whether an effect's conditions hold in a state. */
    public boolean fires(int effect, int[] facts) {
        for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
            if (!holds(operators.condition(i), facts)) {
                return false;
            }
        }
        return true;
    }

    /** The primary variables that the derived ones depend on. */
    public IntList axiomInputs() {
        return IntList.of(axioms.inputs);
    }

    long keyOf(int fact) {
        return keys[fact];
    }

    public boolean holds(int fact, int[] facts) {
        return facts[variables.variableOf(fact)] == fact;
    }

    private final class Space implements OperatorSpace {
        private final StateView view = newView();
        private final int[] facts = view.facts();
        private final SuccessorGenerator.Lookup lookup = generator.get().new Lookup();
        private final IntArrayList applicable = new IntArrayList();
        private long viewHash;

        Space() {
            for (int fact : facts) {
                viewHash ^= keys[fact];
            }
        }

        @Override
        public long hash(long[] state) {
            for (int change = view.load(state, 0) - 1; change >= 0; change--) {
                viewHash ^= keys[view.lost(change)] ^ keys[view.gained(change)];
            }
            return viewHash;
        }

        @Override
        public boolean isGoal(long[] state) {
            hash(state);
            for (int fact : goal) {
                if (!holds(fact, facts)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void generate(long[] state, Successors successors) {
            applicable(state, applicable);
            for (int i = 0; i < applicable.size(); i++) {
                applyInView(state, applicable.getInt(i), successors);
            }
        }

        @Override
        public void applicable(long[] state, IntArrayList found) {
            hash(state);
            lookup.applicable(facts, found);
        }

        @Override
        public int countApplicable(long[] state, IntArrayList found) {
            hash(state);
            return lookup.count(facts, found);
        }

        @Override
        public boolean isApplicable(long[] state, int operator) {
            hash(state);
            return applies(operator, facts);
        }

        @Override
        public void apply(long[] state, int operator, Successors successors) {
            hash(state);
            applyInView(state, operator, successors);
        }

        @Override
        public long cost(long[] state, int operator) {
            return operators.cost(operator);
        }

        private void applyInView(long[] state, int operator, Successors successors) {
            int offset = successors.begin(state);
            successors.end(operator, viewHash ^ applyEffects(operator, successors.states(), offset));
        }

        /** Applies the effects to a copy of the state in view, and returns the change of its hash. */
        private long applyEffects(int operator, long[] states, int offset) {
            long change = 0;
            int end = operators.firstEffect(operator + 1);
            for (int effect = operators.firstEffect(operator); effect < end; effect++) {
                if (fires(effect, facts)) {
                    int fact = operators.effect(effect);
                    int variable = variables.variableOf(fact);
                    int at = offset + layout.wordOf(variable);
                    change ^= keys[layout.factIn(states[at], variable)] ^ keys[fact];
                    states[at] = (states[at] & ~layout.maskOf(variable)) | bitsOfFact[fact];
                }
            }
            return change;
        }
    }
}
