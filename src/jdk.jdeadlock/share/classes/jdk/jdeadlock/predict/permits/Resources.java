/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.BitSet;
import jdk.jdeadlock.predict.Semaphores;
import jdk.jdeadlock.util.Numbering;

/**
 * The semaphores that may run out and the locks that matter to them, numbered densely. A lock counts as a semaphore
 * of which a reader takes one permit and a writer all.
 */
final class Resources {
    static final int NONE = Numbering.ABSENT;
    static final int WHOLE_LOCK = 1 << 30;

    private final Semaphores all;
    private final Numbering semaphores = new Numbering();
    private final Numbering locks = new Numbering();
    private final BitSet counters = new BitSet();

    Resources(Semaphores all) {
        this.all = all;
        all.scarce().mapToLong(all::identity).forEach(semaphores::add);
    }

    void addLock(long identity) {
        locks.add(identity);
    }

    int semaphore(long identity) {
        return semaphores.find(identity);
    }

    int lock(long identity) {
        int lock = locks.find(identity);
        return lock == NONE ? NONE : semaphores.size() + lock;
    }

    int size() {
        return semaphores.size() + locks.size();
    }

    boolean isSemaphore(int resource) {
        return resource < semaphores.size();
    }

    long identity(int resource) {
        return isSemaphore(resource) ? semaphores.key(resource) : locks.key(resource - semaphores.size());
    }

    long initialPermits(int resource) {
        return isSemaphore(resource) ? all.supply(all.find(identity(resource))) : WHOLE_LOCK;
    }

    /** Notes that the semaphore is given permits that nobody took, as a signal or a count of items is. */
    void markCounter(int resource) {
        counters.set(resource);
    }

    boolean isCounter(int resource) {
        return counters.get(resource);
    }
}
