/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** A list of longs, which grows as an {@link IntList} does. */
public final class LongList {
    private final IntList halves = new IntList();

    public int size() {
        return halves.size() >>> 1;
    }

    public long get(int index) {
        return LongIntMap.pair(halves.get(2 * index), halves.get(2 * index + 1));
    }

    /** Sets a value, after appending zeros if the list is too short. */
    public void set(int index, long value) {
        halves.growTo(2 * index + 2, 0);
        halves.set(2 * index, LongIntMap.first(value));
        halves.set(2 * index + 1, LongIntMap.second(value));
    }

    /** Adds to a value, which is 0 beyond the end, and returns the sum. */
    public long increase(int index, long amount) {
        long sum = (index < size() ? get(index) : 0) + amount;
        set(index, sum);
        return sum;
    }

    /** Appends a value, and returns its index. */
    public int add(long value) {
        halves.add(LongIntMap.first(value));
        return halves.add(LongIntMap.second(value)) >>> 1;
    }
}
