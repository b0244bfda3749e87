/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock;

/**
 * Thrown in place of waiting forever for a lock, when the virtual machine runs with {@code -XX:+ThrowOnDeadlock}.
 *
 * <p>The methods {@code lock} and {@code lockInterruptibly} of {@link java.util.concurrent.locks.ReentrantLock} and
 * {@link java.util.concurrent.locks.ReentrantReadWriteLock} throw it if the caller is one of a cycle of threads that
 * wait for one another, or if a thread has ended while it held the lock. Each thread of the cycle that is in one of
 * those methods gets an exception of its own.
 *
 * <p>The thread has not got the lock that it asked for. It still has those that it held, and its interrupt status. It
 * may ask again, but should first release what it holds:
 *
 * <pre>{@code
 * from.lock();
 * try {
 *     to.lock();      // may throw
 *     try {
 *         transfer();
 *     } finally {
 *         to.unlock();
 *     }
 * } finally {
 *     from.unlock();  // lets the others go on
 * }
 * }</pre>
 *
 * <p>The message names each thread, what it holds and what it wants. The stacks of the other threads are the
 * {@linkplain #getSuppressed() suppressed} exceptions, at most 1,000 of them, unless there is a security manager.
 * The exception refers to no thread and no lock.
 *
 * <p>{@linkplain Deadlocks#recover() Recovery} throws it too, from any wait of {@code java.util.concurrent} that an
 * interrupt does not end. The message is then the thread's diagnosis.
 */
public final class DeadlockException extends RuntimeException {
    @java.io.Serial
    private static final long serialVersionUID = 1L;

    /**
     * Creates an exception.
     *
     * @param message the description of the deadlock
     */
    public DeadlockException(String message) {
        super(message);
    }
}
