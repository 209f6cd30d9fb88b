package io.highwater.internal.search.agile;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.agile.scouts.Endgame;
import io.highwater.internal.search.agile.scouts.RandomWalks;
import io.highwater.internal.search.agile.scouts.Restarts;
import io.highwater.internal.search.agile.scouts.TypeExploration;
import io.highwater.internal.search.agile.scouts.WidthSearch;
import io.highwater.internal.search.kit.portfolio.Strategy;
import java.util.ArrayList;
import java.util.List;

/** The strategies that the agile search runs beside its main search. */
final class Strategies {
    private Strategies() {}

    /** Those that the options ask for and the problem can guide. */
    static List<Strategy> of(Problem problem, AgileOptions options) {
        List<Strategy> strategies = new ArrayList<>();
        if (options.has(Ingredient.SCOUTS) && problem.allowsScouts()) {
            if (options.has(Ingredient.WALKS)) {
                strategies.add(new RandomWalks());
            }
            if (options.has(Ingredient.WIDTH) && problem.featureCount() > 0) {
                strategies.add(new WidthSearch());
            }
            if (options.has(Ingredient.TYPES)) {
                strategies.add(new TypeExploration());
            }
            if (options.has(Ingredient.RESTARTS)) {
                strategies.add(new Restarts(MainRecipe.of(problem, options), problem.repeatsOperators()));
            }
            if (options.has(Ingredient.ENDGAME) && problem.featureCount() > 0) {
                strategies.add(new Endgame());
            }
        }
        return strategies;
    }
}
