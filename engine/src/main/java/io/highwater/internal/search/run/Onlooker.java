package io.highwater.internal.search.run;

import io.highwater.internal.util.ParentLinks;

/** Is shown the states that one worker's searches reach, and remembers the nearest to a goal. */
public interface Onlooker {
    /** One that remembers nothing. */
    Onlooker NONE = new Onlooker() {};

    /** Looks at a state that is no goal, with its h or {@link NearestState#NO_H}. */
    default void see(long[] state, int h, ParentLinks tree, int node) {}

    /** Looks at a state that is not evaluated because it leaves no choice. If its parent is the nearest, it takes that place. */
    default void seeForced(long[] state, ParentLinks tree, int node) {}

    /** The operators that lead to the nearest state, or none if there is no telling. Do not change the array. */
    default int[] pathToNearest() {
        return new int[0];
    }
}
