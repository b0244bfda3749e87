/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.misc.Unsafe;

/** Finds out whom the threads in the queue of one lock wait for. */
final class LockQueue {
    private static final Unsafe U = Unsafe.getUnsafe();
    private static final Class<?> NODE = Peek.nested(AbstractQueuedSynchronizer.class, "Node");
    private static final Class<?> SHARED_NODE = Peek.nested(AbstractQueuedSynchronizer.class, "SharedNode");
    private static final Class<?> CONDITION_NODE = Peek.nested(AbstractQueuedSynchronizer.class, "ConditionNode");
    private static final long OWNER = U.objectFieldOffset(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
    private static final long TAIL = U.objectFieldOffset(AbstractQueuedSynchronizer.class, "tail");
    private static final long PREVIOUS = U.objectFieldOffset(NODE, "prev");
    private static final long WAITER = U.objectFieldOffset(NODE, "waiter");

    private final AbstractQueuedSynchronizer lock;
    private final Map<Thread, Candidate> candidates;
    /** The candidates in the queue, last first. */
    private final List<Candidate> queued = new ArrayList<>();

    /** Leaves out the threads that are already bound to throw, and those whose condition has not been signalled. */
    LockQueue(AbstractQueuedSynchronizer lock, Map<Thread, Candidate> candidates) {
        this.lock = lock;
        this.candidates = candidates;
        Object node = U.getReferenceVolatile(lock, TAIL);
        for (; node != null; node = U.getReferenceVolatile(node, PREVIOUS)) {
            Candidate waiter = candidates.get(U.getReferenceVolatile(node, WAITER));
            if (waiter != null && waiter.kind == Wait.PARK && waiter.blocker == lock && !Eviction.isPending(node)) {
                waiter.node = node;
                queued.add(waiter);
            }
        }
    }

    static boolean isReader(Object node) {
        return SHARED_NODE.isInstance(node);
    }

    /** Returns the thread in a field if it has ended. The second look rules out one that let go and then ended. */
    static ThreadId endedThreadIn(Object lock, long field) {
        Thread thread = (Thread) U.getReferenceVolatile(lock, field);
        boolean hasEnded = thread != null && !thread.isAlive() && U.getReferenceVolatile(lock, field) == thread;
        return hasEnded ? Peek.identify(thread) : null;
    }

    void findOwners(ReadHolds holds) {
        Thread owner = (Thread) U.getReferenceVolatile(lock, OWNER);
        if (owner != null) {
            ThreadId ended = endedThreadIn(lock, OWNER);
            for (Candidate waiter : queued) {
                waiter.owners.add(owner);
                waiter.endedOwner = ended;
            }
        } else if (ReadHolds.isReadWrite(lock)) {
            findReaders(holds);
        }
    }

    /** A writer waits for every reader. A reader waits for the first writer in the queue, if that is ahead of it. */
    private void findReaders(ReadHolds holds) {
        List<Thread> readers = new ArrayList<>();
        for (Thread reader : holds.readersOf(lock)) {
            // Condition.await has released the read holds too, but has left their counters alone.
            Candidate candidate = candidates.get(reader);
            if (candidate != null && !(candidate.blocker == lock && mayBeInAwait(candidate))) {
                readers.add(reader);
            }
        }
        ThreadId ended = ReadHolds.endedReaderOf(lock);
        Thread firstWriter = null;
        for (int i = queued.size() - 1; i >= 0; i--) {
            Candidate waiter = queued.get(i);
            waiter.isReadLocked = true;
            if (!waiter.wantsToRead()) {
                waiter.owners.addAll(readers);
                waiter.endedOwner = ended;
                firstWriter = firstWriter == null ? waiter.thread : firstWriter;
            } else if (firstWriter != null) {
                waiter.owners.add(firstWriter);
            }
        }
    }

    private static boolean mayBeInAwait(Candidate waiter) {
        return waiter.kind == Wait.PARK && (waiter.node == null || CONDITION_NODE.isInstance(waiter.node));
    }
}
