/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** A list of longs, which grows as an {@link IntList} does. */
public final class LongList {
    private final IntList high = new IntList();
    private final IntList low = new IntList();

    public int size() {
        return low.size();
    }

    public long get(int index) {
        return (long) high.get(index) << 32 | Integer.toUnsignedLong(low.get(index));
    }

    public void set(int index, long value) {
        high.set(index, (int) (value >>> 32));
        low.set(index, (int) value);
    }

    /** Appends a value, and returns its index. */
    public int add(long value) {
        high.add((int) (value >>> 32));
        return low.add((int) value);
    }
}
