package io.highwater.internal.planning.numeric.improvement;

import io.highwater.internal.planning.numeric.space.Fluents;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Shortens the plans of a numeric task by {@link ActionElimination}, with the numbers replayed. It is the editor for that: two
 * operators undo each other if they add opposite constants, and an edit must leave the objective no worse. One thread uses an
 * instance.
 */
public final class NumericShortener extends PathEditor {
    private static final long UNKNOWN = Long.MIN_VALUE;

    private final PackedNumericTask task;
    private final Objective objective;
    private final long[] signatures;

    public NumericShortener(PackedNumericTask task, Objective objective, WorkClock clock) {
        super(new NumericSteps(task), clock);
        this.task = task;
        this.objective = objective;
        signatures = new long[task.task().updates().size()];
        Arrays.fill(signatures, UNKNOWN);
    }

    /** A task without a heuristic, in which each step costs 1. */
    private record NumericSteps(PackedNumericTask task) implements Problem {
        @Override
        public int stateWords() {
            return task.words();
        }

        @Override
        public long[] initialState() {
            return task.initialState();
        }

        @Override
        public Transitions newTransitions() {
            return newOperatorSpace(new WorkClock());
        }

        @Override
        public OperatorSpace newOperatorSpace(WorkClock clock) {
            return new NumericSpace(task, clock);
        }

        @Override
        public boolean repeatsOperators() {
            return true;
        }
    }

    /** Returns a plan that is no worse and no longer, after about so much work at most. */
    public IntList shorten(IntList given, long work) {
        long deadline = clock.now() + work;
        ActionElimination elimination = new ActionElimination(this);
        IntList plan = given;
        for (int length = Integer.MAX_VALUE; plan.size() < length && clock.now() < deadline; ) {
            length = plan.size();
            plan = elimination.shorten(elimination.cancelPairs(plan, deadline), 0, deadline);
        }
        return plan;
    }

    @Override
    public long signature(int operator) {
        if (signatures[operator] == UNKNOWN) {
            signatures[operator] = sumOfUpdates(operator);
        }
        return signatures[operator];
    }

    /** A sum over an operator's updates that changes its sign with all of theirs. It is 0 unless they add constants. */
    private long sumOfUpdates(int operator) {
        long sum = 0;
        for (Update update : task.task().updates().get(operator)) {
            if (task.fluents().wordOf(update.fluent()) != Fluents.NOT_KEPT) {
                if (update.assigns() || !(update.amount() instanceof Formula.Constant amount)) {
                    return 0;
                }
                long size = Double.doubleToLongBits(Math.abs(amount.value().doubleValue()));
                sum += amount.value().signum() * HashCommon.murmurHash3(size + update.fluent());
            }
        }
        return sum;
    }

    @Override
    public @Nullable Predicate<IntList> newNoWorseTest(IntList plan) {
        return objective.isPlain() ? null : new NoWorse(plan);
    }

    private final class NoWorse implements Predicate<IntList> {
        private final IntList first;

        /** The objective of the last plan that passed. That of the first is worked out only once it is needed. */
        private @Nullable Rational value;

        NoWorse(IntList first) {
            this.first = first;
        }

        @Override
        public boolean test(IntList edited) {
            value = value == null ? objective.value(first, clock) : value;
            Rational tried = objective.value(edited, clock);
            if (tried == null || value == null || tried.compare(value) > 0) {
                return false;
            }
            value = tried;
            return true;
        }
    }
}
