/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

import java.util.Arrays;

/** A list of ints, kept in chunks so that a long one grows without being copied and needs no large free block. */
public final class IntList {
    private static final int SHIFT = 14;
    private static final int MASK = (1 << SHIFT) - 1;

    /** The first chunk starts small and doubles, so that a short list is cheap. */
    private int[][] chunks = {new int[4]};
    private int capacity = 4;
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        assert index < size : index;
        return chunks[index >>> SHIFT][index & MASK];
    }

    public void set(int index, int value) {
        assert index < size : index;
        chunks[index >>> SHIFT][index & MASK] = value;
    }

    /** Appends a value, and returns its index. */
    public int add(int value) {
        if (size == capacity) {
            grow();
        }
        chunks[size >>> SHIFT][size & MASK] = value;
        return size++;
    }

    public int removeLast() {
        int value = get(size - 1);
        size--;
        return value;
    }

    /** Appends {@code filler} until the list has at least this size. */
    public void growTo(int newSize, int filler) {
        while (size < newSize) {
            add(filler);
        }
    }

    /** Drops the values from {@code newSize} on, and keeps their room. */
    public void truncate(int newSize) {
        size = Math.min(size, newSize);
    }

    public int[] toArray() {
        int[] values = new int[size];
        Arrays.setAll(values, this::get);
        return values;
    }

    private void grow() {
        if (capacity <= MASK) {
            capacity *= 2;
            chunks[0] = Arrays.copyOf(chunks[0], capacity);
            return;
        }
        int next = capacity >>> SHIFT;
        if (next == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * next);
        }
        chunks[next] = new int[MASK + 1];
        capacity = Math.addExact(capacity, MASK + 1);
    }
}
