/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * From the call that closes a ring of eight threads until it ends, which is no sooner than the first exception. The
 * others have only just begun to wait, so the watcher is resting. This hangs without {@code -XX:+ThrowOnDeadlock}.
 */
@State(Scope.Thread)
public class Cycles {
    private static final int SIZE = 8;

    private final List<Thread> threads = new ArrayList<>();
    private final Object monitor = new Object();
    private ReentrantLock first;
    private ReentrantLock last;

    /** Each thread waits for the lock of the one before. The last one holds the monitor too. */
    @Setup(Level.Iteration)
    public void open() {
        first = new ReentrantLock();
        first.lock();
        last = first;
        for (int i = 1; i < SIZE; i++) {
            ReentrantLock wanted = last;
            ReentrantLock own = new ReentrantLock();
            Object held = i == SIZE - 1 ? monitor : new Object();
            Thread thread = new Thread(() -> {
                synchronized (held) {
                    own.lock();
                    try {
                        expectThrow(wanted);
                    } finally {
                        own.unlock();
                    }
                }
            });
            thread.start();
            while (!wanted.hasQueuedThread(thread) || thread.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            threads.add(thread);
            last = own;
        }
    }

    @TearDown(Level.Iteration)
    public void finish() throws InterruptedException {
        first.unlock();
        for (Thread thread : threads) {
            thread.join();
        }
        threads.clear();
    }

    @Benchmark
    public Object closedByLock() {
        return expectThrow(last);
    }

    @Benchmark
    public Object closedByMonitor() {
        synchronized (monitor) {
            return last;
        }
    }

    /** The benchmarks are compiled by the unpatched JDK, which lacks the exception's class. */
    private static Object expectThrow(ReentrantLock lock) {
        try {
            lock.lock();
        } catch (RuntimeException e) {
            if (!"jdk.deadlock.DeadlockException".equals(e.getClass().getName())) {
                throw e;
            }
            return e;
        }
        throw new IllegalStateException("got a lock in a cycle");
    }
}
