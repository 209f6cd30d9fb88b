package io.highwater.internal.search.solver;

import io.highwater.internal.util.Grace;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest solution that a run has found. A solution is <em>offered</em> the moment that it exists, and <em>delivered</em>,
 * which makes its answer, when its improvement pauses or the run ends. So no ending loses one. Any thread may call.
 */
final class Incumbent<A> {
    private static final String UNCHECKED =
            "the run had to end before its plan was replayed; the plan is as the search found it, and 'validate' can check it";
    private static final String LOST =
            "the run had to end before the search's latest find was shown to be a plan, so that is left out";

    /** How long an interrupted run goes on checking its solutions. With the writing that follows, it ends within a second. */
    private static final long GRACE_MILLIS = 400;

    private final Consumer<A> receiver;
    private final Consumer<String> warnings;
    private final Grace grace = new Grace(GRACE_MILLIS);

    // Guarded by this.
    private Model<A> model;
    private @Nullable SolutionPath solution;
    private long cost = Long.MAX_VALUE;
    private boolean isAnswered;
    private long answeredCost;
    private @Nullable A delivered;
    private boolean proved;

    Incumbent(Model<A> model, Consumer<A> receiver, Consumer<String> warnings) {
        this.warnings = warnings;
        this.model = model;
        this.receiver = receiver;
    }

    /** Delivers the best solution, and from then on takes those of another model of the same problem. */
    synchronized void switchTo(Model<A> next) {
        deliver();
        model = next;
        solution = null;
        cost = Long.MAX_VALUE;
        isAnswered = false;
    }

    /** Keeps a solution if it is cheaper than the best, or as cheap and shorter. */
    synchronized void offer(SolutionPath candidate) {
        try {
            Interrupts.within(grace, () -> keepIfBetter(candidate));
        } catch (CancellationException e) {
            warnings.accept(LOST);
            throw e;
        }
    }

    private boolean keepIfBetter(SolutionPath candidate) {
        IntList operators = candidate.operators();
        if (!model.passesExactReplay(operators)) {
            return false;
        }
        long candidateCost = model.cost(operators);
        if (solution == null
                || candidateCost < cost
                || (candidateCost == cost
                        && operators.size() < solution.operators().size())) {
            solution = candidate;
            cost = candidateCost;
            return true;
        }
        return false;
    }

    /** Gives the receiver the best solution unless it has had one as cheap, and returns the last that it got. */
    synchronized @Nullable A deliver() {
        SolutionPath best = solution;
        if (best != null && (!isAnswered || cost < answeredCost)) {
            A answer = answer(best);
            isAnswered = true;
            answeredCost = cost;
            if (answer != null && (delivered == null || model.isBetter(answer, delivered))) {
                delivered = answer;
                receiver.accept(answer);
            }
        }
        return delivered;
    }

    private @Nullable A answer(SolutionPath best) {
        try {
            return Interrupts.within(grace, () -> model.answer(best));
        } catch (CancellationException | OutOfMemoryError e) {
            A unchecked = model.uncheckedAnswer(best);
            if (unchecked == null && e instanceof OutOfMemoryError) {
                throw e;
            }
            warnings.accept(unchecked == null ? LOST : UNCHECKED);
            return unchecked;
        }
    }

    /** The best solution, of which there must be one. */
    synchronized IntList solution() {
        return Objects.requireNonNull(solution).operators();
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
