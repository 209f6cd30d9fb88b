package io.highwater.internal.planning.temporal.space;

import io.highwater.internal.planning.temporal.translation.Span;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the searches of a task have left out. It decides whether to run out of states is a proof. Any thread may call. */
public final class Omitted {
    private volatile @Nullable String refusal;
    private volatile @Nullable String missedWindow;
    private volatile boolean hasUnseparatedPlan;
    private final Set<Span> overlaps = ConcurrentHashMap.newKeySet();

    /** Notes that no schedule had room for a step. The first reason is kept. */
    void noteRefusal(Supplier<String> reason) {
        if (refusal == null) {
            refusal = reason.get();
        }
    }

    /** Notes that the relaxation misses a window from a state. */
    public void noteMissedWindow(boolean isInitial, Supplier<String> reason) {
        if (isInitial) {
            missedWindow = reason.get();
        } else {
            noteRefusal(reason);
        }
    }

    /** Notes that an action could have started while it was running. */
    void noteOverlap(Span span) {
        overlaps.add(span);
    }

    void noteUnseparatedPlan() {
        hasUnseparatedPlan = true;
    }

    /** Why the first step that was refused for its time was, or null if none was. */
    public @Nullable String refusal() {
        return refusal;
    }

    /** Why no plan meets the windows even in the relaxation, if that is so. */
    public @Nullable String missedWindow() {
        return missedWindow;
    }

    /** The actions that were kept from overlapping themselves. */
    public Set<Span> overlaps() {
        return overlaps;
    }

    /** Whether a goal was reached by a sequence that works only if events that interfere share an instant. */
    public boolean hasUnseparatedPlan() {
        return hasUnseparatedPlan;
    }
}
