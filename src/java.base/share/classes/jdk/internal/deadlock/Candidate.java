/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import jdk.internal.deadlock.report.Finding.ThreadId;

/** A wait that may be part of a cycle. It was read while the thread ran, and is true if {@link #areUnmoved} later. */
final class Candidate {
    /**
     * What a handshake with the thread has found. The VM calls the constructor (cycleCapture.cpp).
     *
     * @param frames the stack without hidden frames
     * @param monitors the objects whose monitors the thread holds
     * @param isJoin whether the thread is in {@code Thread.join}
     * @param canThrow whether an exception may end the wait
     */
    record Stack(StackTraceElement[] frames, Object[] monitors, boolean isJoin, boolean canThrow) {
    }

    final Thread thread;
    final long epoch;
    /** {@link Wait#PARK} for a lock, {@link Wait#MONITOR}, {@link Wait#JOIN} or {@link Wait#CLASS_INIT}. */
    final int kind;
    /** The lock's synchronizer, the monitor's object, the joined thread, or the class. */
    final Object blocker;

    /** The threads that must go on before this one can. */
    final List<Thread> owners = new ArrayList<>(1);
    /** A thread that has ended and still holds the lock, or null. */
    ThreadId endedOwner;
    /** The thread's place in the lock's queue, or null. */
    Object node;
    /** The lock is held by readers only. */
    boolean isReadLocked;
    /** Null until the thread is found on a cycle. */
    Stack stack;

    Candidate(Thread thread, long epoch, int kind, Object blocker, Thread owner) {
        this.thread = thread;
        this.epoch = epoch;
        this.kind = kind;
        this.blocker = blocker;
        if (owner != null) {
            owners.add(owner);
        }
    }

    AbstractQueuedSynchronizer lock() {
        return (AbstractQueuedSynchronizer) blocker;
    }

    boolean wantsToRead() {
        return LockQueue.isReader(node);
    }

    /**
     * Returns whether each thread is still in the same wait, and no interrupt is about to end it. The interrupt is read
     * first, because a thread clears it only after it has moved.
     */
    static boolean areUnmoved(List<Candidate> members) {
        for (Candidate member : members) {
            boolean isWoken = (member.kind == Wait.PARK || member.kind == Wait.JOIN)
                    && Peek.isInterrupted(member.thread);
            if (isWoken || Vm.epoch(member.thread) != member.epoch) {
                return false;
            }
        }
        return true;
    }
}
