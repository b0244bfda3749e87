/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** Numbers distinct longs from 0 in order of arrival, and can look them up both ways. */
public final class Numbering {
    public static final int ABSENT = LongIntMap.ABSENT;

    private final LongIntMap numbers = new LongIntMap();
    private final LongList keys = new LongList();

    public int size() {
        return keys.size();
    }

    public long key(int number) {
        return keys.get(number);
    }

    /** Returns the number of a key, or {@link #ABSENT}. */
    public int find(long key) {
        return numbers.get(key);
    }

    /** Returns the number of a key, after giving it the next one if it had none. */
    public int number(long key) {
        int number = numbers.number(key);
        return number == size() ? keys.add(key) : number;
    }

    /** Numbers a key, and returns whether it was new. */
    public boolean add(long key) {
        int next = size();
        return number(key) == next;
    }
}
