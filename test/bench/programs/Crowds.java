/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/** Far more held locks, or waiters for locks, than programs have. Prints one time in milliseconds. */
public final class Crowds {
    public static final String RESULT = "ms: ";

    private static final int COLLECTIONS = 11;
    private static final long STACK_BYTES = 128 << 10;

    private Crowds() {
    }

    public static void main(String[] args) throws InterruptedException {
        int count = Integer.parseInt(args[1]);
        System.out.println(RESULT + (args[0].equals("held") ? holdLocks(count) : collectAmongWaiters(count)) / 1e6);
    }

    private static long holdLocks(int count) {
        List<ReentrantLock> locks = Stream.generate(ReentrantLock::new).limit(count).toList();
        long start = System.nanoTime();
        locks.forEach(Lock::lock);
        locks.forEach(Lock::unlock);
        return System.nanoTime() - start;
    }

    /** The waiters take turns at two locks of a running thread. Contention for a third keeps the watcher looking. */
    private static long collectAmongWaiters(int count) throws InterruptedException {
        List<ReentrantLock> locks = List.of(new ReentrantLock(), new ReentrantLock());
        locks.forEach(Lock::lock);
        for (int i = 0; i < count; i++) {
            start(locks.get(i % 2)::lock);
        }
        while (locks.stream().mapToInt(ReentrantLock::getQueueLength).sum() < count) {
            Thread.sleep(100);
        }
        Lock busy = new ReentrantLock();
        start(() -> contend(busy));
        start(() -> contend(busy));

        long[] nanos = new long[COLLECTIONS];
        for (int i = 0; i < nanos.length; i++) {
            Thread.sleep(50);
            long start = System.nanoTime();
            System.gc();
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return nanos[nanos.length / 2];
    }

    private static void contend(Lock lock) {
        while (true) {
            lock.lock();
            LockSupport.parkNanos(2_000_000);
            lock.unlock();
            LockSupport.parkNanos(500_000);
        }
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(null, task, "crowd", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }
}
