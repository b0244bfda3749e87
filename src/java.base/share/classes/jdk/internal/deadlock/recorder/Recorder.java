/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recorder;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.misc.Unsafe;

/**
 * What {@code java.util.concurrent} tells the trace recorder (syncRecorder.hpp). Each call stands behind
 * {@code Flags.RECORDING}, so this class is not loaded otherwise.
 *
 * <p>What lets another thread go on is recorded before it takes effect, and what depends on another thread after.
 * Unless it steers, nothing here allocates, locks or throws, because it runs inside the locks.
 * The VM leaves out re-entry, and mostly sees for itself when an exclusive lock has been released. A null object
 * records nothing.
 */
public final class Recorder {
    // The values of SyncEvent in syncEvent.hpp.
    private static final int UNLOCK = 1;
    private static final int READ_UNLOCK = 2;
    private static final int LOCK = 3;
    private static final int TRY_LOCK = 4;
    private static final int READ_LOCK = 5;
    private static final int TRY_READ_LOCK = 6;
    private static final int REQUEST = 7;
    private static final int WAIT = 8;
    private static final int WAKE = 9;
    private static final int SIGNAL = 10;
    private static final int AWAIT = 11;
    private static final int TRY_AWAIT = 12;
    private static final int HAND_OVER = 13;
    private static final int TAKE_OVER = 14;
    private static final int SUBMIT = 15;
    private static final int ENTER_STAGE = 16;
    private static final int END_TASK = 17;
    private static final int JOIN = 21;
    private static final int TRY_JOIN = 22;
    private static final int BEGIN_TASK = 23;
    private static final int BEGIN_IN_TURN = 24;
    private static final int LINK = 25;
    private static final int LINK_ANY = 26;
    private static final int NEW_PERMITS = 27;
    private static final int TAKE = 28;
    private static final int TRY_TAKE = 29;
    private static final int GIVE = 30;
    private static final int STAMP_LOCK = 31;
    private static final int STAMP_UNLOCK = 32;
    private static final int NOTIFY = 33;
    private static final int NEW_LOCK = 64;
    private static final int HOLD = 65;

    // The replies to an event, as in syncRecorder.cpp.
    private static final int TELL_OF_UNLOCKS = 1;
    /**
     * The thread is being steered, and is to give back what it has just taken while it is held. One more than this
     * says that an interrupt ends the call.
     */
    private static final int STEP_BACK = 2;

    // The state of a StampedLock.
    private static final long READERS = 127;
    private static final long WRITER = 128;

    /** Some thread has held so many locks that the VM cannot look at them all. That thread has set this itself. */
    private static boolean isUnlockWanted;

    static {
        registerNatives();
    }

    private Recorder() {
    }

    private static native void registerNatives();

    /** Returns a reply, or 0. */
    private static native int record(int event, Object object, Object other, int count);

    private static boolean recordIf(boolean happened, int event, Object object, int count) {
        if (happened) {
            record(event, object, null, count);
        }
        return happened;
    }

    // Locks, by their synchronizers.

    public static void newLock(Object sync) {
        record(NEW_LOCK, sync, null, 0);
    }

    public static void lock(AbstractQueuedSynchronizer sync) {
        int reply = record(LOCK, sync, null, 0);
        if (reply == TELL_OF_UNLOCKS) {
            isUnlockWanted = true;
        } else if (reply >= STEP_BACK) {
            sync.release(1);
            record(HOLD, sync, null, 0);
            retake(sync, 1, false, reply);
        }
    }

    /** It throws only where the hook's caller declares that. */
    private static void retake(AbstractQueuedSynchronizer sync, int count, boolean isShared, int reply) {
        try {
            if (reply == STEP_BACK && isShared) {
                sync.acquireShared(count);
            } else if (reply == STEP_BACK) {
                sync.acquire(count);
            } else if (isShared) {
                sync.acquireSharedInterruptibly(count);
            } else {
                sync.acquireInterruptibly(count);
            }
        } catch (InterruptedException e) {
            Unsafe.getUnsafe().throwException(e);
        }
    }

    public static boolean tryLock(Object sync, boolean locked) {
        if (locked && record(TRY_LOCK, sync, null, 0) == TELL_OF_UNLOCKS) {
            isUnlockWanted = true;
        }
        return locked;
    }

    public static void unlock(Object sync) {
        recordIf(isUnlockWanted, UNLOCK, sync, 0);
    }

    public static void readLock(AbstractQueuedSynchronizer sync) {
        int reply = record(READ_LOCK, sync, null, 0);
        if (reply >= STEP_BACK) {
            sync.releaseShared(1);
            record(HOLD, sync, null, 0);
            retake(sync, 1, true, reply);
        }
    }

    public static boolean tryReadLock(Object sync, boolean locked) {
        return recordIf(locked, TRY_READ_LOCK, sync, 0);
    }

