package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.temporal.TinyTask.Effect;
import io.highwater.internal.planning.temporal.TinyTask.Event;
import io.highwater.internal.planning.temporal.TinyTask.World;
import org.jspecify.annotations.Nullable;

/** The events of one instant, by the rules of PDDL 2.1: all read the world before it, and no two may interfere. */
record Happening(World before, int reads, int writes, int adds, int deletes, int change) {
    /** One without events. */
    Happening(World before) {
        this(before, 0, 0, 0, 0, 0);
    }

    /** This with one more event, or null if that does not apply or interferes. */
    @Nullable
    Happening with(Event event) {
        if (!event.condition().holds(before)) {
            return null;
        }
        int added = 0;
        int deleted = 0;
        for (Effect effect : event.effects()) {
            int atom = effect.condition().holds(before) ? effect.literal().reads() : 0;
            added |= effect.literal().positive() ? atom : 0;
            deleted |= effect.literal().positive() ? 0 : atom;
        }
        int read = event.reads();
        int written = added | deleted | (event.change() == 0 ? 0 : TinyTask.COUNTER);
        if (((read & writes) | (written & reads) | (added & deletes) | (deleted & adds)) != 0) {
            return null;
        }
        return new Happening(
                before, reads | read, writes | written, adds | added, deletes | deleted, change + event.change());
    }

    World after() {
        return new World((before.atoms() & ~deletes) | adds, before.count() + change);
    }
}
