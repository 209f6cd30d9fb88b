package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The features and pairs of features that have been seen, among the states of each partition: the novelty of Lipovetzky
 * and Geffner, up to width 2. A feature's <em>row</em> is the set of those that have been seen with it.
 *
 * <p>It only orders states, so it may be approximate, and is in four ways. Workers update rows without synchronising,
 * and a lost update makes a pair look new once more. A pair is recorded in the row of the feature that was gained, so it
 * can look new from its other side. Partitions whose numbers differ by a multiple of 2^16 are one. And when the rows
 * outgrow their budget or the heap, all are forgotten.
 * On a problem where pairs would cost too much time, only single features count.
 */
public final class NoveltyTable implements Novelty {
    /** The most longs that a state may have to touch for its pairs. */
    private static final int PAIR_WORK_LIMIT = 1 << 14;

    /** The partitions lie in 2^8 pages of 2^8. A page is made when it is first used, so an empty table is small. */
    private static final int PAGE_BITS = 8;

    private static final int PAGE = 1 << PAGE_BITS;
    private static final int ARRAY_BYTES = 16;
    private static final long[] SEEN = {};

    private final int featureCount;
    private final int rowWords;
    private volatile long budget;
    private final AtomicLong used = new AtomicLong();
    private final AtomicReferenceArray<long[][][]> pages = new AtomicReferenceArray<>(PAGE);

    /** A typical state has {@code featuresPerState} of the features. The budget is in bytes. */
    public NoveltyTable(int featuresPerState, int featureCount, long budget) {
        this.featureCount = featureCount;
        this.budget = budget;
        rowWords = (long) featuresPerState * words(featureCount) <= PAIR_WORK_LIMIT ? words(featureCount) : 0;
    }

    /** The longs in a set of features. */
    public static int words(int featureCount) {
        return (featureCount + 63) >> 6;
    }

    @Override
    public int record(int partition, long[] features) {
        try {
            return recordAll(partition, features);
        } catch (OutOfMemoryError e) {
            return shrink();
        }
    }

    private int recordAll(int partition, long[] features) {
        long[][] rows = rowsOf(partition);
        int novelty = NOTHING_NEW;
        for (int word = 0; word < features.length; word++) {
            for (long bits = features[word]; bits != 0; bits &= bits - 1) {
                novelty = Math.min(novelty, recordRow(rows, word << 6 | Long.numberOfTrailingZeros(bits), features));
            }
        }
        return novelty;
    }

    @Override
    public int recordGains(int partition, long[] features, IntArrayList gained) {
        try {
            long[][] rows = rowsOf(partition);
            int novelty = NOTHING_NEW;
            for (int i = 0; i < gained.size(); i++) {
                novelty = Math.min(novelty, recordRow(rows, gained.getInt(i), features));
            }
            return novelty;
        } catch (OutOfMemoryError e) {
            return shrink();
        }
    }

    /** Gives a full heap room, and keeps to a quarter of the size from then on. Returns the novelty in an empty table. */
    private int shrink() {
        budget = used.get() / 4;
        forget();
        return NEW_FEATURE;
    }

    private int recordRow(long[][] rows, int feature, long[] features) {
        long[] row = rows[feature];
        if (row == null) {
            rows[feature] = rowWords == 0 ? SEEN : features.clone();
            if (rowWords > 0) {
                spend((long) rowWords * Long.BYTES);
            }
            return NEW_FEATURE;
        }
        int novelty = NOTHING_NEW;
        for (int word = 0; word < row.length; word++) {
            if ((features[word] & ~row[word]) != 0) {
                row[word] |= features[word];
                novelty = NEW_PAIR;
            }
        }
        return novelty;
    }

    private long[][] rowsOf(int partition) {
        int number = (partition >> PAGE_BITS) & (PAGE - 1);
        long[][][] page = pages.getAcquire(number);
        long[][] rows = page == null ? null : page[partition & (PAGE - 1)];
        return rows != null ? rows : addRows(number, partition & (PAGE - 1));
    }

    /** Spending comes first, since it may forget the page. */
    private long[][] addRows(int number, int place) {
        spend((long) featureCount * Integer.BYTES);
        long[][][] page = pages.getAcquire(number);
        if (page == null) {
            page = new long[PAGE][][];
            pages.setRelease(number, page);
        }
        long[][] rows = new long[featureCount][];
        page[place] = rows;
        return rows;
    }

    private void spend(long bytes) {
        if (used.addAndGet(bytes + ARRAY_BYTES) > budget) {
            forget();
        }
    }

    private void forget() {
        used.set(0);
        for (int index = 0; index < PAGE; index++) {
            pages.setRelease(index, null);
        }
    }
}
