/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.util.LongIntMap;

/**
 * A wait with no timeout, under other locks. The waiter has decided to wait by what earlier sections of the inner lock
 * left. So its notifier can be held up only at an outer lock that it took after the last such section of its own.
 */
final class OuterWait {
    /** When each thread last took each lock, as a cache. */
    static final class LastTaken {
        private static final int SLOTS = 1 << 16;

        private final long[] keys = new long[SLOTS];
        private final long[] numbers = new long[SLOTS];

        private static long keyOf(RecordedThread thread, long lock) {
            return LongIntMap.mix(LongIntMap.mix(thread.id) + lock);
        }

        /** For a record that takes a lock. */
        void note(RecordedThread thread) {
            long key = keyOf(thread, thread.object);
            keys[(int) key & SLOTS - 1] = key;
            numbers[(int) key & SLOTS - 1] = thread.number;
        }

        /** Returns the number of the record, or 0. */
        long of(RecordedThread thread, long lock) {
            long key = keyOf(thread, lock);
            return keys[(int) key & SLOTS - 1] == key ? numbers[(int) key & SLOTS - 1] : 0;
        }
    }

    private final List<Long> outerLocks;
    private final LastTaken lastTaken;
    /** For each thread that has taken the inner lock during the wait, when it had last done so before. */
    private final Map<RecordedThread, Long> earlierSections = new HashMap<>();

    OuterWait(List<Long> outerLocks, LastTaken lastTaken) {
        this.outerLocks = outerLocks;
        this.lastTaken = lastTaken;
    }

    /** For a record that takes the inner lock, before that is noted. */
    void entering(RecordedThread thread) {
        earlierSections.putIfAbsent(thread, lastTaken.of(thread, thread.object));
    }

    boolean mayHoldUp(RecordedThread notifier) {
        long section = earlierSections.getOrDefault(notifier, 0L);
        return section == 0 || outerLocks.stream().anyMatch(lock -> lastTaken.of(notifier, lock) > section);
    }
}
