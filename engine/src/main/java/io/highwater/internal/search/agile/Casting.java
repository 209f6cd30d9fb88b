package io.highwater.internal.search.agile;

import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.agile.scouts.RandomWalks;
import io.highwater.internal.search.agile.scouts.Restarts;
import io.highwater.internal.search.agile.scouts.Role;
import io.highwater.internal.search.agile.scouts.Strategy;
import io.highwater.internal.search.agile.scouts.TypeExploration;
import io.highwater.internal.search.agile.scouts.WidthSearch;
import io.highwater.internal.search.guide.GuidedProblem;
import io.highwater.internal.search.tree.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Deals out the work for the times when the main search has stalled. The work is a row of <em>parts</em>: a few of the
 * main search, and then one for each strategy. Few workers split the row between them, and many take one part each, going
 * round it. So more cores first give each strategy more time, and then add starts with other random choices.
 */
final class Casting implements AutoCloseable {
    static final int MAIN_PARTS = 3;
    static final long MAX_NOVELTY_BYTES = 128 << 20;

    private final List<Strategy> strategies = new ArrayList<>();
    private final int workers;
    private final int parts;
    private final long noveltyBytes;
    private final ConcurrentLinkedQueue<Role> dealt = new ConcurrentLinkedQueue<>();

    Casting(GuidedProblem problem, AgileOptions options) {

        workers = options.threads();
        if (options.has(Ingredient.SCOUTS) && problem.hasSuggestions()) {
            add(options, Ingredient.WALKS, new RandomWalks());
            add(options, Ingredient.WIDTH, new WidthSearch());
            add(options, Ingredient.TYPES, new TypeExploration());
            add(options, Ingredient.RESTARTS, new Restarts(MainRecipe.of(options)));
        }
        parts = MAIN_PARTS + strategies.size();
        // Two parts of a row have a novelty table of their own. All of those share an eighth of the heap.
        int rows = (workers + parts - 1) / parts;
        noveltyBytes = Math.min(MAX_NOVELTY_BYTES, Runtime.getRuntime().maxMemory() / 8 / (2L * rows));
    }

    private void add(AgileOptions options, Ingredient ingredient, Strategy strategy) {
        if (options.has(ingredient)) {
            strategies.add(strategy);
        }
    }

    /** How many of a worker's parts are of the main search. Worker 0 has at least one. */
    int mainPartsOf(int worker) {
        return Math.max(0, Math.min(MAIN_PARTS, endOfParts(worker)) - firstPart(worker));
    }

    /** Makes the roles for a worker's other parts. They are closed with the casting. */
    List<Role> rolesOf(int worker, Workbench bench, SplittableRandom random) {
        List<Role> roles = new ArrayList<>();
        for (int part = Math.max(MAIN_PARTS, firstPart(worker)); part < endOfParts(worker); part++) {
            roles.add(new Role(strategies.get(part - MAIN_PARTS), bench, worker / parts, noveltyBytes, random));
        }
        dealt.addAll(roles);
        return roles;
    }

    private int firstPart(int worker) {
        return workers < parts ? worker * parts / workers : worker % parts;
    }

    private int endOfParts(int worker) {
        return workers < parts ? (worker + 1) * parts / workers : worker % parts + 1;
    }

    @Override
    public void close() {
        for (Role role : dealt) {
            role.close();
        }
    }
}
