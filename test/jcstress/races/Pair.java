/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package races;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import jdk.deadlock.DeadlockException;

/**
 * Two locks, and what two actors do with them. An actor's result says how its attempt ended. jcstress does not find
 * inherited actors, so each test declares both of its own.
 */
class Pair {
    static final String GOT = "got";
    static final String THREW = "threw";
    static final String INTERRUPTED = "interrupted";

    final ReentrantLock a = new ReentrantLock();
    final ReentrantLock b = new ReentrantLock(true);
    /** The thread in {@link #waitForB}. */
    volatile Thread waiter;
    private final AtomicInteger arrived = new AtomicInteger();

    /** Returns when both actors have come here. */
    void meet() {
        int goal = (arrived.getAndIncrement() | 1) + 1;
        spinUntil(() -> arrived.get() >= goal);
    }

    static void spinUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            Thread.yield();
        }
    }

    static String holding(Lock lock, Supplier<String> body) {
        lock.lock();
        try {
            return body.get();
        } finally {
            lock.unlock();
        }
    }

    static String attempt(Lock lock) {
        try {
            lock.lockInterruptibly();
        } catch (DeadlockException e) {
            return THREW;
        } catch (InterruptedException e) {
            return INTERRUPTED;
        }
        lock.unlock();
        return GOT;
    }

    /** The first edge of a cycle: holds a, and asks for b. */
    String waitForB() {
        waiter = Thread.currentThread();
        return holding(a, () -> meetAndAttempt(b));
    }

    /** The other side of {@link #waitForB}: holds b until the first edge is there, and then runs the body. */
    String onceBIsWanted(Supplier<String> body) {
        return onceWanted(b, b::hasQueuedThreads, body);
    }

    String onceWanted(Lock lock, BooleanSupplier isWanted, Supplier<String> body) {
        return holding(lock, () -> {
            meet();
            spinUntil(isWanted);
            return body.get();
        });
    }

    String meetAndAttempt(Lock lock) {
        meet();
        return attempt(lock);
    }
}
