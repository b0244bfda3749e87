/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** Immutable lists of ints, each named by an int. Equal lists have the same name. */
public final class InternedLists {
    public static final int EMPTY = 0;

    private final Numbering cells = new Numbering();

    /** Returns the list that has {@code head} in front of {@code tail}. */
    public int prepend(int head, int tail) {
        return cells.number(LongIntMap.pair(head, tail)) + 1;
    }

    public int head(int list) {
        return LongIntMap.first(cells.key(list - 1));
    }

    public int tail(int list) {
        return LongIntMap.second(cells.key(list - 1));
    }

    public int[] toArray(int list) {
        int length = 0;
        for (int rest = list; rest != EMPTY; rest = tail(rest)) {
            length++;
        }
        int[] values = new int[length];
        for (int i = 0, rest = list; i < length; i++, rest = tail(rest)) {
            values[i] = head(rest);
        }
        return values;
    }

    public int size() {
        return cells.size();
    }
}
