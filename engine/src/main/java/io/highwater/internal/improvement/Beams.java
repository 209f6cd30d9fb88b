package io.highwater.internal.improvement;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Searches the whole task with one {@link Beam} after another, each wider than the last. */
final class Beams implements Method {
    private static final int FIRST_WIDTH = 48;
    private static final double GROWTH = 1.2;

    private final Workshop shop;
    private double width = FIRST_WIDTH;
    private @Nullable Attempt attempt;

    Beams(Workshop shop) {
        this.shop = shop;
    }

    @Override
    public boolean step() {
        if (attempt == null) {
            Shapes.Draw draw = shop.longShapes.draw();
            Attempt.Brief brief =
                    new Attempt.Brief(shop.bound(), shop.bestPlan().size(), (int) width, shop.shared.room);
            attempt = new Attempt(
                    draw.shape().flat() ? shop.flatTools : shop.tools, brief, shop.longShapes, draw, shop.random);
        }
        if (!attempt.step()) {
            IntList plan = attempt.finish();
            if (plan != null) {
                shop.offer(plan);
            }
            attempt = null;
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
        attempt = null;
        width = Math.max(FIRST_WIDTH, width / 2);
    }
}
