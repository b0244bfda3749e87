/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.BitSet;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/**
 * The semaphores that may run out and the locks that matter to them, numbered densely. A lock counts as a semaphore
 * of which a reader takes one permit and a writer all.
 */
final class Resources {
    static final int NONE = LongIntMap.ABSENT;
    static final int WHOLE_LOCK = 1 << 30;

    private final LongIntMap semaphores = new LongIntMap();
    private final LongIntMap locks = new LongIntMap();
    private final LongList identities = new LongList();
    private final LongList initial = new LongList();
    private final BitSet counters = new BitSet();

    /** All semaphores are added before the first lock. */
    void addSemaphore(long identity, long permits) {
        semaphores.put(identity, identities.add(identity));
        initial.add(permits);
    }

    void addLock(long identity) {
        if (lock(identity) == NONE) {
            locks.put(identity, identities.add(identity));
        }
    }

    int semaphore(long identity) {
        return semaphores.get(identity);
    }

    int lock(long identity) {
        return locks.get(identity);
    }

    int size() {
        return identities.size();
    }

    boolean isSemaphore(int resource) {
        return resource < initial.size();
    }

    long identity(int resource) {
        return identities.get(resource);
    }

    long initialPermits(int resource) {
        return isSemaphore(resource) ? initial.get(resource) : WHOLE_LOCK;
    }

    /** Notes that the semaphore is given permits that nobody took, as a signal or a count of items is. */
    void markCounter(int resource) {
        counters.set(resource);
    }

    boolean isCounter(int resource) {
        return counters.get(resource);
    }
}
