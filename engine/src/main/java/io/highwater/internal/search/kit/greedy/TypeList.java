package io.highwater.internal.search.kit.greedy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * An open list that chooses at random, to get away from wherever h misleads. The <em>type</em> of a node is its h and
 * its g. The list picks an h, with lower ones likelier (the softmin of Kuroiwa and Beck), then a type with that h, and
 * then an entry of that type. So a crowded type gets no more turns than a rare one. One thread uses an instance.
 */
final class TypeList implements OpenList {
    /**
     * A list's <em>spread</em> is the mean number of h values that a choice reaches. Each list draws its own, from
     * about 2 up to this.
     */
    private static final double WIDEST_SPREAD = 64;

    /** The chance that a choice passes over an h for the next higher one. */
    private final double pass;

    private static final class Type {
        final IntArrayList entries = new IntArrayList(2);
        final long key;

        Type(long key) {
            this.key = key;
        }
    }

    private final SplittableRandom random;
    private final Long2ObjectOpenHashMap<Type> typeOfKey = new Long2ObjectOpenHashMap<>();

    /** The h values present, ascending, and the types of each. */
    private final IntArrayList levels = new IntArrayList();

    private final List<List<Type>> types = new ArrayList<>();

    private int peekedLevel;
    private int peekedType;
    private int peekedEntry;

    TypeList(SplittableRandom random) {
        this.random = random;
        pass = 1 - 1 / StrictMath.pow(WIDEST_SPREAD, 0.2 + 0.8 * random.nextDouble());
    }

    @Override
    public void push(Estimates estimates, int entry) {
        long key = estimates.g << 32 | estimates.h;
        Type type = typeOfKey.get(key);
        if (type == null) {
            type = new Type(key);
            typeOfKey.put(key, type);
            int level = Arrays.binarySearch(levels.elements(), 0, levels.size(), estimates.h);
            if (level < 0) {
                level = -level - 1;
                levels.add(level, estimates.h);
                types.add(level, new ArrayList<>());
            }
            types.get(level).add(type);
        }
        type.entries.add(entry);
    }

    @Override
    public int peek() {
        if (levels.isEmpty()) {
            return NONE;
        }
        peekedLevel = (int) (StrictMath.log(1 - random.nextDouble()) / StrictMath.log(pass)) % levels.size();
        peekedType = random.nextInt(types.get(peekedLevel).size());
        IntArrayList entries = types.get(peekedLevel).get(peekedType).entries;
        peekedEntry = random.nextInt(entries.size());
        return entries.getInt(peekedEntry);
    }

    @Override
    public void removePeeked() {
        List<Type> ofLevel = types.get(peekedLevel);
        Type type = ofLevel.get(peekedType);
        type.entries.set(peekedEntry, type.entries.topInt());
        type.entries.popInt();
        if (type.entries.isEmpty()) {
            typeOfKey.remove(type.key);
            ofLevel.set(peekedType, ofLevel.get(ofLevel.size() - 1));
            ofLevel.remove(ofLevel.size() - 1);
        }
        if (ofLevel.isEmpty()) {
            levels.removeInt(peekedLevel);
            types.remove(peekedLevel);
        }
    }

    @Override
    public boolean lookEverywhere() {
        return !levels.isEmpty();
    }
}
