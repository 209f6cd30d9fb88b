package io.highwater.internal.search.solver;

import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest plan that a run has found. A plan is <em>offered</em> the moment that it exists, and <em>delivered</em>,
 * which makes its answer, when its improvement pauses or the run ends. So no ending loses one. Any thread may call.
 */
final class Incumbent<A> {
    private final Consumer<A> receiver;

    // Guarded by this.
    private Model<A> model;
    private @Nullable SolutionPath plan;
    private long cost = Long.MAX_VALUE;
    private long answeredCost = Long.MAX_VALUE;
    private @Nullable A delivered;
    private boolean proved;

    Incumbent(Model<A> model, Consumer<A> receiver) {
        this.model = model;
        this.receiver = receiver;
    }

    /** Delivers the best plan, and from then on takes those of another model of the same problem. */
    synchronized void switchTo(Model<A> next) {
        deliver();
        model = next;
        plan = null;
        cost = Long.MAX_VALUE;
        answeredCost = Long.MAX_VALUE;
    }

    /** Keeps a plan if it is cheaper than the best, or as cheap and shorter. */
    synchronized void offer(SolutionPath candidate) {
        IntList operators = candidate.operators();
        if (!model.passesExactReplay(operators)) {
            return;
        }
        long candidateCost = model.cost(operators);
        if (plan == null
                || candidateCost < cost
                || (candidateCost == cost && operators.size() < plan.operators().size())) {
            plan = candidate;
            cost = candidateCost;
        }
    }

    /** Gives the receiver the best plan unless it has had one as cheap, and returns the last that it got. */
    synchronized @Nullable A deliver() {
        SolutionPath best = plan;
        if (best != null && (delivered == null || cost < answeredCost)) {
            A answer = Interrupts.ignoring(() -> model.answer(best));
            answeredCost = cost;
            if (delivered == null || model.isBetter(answer, delivered)) {
                delivered = answer;
                receiver.accept(answer);
            }
        }
        return delivered;
    }

    synchronized boolean hasSolution() {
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
