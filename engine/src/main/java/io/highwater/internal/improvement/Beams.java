package io.highwater.internal.improvement;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Searches the whole task with one {@link Beam} after another, each wider than the last. */
final class Beams implements Method {
    private static final int FIRST_WIDTH = 48;
    private static final double GROWTH = 1.2;

    private final Workshop shop;
    private double width = FIRST_WIDTH;
    private @Nullable BeamTrial trial;

    Beams(Workshop shop) {
        this.shop = shop;
    }

    @Override
    public boolean step() {
        if (trial == null) {
            Shapes.Draw draw = shop.longShapes.draw();
            BeamTrial.Parameters parameters =
                    new BeamTrial.Parameters(shop.bound(), shop.bestPlan().size(), (int) width, shop.shared.room);
            trial = new BeamTrial(
                    draw.shape().flat() ? shop.flatTools : shop.tools, parameters, shop.longShapes, draw, shop.random);
        }
        if (!trial.step()) {
            IntList plan = trial.finish();
            if (plan != null) {
                shop.offer(plan);
            }
            trial = null;
            width = Math.min(Integer.MAX_VALUE, width * GROWTH);
        }
        return true;
    }

    @Override
    public double share() {
        return 3;
    }

    @Override
    public void close() {
        trial = null;
        width = Math.max(FIRST_WIDTH, width / 2);
    }
}
