/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** Numbers distinct longs from 0 in order of arrival, in 16 to 24 bytes each. */
public final class Numbering {
    public static final int ABSENT = -1;

    private final LongList keys = new LongList();
    /** An open-addressed table, at most half full. A slot holds a number plus one, or zero. */
    private int[] slots;

    public Numbering() {
        this(4);
    }

    /** Up to this many keys take 16 bytes each. */
    public Numbering(int capacity) {
        slots = new int[2 * Math.max(1, capacity)];
    }

    public int size() {
        return keys.size();
    }

    public long key(int number) {
        return keys.get(number);
    }

    /** Returns the number of a key, or {@link #ABSENT}. */
    public int find(long key) {
        return slots[slotOf(key)] - 1;
    }

    /** Returns the number of a key, after giving it the next one if it had none. */
    public int number(long key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        slots[slot] = keys.add(key) + 1;
        if (size() > slots.length / 2) {
            slots = new int[2 * slots.length];
            for (int number = 0; number < size(); number++) {
                slots[slotOf(key(number))] = number + 1;
            }
        }
        return size() - 1;
    }

    /** Numbers a key, and returns whether it was new. */
    public boolean add(long key) {
        int next = size();
        return number(key) == next;
    }

    private int slotOf(long key) {
        int slot = (int) ((LongIntMap.mix(key) >>> 32) * slots.length >>> 32);
        while (slots[slot] != 0 && key(slots[slot] - 1) != key) {
            slot = slot + 1 == slots.length ? 0 : slot + 1;
        }
        return slot;
    }
}
