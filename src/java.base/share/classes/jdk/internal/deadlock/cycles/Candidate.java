/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawStack;
import jdk.internal.deadlock.vm.Vm;

/** A wait that may be part of a cycle. It was read while the thread ran, and is true if {@link #areUnmoved} later. */
final class Candidate {
    private static final Class<?> SHARED_NODE = Peek.nested(AbstractQueuedSynchronizer.class, "SharedNode");

    final Thread thread;
    final long epoch;
    /** {@link Wait#PARK} for a lock, {@link Wait#MONITOR}, {@link Wait#JOIN} or {@link Wait#CLASS_INIT}. */
    final int kind;
    /** The lock's synchronizer, the monitor's object, the joined thread, or the class. */
    final Object blocker;

    /** The thread's place in the lock's queue, or null. */
    final Object node;
    /** The threads that must go on before this one can. */
    final List<Thread> owners;
    /** A thread that has ended and still holds the lock, or null. */
    final ThreadId endedOwner;
    /** The lock is held by readers only. */
    final boolean isReadLocked;
    /** The thread is a reader, and its one owner is a writer that is queued before it. */
    final boolean isBehindWriter;
    /** Null until the thread is found on a cycle. */
    RawStack stack;

    /** Takes the wait at an index from the arguments of {@link CycleBreaker#examine}. */
    Candidate(Object[] objects, long[] numbers, int index, Map<Object, List<Thread>> readers) {
        int at = 6 * index;
        thread = (Thread) objects[at];
        blocker = objects[at + 1];
        node = objects[at + 2];
        Thread owner = (Thread) objects[at + 3];
        ThreadId ended = Peek.identify((Thread) objects[at + 4]);
        Object readKey = objects[at + 5];
        epoch = numbers[2 * index];
        kind = (int) numbers[2 * index + 1];

        isReadLocked = readKey != null;
        isBehindWriter = isReadLocked && owner != null;
        owners = owner != null ? List.of(owner) : readers.getOrDefault(readKey, List.of());
        endedOwner = ended == null && isReadLocked && !isBehindWriter ? EndedReaders.of(readKey) : ended;
    }

    boolean wantsToRead() {
        return SHARED_NODE.isInstance(node);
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
