package io.highwater.internal.search.solver;

import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest plan that a run has found. A plan is <em>offered</em> the moment that it exists, and <em>delivered</em>,
 * which validates it, when its improvement pauses or the run ends. So no ending loses one. Any thread may call.
 */
final class Incumbent {
    private final Consumer<ValidatedPlan> receiver;

    // Guarded by this.
    private Model model;
    private @Nullable IntList plan;
    private long cost = Long.MAX_VALUE;
    private long validatedCost = Long.MAX_VALUE;
    private @Nullable ValidatedPlan delivered;
    private boolean proved;

    Incumbent(Model model, Consumer<ValidatedPlan> receiver) {
        this.model = model;
        this.receiver = receiver;
    }

    /** Delivers the best plan, and from then on takes those of another model of the same task. */
    synchronized void switchTo(Model next) {
        deliver();
        model = next;
        plan = null;
        cost = Long.MAX_VALUE;
        validatedCost = Long.MAX_VALUE;
    }

    /** Keeps a plan if it is cheaper than the best, or as cheap and shorter. */
    synchronized void offer(IntList candidate) {
        if (!model.passesExactReplay(candidate)) {
            return;
        }
        long candidateCost = model.cost(candidate);
        if (plan == null || candidateCost < cost || (candidateCost == cost && candidate.size() < plan.size())) {
            plan = candidate;
            cost = candidateCost;
        }
    }

    /** Gives the receiver the best plan unless it has had one as cheap, and returns the last that it got. */
    synchronized @Nullable ValidatedPlan deliver() {
        IntList best = plan;
        if (best != null && (delivered == null || cost < validatedCost)) {
            ValidatedPlan solution = Interrupts.ignoring(() -> model.validate(best));
            validatedCost = cost;
            if (delivered == null || solution.isBetterThan(delivered)) {
                delivered = solution;
                receiver.accept(solution);
            }
        }
        return delivered;
    }

    synchronized boolean hasPlan() {
        return plan != null;
    }

    /** Records a proof that there is no cheaper plan. */
    synchronized void markOptimal() {
        proved = true;
    }

    synchronized boolean isOptimal() {
        return model.hasExactCosts() && !model.isPartial() && (proved || cost == 0);
    }
}
