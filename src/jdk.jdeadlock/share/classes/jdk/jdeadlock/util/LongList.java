/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

import java.util.Arrays;

/** A list of longs, kept in chunks as an {@link IntList} is. */
public final class LongList {
    private static final int SHIFT = 13;
    private static final int MASK = (1 << SHIFT) - 1;

    private long[][] chunks = {new long[4]};
    private int size;

    public int size() {
        return size;
    }

    public long get(int index) {
        assert index < size : index;
        return chunks[index >>> SHIFT][index & MASK];
    }

    /** Sets a value, after appending zeros if the list is too short. */
    public void set(int index, long value) {
        while (size <= index) {
            add(0);
        }
        chunks[index >>> SHIFT][index & MASK] = value;
    }

    /** Adds to a value, which is 0 beyond the end, and returns the sum. */
    public long increase(int index, long amount) {
        long sum = (index < size ? get(index) : 0) + amount;
        set(index, sum);
        return sum;
    }

    /** Appends a value, and returns its index. */
    public int add(long value) {
        int chunk = size >>> SHIFT;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        if (chunks[chunk] == null) {
            chunks[chunk] = new long[MASK + 1];
        } else if ((size & MASK) == chunks[chunk].length) {
            chunks[chunk] = Arrays.copyOf(chunks[chunk], 2 * size);
        }
        chunks[chunk][size & MASK] = value;
        return size++;
    }
}
