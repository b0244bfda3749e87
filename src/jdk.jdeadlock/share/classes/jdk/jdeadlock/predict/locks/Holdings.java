/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import java.util.Arrays;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/** What each unit holds during a replay, newest first. An entry is an int, and is reused after its release. */
final class Holdings {
    static final int NONE = -1;

    private final int[] newest;
    private final LongIntMap entries = new LongIntMap();
    private final IntList holds = new IntList();
    private final IntList counts = new IntList();
    private final IntList tags = new IntList();
    private final IntList older = new IntList();
    private final IntList newer = new IntList();
    private final IntList free = new IntList();

    Holdings(int units) {
        newest = new int[units];
        Arrays.fill(newest, NONE);
    }

    int find(int unit, int hold) {
        return newest[unit] == NONE ? NONE : entries.get(LongIntMap.pair(unit, hold));
    }

    int newest(int unit) {
        return newest[unit];
    }

    int older(int entry) {
        return older.get(entry);
    }

    int hold(int entry) {
        return holds.get(entry);
    }

    int tag(int entry) {
        return tags.get(entry);
    }

    void add(int unit, int hold, int count, int tag) {
        int entry = free.isEmpty() ? allocate() : free.removeLast();
        holds.set(entry, hold);
        counts.set(entry, count);
        tags.set(entry, tag);
        older.set(entry, newest[unit]);
        newer.set(entry, NONE);
        if (newest[unit] != NONE) {
            newer.set(newest[unit], entry);
        }
        newest[unit] = entry;
        entries.put(LongIntMap.pair(unit, hold), entry);
    }

    /** Changes how often the lock is held, or how many permits are, and returns what is left. */
    int count(int entry, int change) {
        counts.set(entry, counts.get(entry) + change);
        return counts.get(entry);
    }

    void remove(int unit, int entry) {
        int before = older.get(entry);
        int after = newer.get(entry);
        if (before != NONE) {
            newer.set(before, after);
        }
        if (after != NONE) {
            older.set(after, before);
        } else {
            newest[unit] = before;
        }
        entries.remove(LongIntMap.pair(unit, holds.get(entry)));
        free.add(entry);
    }

    private int allocate() {
        counts.add(0);
        tags.add(0);
        older.add(0);
        newer.add(0);
        return holds.add(0);
    }
}
