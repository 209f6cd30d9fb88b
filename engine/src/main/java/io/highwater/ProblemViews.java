package io.highwater;

import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.Numbering;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread of one run its {@link CheckedProblem}, and holds what those share. Close it when the run's threads have
 * ended.
 */
final class ProblemViews<S, M> implements Supplier<CheckedProblem<S, M>>, AutoCloseable {
    final S start;
    final @Nullable CheckedCodec<S> codec;
    final @Nullable Dominance<S> dominance;
    final boolean hasEstimate;
    final boolean hasPreferredMoves;

    // A state that is no fixed number of longs stands as its number in one of these, once the search is large.
    @Nullable
    Numbering<S> objects;

    @Nullable
    Numbering<long[]> arrays;

    private final SearchProblem<S, M> problem;
    private final Thread caller = Thread.currentThread();
    private final CheckedProblem<S, M> ofCaller;

    @SuppressWarnings("ThreadLocalUsage") // It belongs to one run, and its values end with that run's threads.
    private final ThreadLocal<CheckedProblem<S, M>> ofOthers = new ThreadLocal<>();

    ProblemViews(SearchProblem<S, M> problem) {
        this.problem = problem;
        SearchProblem<S, M> own = given(problem.forThread(), "forThread()");
        start = given(own.start(), "start()");
        Codec<S> plain = given(own.codec(), "codec()").orElse(null);
        codec = plain == null ? null : new CheckedCodec<>(plain, start);
        dominance = given(own.dominance(), "dominance()").orElse(null);
        hasEstimate = Overrides.has(own, SearchProblem.class, "estimate", Object.class);
        hasPreferredMoves = Overrides.has(own, SearchProblem.class, "isPreferred", Object.class, Object.class);
        if (codec == null && start.getClass().isArray()) {
            throw new IllegalStateException("arrays have no equals(), so states that are arrays need a codec");
        }
        ofCaller = new CheckedProblem<>(own, this);
    }

    private static <T> T given(@Nullable T value, String method) {
        if (value == null) {
            throw new IllegalStateException(method + " gave null");
        }
        return value;
    }

    @Override
    public CheckedProblem<S, M> get() {
        if (Thread.currentThread().equals(caller)) {
            return ofCaller;
        }
        CheckedProblem<S, M> view = ofOthers.get();
        if (view == null) {
            view = new CheckedProblem<>(given(problem.forThread(), "forThread()"), this);
            ofOthers.set(view);
        }
        return view;
    }

    /** Whether packing states takes memory beside the search's own. */
    boolean needsNumbering() {
        return codec == null || codec.isVarying();
    }

    /** Makes the table for that, before any thread packs a state. */
    void startNumbering(long memoryBudget, int threads) {
        NativeMemory memory = new NativeMemory(memoryBudget);
        if (codec == null) {
            objects = Numbering.ofObjects(memory, threads);
        } else {
            arrays = Numbering.ofArrays(memory, threads);
        }
    }

    @Override
    public void close() {
        if (objects != null) {
            objects.close();
        }
        if (arrays != null) {
            arrays.close();
        }
    }
}
