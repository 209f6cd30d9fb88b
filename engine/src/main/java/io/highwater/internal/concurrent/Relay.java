package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Things that threads share one after another, each of which is freed when the last of them has left it. The thing in use
 * is the present <em>round</em>. Any member may <em>retire</em> it; the others notice that and leave in their own time, while
 * the next round may begin.
 *
 * <p>A round counts its members, and one more until it is retired. Nobody joins once the count is zero, so the one thread
 * that brings it there frees the thing. A round begins at the CAS that makes it the present one, and a thread that loses
 * that CAS frees what it has made. Lock-free. Checked by {@code CostSearchStress}.
 */
public final class Relay<T> {
    /** Makes the thing for a new round. Several threads may be asked at once. */
    public interface Maker<T> {
        /**
         * Returns null if there is to be none for now.
         *
         * @param last that of the round before, which may have been freed
         */
        @Nullable
        T next(@Nullable T last);
    }

    private final Consumer<T> free;
    private final AtomicReference<@Nullable Round> present = new AtomicReference<>();

    public Relay(Consumer<T> free) {
        this.free = free;
    }

    /** Joins the present round, or begins the next if that is retired. Returns null if the maker has nothing. */
    public @Nullable Round join(Maker<T> maker) {
        while (true) {
            Round last = present.get();
            if (last != null && !last.isRetired()) {
                if (last.tryJoin()) {
                    return last;
                }
                continue;
            }
            T thing = maker.next(last == null ? null : last.thing);
            if (thing == null) {
                return null;
            }
            Round next = new Round(thing);
            if (present.compareAndSet(last, next)) {
                return next;
            }
            free.accept(thing);
        }
    }

    /** One thing, and those who use it. */
    public final class Round {
        public final T thing;

        /** It starts with the thread that made it. */
        private final AtomicInteger count = new AtomicInteger(2);

        private final AtomicBoolean retired = new AtomicBoolean();

        private Round(T thing) {
            this.thing = thing;
        }

        private boolean tryJoin() {
            int seen = count.get();
            return seen > 0 && count.compareAndSet(seen, seen + 1);
        }

        public boolean isRetired() {
            return retired.get();
        }

        /** Retires the round, unless another member has, and leaves it. A member calls this once. */
        public void leave() {
            if (count.addAndGet(retired.compareAndSet(false, true) ? -2 : -1) == 0) {
                free.accept(thing);
            }
        }
    }
}
