/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

/** Values sorted into numbered buckets, in one array. It also serves as a graph: each node has its successors. */
final class Buckets {
    interface Sink {
        void add(int bucket, int value);
    }

    /** Is asked twice, and gives the same pairs each time. */
    interface Source {
        void giveTo(Sink sink);
    }

    private final int[] starts;
    private final int[] values;

    /** Each bucket keeps its values in the order in which they were given. */
    Buckets(int count, Source source) {
        starts = new int[count + 2];
        source.giveTo((bucket, value) -> starts[bucket + 2]++);
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        values = new int[starts[count + 1]];
        source.giveTo((bucket, value) -> values[starts[bucket + 1]++] = value);
    }

    int count() {
        return starts.length - 2;
    }

    int size() {
        return values.length;
    }

    int start(int bucket) {
        return starts[bucket];
    }

    int end(int bucket) {
        return starts[bucket + 1];
    }

    boolean isEmpty(int bucket) {
        return start(bucket) == end(bucket);
    }

    /** Takes a position from a bucket's {@link #start} to before its {@link #end}. */
    int at(int position) {
        return values[position];
    }
}
