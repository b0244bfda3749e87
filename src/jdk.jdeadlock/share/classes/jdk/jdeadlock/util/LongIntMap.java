/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** A hash map from longs to ints that are not negative, without an object per entry. */
public final class LongIntMap {
    /** What stands for a key without a value. */
    public static final int ABSENT = -1;

    private long[] keys = new long[8];
    /** Each value plus one, so that 0 is a free slot. */
    private int[] values = new int[8];
    private int size;

    /** Returns one key for two ints. */
    public static long pair(int first, int second) {
        return (long) first << 32 | Integer.toUnsignedLong(second);
    }

    public static int first(long pair) {
        return (int) (pair >>> 32);
    }

    public static int second(long pair) {
        return (int) pair;
    }

    /** Returns a hash in which every bit depends on every bit of the key. */
    public static long mix(long key) {
        long hash = (key ^ key >>> 32) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L;
        return hash ^ hash >>> 32;
    }

    public int size() {
        return size;
    }

    public int get(long key) {
        return values[find(key)] - 1;
    }

    public int getOrZero(long key) {
        return Math.max(0, get(key));
    }

    /** Uses the map as a set, and returns whether the key is new. */
    public boolean add(long key) {
        return put(key, 0) == ABSENT;
    }

    /** Sets the key's value, and returns the one before or {@link #ABSENT}. */
    public int put(long key, int value) {
        assert value >= 0 : value;
        int slot = find(key);
        int before = values[slot] - 1;
        keys[slot] = key;
        values[slot] = value + 1;
        if (before == ABSENT && ++size > keys.length - keys.length / 4) {
            grow();
        }
        return before;
    }

    /** Returns the key's value. A new key gets {@link #size}, so keys are numbered densely in order of arrival. */
    public int number(long key) {
        int value = get(key);
        if (value == ABSENT) {
            value = size;
            put(key, value);
        }
        return value;
    }

    /** Removes the key, and returns its value or {@link #ABSENT}. */
    public int remove(long key) {
        int hole = find(key);
        int before = values[hole] - 1;
        if (before == ABSENT) {
            return ABSENT;
        }
        int mask = keys.length - 1;
        for (int slot = hole + 1 & mask; values[slot] != 0; slot = slot + 1 & mask) {
            // An entry moves back if the hole lies on the way from its home to where it is.
            if ((slot - home(keys[slot]) & mask) >= (slot - hole & mask)) {
                keys[hole] = keys[slot];
                values[hole] = values[slot];
                hole = slot;
            }
        }
        values[hole] = 0;
        size--;
        return before;
    }

    private int home(long key) {
        return (int) mix(key) & keys.length - 1;
    }

    private int find(long key) {
        int slot = home(key);
        while (values[slot] != 0 && keys[slot] != key) {
            slot = slot + 1 & keys.length - 1;
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new int[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldValues[i] != 0) {
                int slot = find(oldKeys[i]);
                keys[slot] = oldKeys[i];
                values[slot] = oldValues[i];
            }
        }
    }
}
