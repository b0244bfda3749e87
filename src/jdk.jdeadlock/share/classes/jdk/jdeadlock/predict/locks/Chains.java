/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/** Immutable lists of ints, each named by an int. Equal lists have the same name. */
final class Chains {
    static final int EMPTY = 0;

    private final LongIntMap names = new LongIntMap();
    private final IntList heads = new IntList();
    private final IntList tails = new IntList();

    /** Returns the list that has {@code head} in front of {@code tail}. */
    int prepend(int head, int tail) {
        int index = names.number(LongIntMap.pair(head, tail));
        if (index == heads.size()) {
            heads.add(head);
            tails.add(tail);
        }
        return index + 1;
    }

    int head(int list) {
        return heads.get(list - 1);
    }

    int tail(int list) {
        return tails.get(list - 1);
    }

    int[] toArray(int list) {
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

    int size() {
        return heads.size();
    }
}
