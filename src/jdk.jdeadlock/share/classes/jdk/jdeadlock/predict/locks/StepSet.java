/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import jdk.jdeadlock.util.IntList;

/** A set of steps that is emptied in the time that it took to fill. */
final class StepSet {
    /** A copy of the set, which takes no room for the steps before the first one. */
    record Frozen(int offset, BitSet bits) {
        boolean has(int step) {
            return step >= offset && bits.get(step - offset);
        }
    }

    private final long[] words;
    private final IntList used = new IntList();
    private int size;

    StepSet(int steps) {
        words = new long[(steps >>> 6) + 1];
    }

    int size() {
        return size;
    }

    boolean has(int step) {
        return step != Steps.NONE && (words[step >>> 6] & 1L << step) != 0;
    }

    /** Takes a step that is not in the set. */
    void add(int step) {
        size++;
        if (words[step >>> 6] == 0) {
            used.add(step >>> 6);
        }
        words[step >>> 6] |= 1L << step;
    }

    void clear() {
        size = 0;
        while (!used.isEmpty()) {
            words[used.removeLast()] = 0;
        }
    }

    void forEachInOrder(IntConsumer action) {
        int[] indices = used.toArray();
        Arrays.sort(indices);
        for (int index : indices) {
            for (long rest = words[index]; rest != 0; rest &= rest - 1) {
                action.accept(index << 6 | Long.numberOfTrailingZeros(rest));
            }
        }
    }

    Frozen freeze() {
        int[] indices = used.toArray();
        int first = Arrays.stream(indices).min().orElse(0);
        int last = Arrays.stream(indices).max().orElse(0);
        return new Frozen(first << 6, BitSet.valueOf(Arrays.copyOfRange(words, first, last + 1)));
    }
}