    public static void readUnlock(Object sync) {
        record(READ_UNLOCK, sync, null, 0);
    }

    /** The thread may block for the lock now, so the trace of a run that hangs shows what it wanted. */
    public static void request(Object sync) {
        record(REQUEST, sync, null, 0);
    }

    /** {@code Condition.await} is about to give the lock up. */
    public static void waiting(Object sync) {
        record(WAIT, sync, null, 0);
    }

    /** {@code Condition.signal} has chosen the waiter. */
    public static void notifying(Object sync, Thread waiter) {
        record(NOTIFY, sync, waiter, 0);
    }

    /** {@code Condition.await} has the lock back. */
    public static void woke(Object sync) {
        record(WAKE, sync, null, 0);
    }

    /** Records a change of a {@code StampedLock}'s state, if it is made. Readers beyond 126 are left out. */
    public static boolean stamp(Object lock, long from, long to, boolean made) {
        if (made && (to & READERS) != READERS) {
            recordIf((to & READERS) < (from & READERS), STAMP_UNLOCK, lock, 0);
            recordIf((to & WRITER) < (from & WRITER), STAMP_UNLOCK, lock, 1);
            recordIf((to & WRITER) > (from & WRITER), STAMP_LOCK, lock, 1);
            recordIf((to & READERS) > (from & READERS), STAMP_LOCK, lock, 0);
        }
        return made;
    }

    // Semaphores.

    public static void newPermits(Object semaphore, int permits) {
        record(NEW_PERMITS, semaphore, null, permits);
    }

    public static void take(Object semaphore, int permits) {
        int reply = permits > 0 ? record(TAKE, semaphore, null, permits) : 0;
        if (reply >= STEP_BACK) {
            AbstractQueuedSynchronizer sync = Peek.synchronizerOf((Semaphore) semaphore);
            sync.releaseShared(permits);
            record(HOLD, sync, null, 0);
            retake(sync, permits, true, reply);
        }
    }

    /** Also records a drain, which gives permits if there were fewer than none. */
    public static int takeAtOnce(Object semaphore, int permits) {
        recordIf(permits != 0, permits > 0 ? TRY_TAKE : GIVE, semaphore, Math.abs(permits));
        return permits;
    }

    public static boolean tryTake(Object semaphore, int permits, boolean taken) {
        takeAtOnce(semaphore, taken ? permits : 0);
        return taken;
    }

    public static void give(Object semaphore, int permits) {
        recordIf(permits > 0, GIVE, semaphore, permits);
    }

    // Latches, futures, barriers, queues and threads.

    public static void signal(Object object) {
        record(SIGNAL, object, null, 0);
    }

    /** The thread has waited for the signals so far, or would have. */
    public static void await(Object object) {
        record(AWAIT, object, null, 0);
    }

    /** The thread may have seen the signals so far, and would not have waited for ever. */
    public static boolean tryAwait(Object object, boolean seen) {
        return recordIf(seen, TRY_AWAIT, object, 0);
    }

    /** A party may arrive for the next phase before another has left this one, so phases take turns at two signals. */
    public static void arrive(Object phaser, int phase) {
        record(phase % 2 == 0 ? SIGNAL : HAND_OVER, phaser, null, 0);
    }

    public static void advance(Object phaser, int phase, boolean seen) {
        recordIf(seen, phase % 2 == 0 ? TRY_AWAIT : TAKE_OVER, phaser, 0);
    }

    public static void handOver(Object element) {
        record(HAND_OVER, element, null, 0);
    }

    public static <E> E takeOver(E element) {
        record(TAKE_OVER, element, null, 0);
        return element;
    }

    public static void join(Thread ended, boolean timed) {
        record(timed ? TRY_JOIN : JOIN, ended, null, 0);
    }

    // Tasks and stages.

    public static void submit(Object task) {
        record(SUBMIT, task, null, 0);
    }

    /** The thread starts on a task. */
    public static void beginTask(Object task, Object pool) {
        record(BEGIN_TASK, task, pool, 0);
    }

    /** A {@code ThreadPoolExecutor} that can only run one task at a time runs them in turn. */
    public static void beginTask(Object task, Object pool, int coreSize, int maximumSize) {
        boolean inTurn = maximumSize == 1 || (coreSize <= 1 && pool instanceof ScheduledThreadPoolExecutor);
        record(inTurn ? BEGIN_IN_TURN : BEGIN_TASK, task, pool, 0);
    }

    public static void endTask(Object task) {
        record(END_TASK, task, null, 0);
    }

    /** The stage depends on the source. With {@code any}, one of its sources is enough. Returns the stage. */
    public static <S> S link(S stage, Object source, boolean any) {
        record(any ? LINK_ANY : LINK, stage, source, 0);
        return stage;
    }

    /** The thread is about to run the stage's function. */
    public static void enterStage(Object stage) {
        record(ENTER_STAGE, stage, null, 0);
    }
}
