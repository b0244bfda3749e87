/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

/** Numbers distinct {@link Hash hashes} from 0 upwards, in 16 bytes each. */
final class Numbering {
    static final int ABSENT = -1;

    private final long[] hashes;
    /** An open-addressed table, at most half full. A slot holds a number plus one, or zero. */
    private final int[] slots;
    private int size;

    Numbering(int capacity) {
        hashes = new long[capacity];
        slots = new int[2 * capacity + 1];
    }

    int size() {
        return size;
    }

    /** Returns the number of a hash, or {@link #ABSENT}. */
    int find(long hash) {
        return slots[slotOf(hash)] - 1;
    }

    /** Returns the number of a hash, after giving it the next one if it had none. */
    int number(long hash) {
        int slot = slotOf(hash);
        if (slots[slot] == 0) {
            hashes[size] = hash;
            slots[slot] = ++size;
        }
        return slots[slot] - 1;
    }

    /** Numbers a hash, and returns whether it was new. */
    boolean add(long hash) {
        int next = size;
        return number(hash) == next;
    }

    private int slotOf(long hash) {
        int slot = Math.floorMod(hash, slots.length);
        while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash) {
            slot = (slot + 1) % slots.length;
        }
        return slot;
    }
}
