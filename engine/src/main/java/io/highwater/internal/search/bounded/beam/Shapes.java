package io.highwater.internal.search.bounded.beam;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * Learns which {@link BeamShape}s suit a problem. It draws each setting by itself, and favours the values with which beams
 * have lately done well.
 */
public final class Shapes {
    /** The values of each setting, in the shape's order. A value that is listed twice starts as twice as likely. */
    private static final double[][] VALUES = {
        {1, 0.7, 0.4, 0.15},
        {0.1, 0.4, 1, 3},
        {0.01, 0.01, 0.5},
        {0, 0, 1},
        {0, 1},
        {0, 4, 16, 16},
        {0, 0, 0, 1, 16},
        {0, 1}
    };

    private static final int FLAT = 7;

    /** The factor by which earlier rewards are discounted after each beam. */
    private static final double MEMORY = 0.98;

    /** A value starts as if one beam had had this reward. */
    private static final double FIRST_REWARD = 0.2;

    /** A beam's reward is 1 if it beats the cost, and otherwise MATCH_REWARD x exp(-FALL_OFF x its relative excess). */
    private static final double MATCH_REWARD = 0.3;

    private static final double FALL_OFF = 8;

    /** A shape, and the place in {@link #VALUES} of each of its settings. */
    public record Draw(BeamShape shape, IntList places) {
        /** The same ranking, with every move. */
        public Draw withAllMoves() {
            return new Draw(shape.withAllMoves(), places);
        }
    }

    private final SplittableRandom random;
    private final double[][] rewards = new double[VALUES.length][];
    private final double[][] beams = new double[VALUES.length][];

    public Shapes(SplittableRandom random) {
        this.random = random;
        for (int setting = 0; setting < VALUES.length; setting++) {
            rewards[setting] = new double[VALUES[setting].length];
            beams[setting] = new double[VALUES[setting].length];
        }
    }

    public Draw draw() {
        return draw(drawPlace(FLAT) > 0);
    }

    public Draw draw(boolean flat) {
        IntList places = new IntArrayList();
        double[] v = new double[VALUES.length];
        for (int setting = 0; setting < v.length; setting++) {
            places.add(setting != FLAT ? drawPlace(setting) : flat ? 1 : 0);
            v[setting] = VALUES[setting][places.getInt(setting)];
        }
        return new Draw(new BeamShape(v[0], v[1], v[2], v[3], v[4], (int) v[5], (int) v[6], flat), places);
    }

    /** A place's chance goes with the square of its mean reward. */
    private int drawPlace(int setting) {
        int drawn = 0;
        double total = 0;
        for (int place = 0; place < VALUES[setting].length; place++) {
            double mean = (FIRST_REWARD + rewards[setting][place]) / (1 + beams[setting][place]);
            total += mean * mean;
            drawn = random.nextDouble(total) <= mean * mean ? place : drawn;
        }
        return drawn;
    }

    /** Notes the cost of a beam's solution, or the largest long if it found none, and the cost that it was to beat. */
    void record(Draw draw, long cost, long toBeat) {
        if (draw.shape().triesAllMoves()) {
            return;
        }
        double excess = (double) (cost - toBeat) / (double) Math.max(1, toBeat);
        double reward = cost < toBeat ? 1 : MATCH_REWARD * StrictMath.exp(-FALL_OFF * excess);
        for (int setting = 0; setting < VALUES.length; setting++) {
            for (int place = 0; place < VALUES[setting].length; place++) {
                boolean used =
                        VALUES[setting][place] == VALUES[setting][draw.places().getInt(setting)];
                rewards[setting][place] = MEMORY * rewards[setting][place] + (used ? reward : 0);
                beams[setting][place] = MEMORY * beams[setting][place] + (used ? 1 : 0);
            }
        }
    }
}
