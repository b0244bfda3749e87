/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Values sorted into numbered buckets, in one array. It also serves as a graph: each node has its successors. */
public final class Buckets {
    public interface Sink {
        void add(int bucket, int value);
    }

    /** Is asked twice, and gives the same pairs each time. */
    public interface Source {
        void giveTo(Sink sink);
    }

    private final int[] starts;
    private final int[] values;

    /** Each bucket keeps its values in the order in which they were given. */
    public Buckets(int count, Source source) {
        starts = new int[count + 2];
        source.giveTo((bucket, value) -> starts[bucket + 2]++);
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        values = new int[starts[count + 1]];
        source.giveTo((bucket, value) -> values[starts[bucket + 1]++] = value);
    }

    /** Sorts the numbers below {@code size} into buckets. One whose bucket is negative is left out. */
    public static Buckets grouping(int count, int size, IntUnaryOperator bucketOf) {
        return new Buckets(count, sink -> {
            for (int value = 0; value < size; value++) {
                int bucket = bucketOf.applyAsInt(value);
                if (bucket >= 0) {
                    sink.add(bucket, value);
                }
            }
        });
    }

    /** Gives the pairs of a bucket and a value, the last one first. */
    public static Source backwards(LongList pairs) {
        return sink -> {
            for (int i = pairs.size() - 1; i >= 0; i--) {
                sink.add(LongIntMap.first(pairs.get(i)), LongIntMap.second(pairs.get(i)));
            }
        };
    }

    public int count() {
        return starts.length - 2;
    }

    public int size() {
        return values.length;
    }

    public int start(int bucket) {
        return starts[bucket];
    }

    public int end(int bucket) {
        return starts[bucket + 1];
    }

    public boolean isEmpty(int bucket) {
        return start(bucket) == end(bucket);
    }

    /** Takes a position from a bucket's {@link #start} to before its {@link #end}. */
    public int at(int position) {
        return values[position];
    }

    public boolean anyMatch(int bucket, IntPredicate test) {
        for (int position = start(bucket); position < end(bucket); position++) {
            if (test.test(values[position])) {
                return true;
            }
        }
        return false;
    }

    public int[] get(int bucket) {
        return Arrays.copyOfRange(values, start(bucket), end(bucket));
    }
}
