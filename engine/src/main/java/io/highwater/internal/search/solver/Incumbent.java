package io.highwater.internal.search.solver;

import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest solution that a run has found. A solution is <em>offered</em> the moment that it exists, and <em>delivered</em>,
 * which makes its answer, when its improvement pauses or the run ends. So no ending loses one. Any thread may call.
 */
final class Incumbent<A> {
    private final Consumer<A> receiver;

    // Guarded by this.
    private Model<A> model;
    private @Nullable SolutionPath solution;
    private long cost = Long.MAX_VALUE;
    private long answeredCost = Long.MAX_VALUE;
    private @Nullable A delivered;
    private boolean proved;

    Incumbent(Model<A> model, Consumer<A> receiver) {
        this.model = model;
        this.receiver = receiver;
    }

    /** Delivers the best solution, and from then on takes those of another model of the same problem. */
    synchronized void switchTo(Model<A> next) {
        deliver();
        model = next;
        solution = null;
        cost = Long.MAX_VALUE;
        answeredCost = Long.MAX_VALUE;
    }

    /** Keeps a solution if it is cheaper than the best, or as cheap and shorter. */
    synchronized void offer(SolutionPath candidate) {
        IntList operators = candidate.operators();
        if (!model.passesExactReplay(operators)) {
            return;
        }
        long candidateCost = model.cost(operators);
        if (solution == null
                || candidateCost < cost
                || (candidateCost == cost
                        && operators.size() < solution.operators().size())) {
            solution = candidate;
            cost = candidateCost;
        }
    }

    /** Gives the receiver the best solution unless it has had one as cheap, and returns the last that it got. */
    synchronized @Nullable A deliver() {
        SolutionPath best = solution;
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
        return solution != null;
    }

    /** Records a proof that there is no cheaper solution. */
    synchronized void markOptimal() {
        proved = true;
    }

    synchronized boolean isOptimal() {
        return model.hasExactCosts() && !model.isPartial() && (proved || cost == 0);
    }
}
