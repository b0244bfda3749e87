/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Correct ways for a handler to wait, without a timeout, through several checks. Each one squares a number.
 * They are the nearest thing to a hang that must never be reported.
 */
final class SlowWork implements AutoCloseable {
    private static final int DELAY_MILLIS = 700;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ExecutorService outer = Executors.newFixedThreadPool(1);
    private final ExecutorService inner = Executors.newFixedThreadPool(1);
    private final ForkJoinPool forkJoin = new ForkJoinPool(2);

    long square(long n) throws Exception {
        return switch ((int) (n % 8)) {
            case 0 -> later(n).join();
            case 1 -> outer.submit(() -> inner.submit(() -> later(n).get()).get()).get();
            case 2 -> forkJoin.submit(() -> later(n).join()).get();
            case 3 -> inOwnPool(n);
            case 4 -> throughChain(n, 5);
            case 5 -> behindReader(n);
            case 6 -> throughMonitor(n);
            default -> throughWeakReference(n);
        };
    }

    private CompletableFuture<Long> later(long n) {
        CompletableFuture<Long> result = new CompletableFuture<>();
        timer.schedule(() -> result.complete(n * n), DELAY_MILLIS, TimeUnit.MILLISECONDS);
        return result;
    }

    private static <T> Future<T> inThread(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    /** The pool's only worker is busy, and the answer is queued behind it. */
    private long inOwnPool(long n) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            Future<Long> first = pool.submit(() -> later(n).get());
            return pool.submit(() -> first.get()).get();
        } finally {
            pool.shutdown();
        }
    }

    /** Each link is reached only from the stack of the next waiter. */
    private long throughChain(long n, int links) throws Exception {
        if (links == 0) {
            return later(n).get();
        }
        SynchronousQueue<Long> link = new SynchronousQueue<>();
        inThread(() -> {
            link.put(throughChain(n, links - 1));
            return null;
        });
        return link.take();
    }

    private long behindReader(long n) throws Exception {
        ReadWriteLock lock = new ReentrantReadWriteLock();
        CountDownLatch isReading = new CountDownLatch(1);
        long[] box = new long[1];
        inThread(() -> {
            lock.readLock().lock();
            try {
                isReading.countDown();
                return box[0] = later(n).get();
            } finally {
                lock.readLock().unlock();
            }
        });
        isReading.await();
        lock.writeLock().lock();
        return box[0];
    }

    /** Waits to be notified, then for the monitor, then for the thread. */
    private long throughMonitor(long n) throws Exception {
        long[] box = {-1};
        Thread notifier = new Thread(() -> {
            long square = later(n).join();
            synchronized (box) {
                box[0] = square;
                box.notify();
                later(n).join();
            }
            later(n).join();
        });
        synchronized (box) {
            notifier.start();
            while (box[0] < 0) {
                box.wait();
            }
        }
        notifier.join();
        return box[0];
    }

    /** As in a listener registry, the timer knows the waiter's future only weakly. */
    private long throughWeakReference(long n) throws Exception {
        CompletableFuture<Long> result = new CompletableFuture<>();
        WeakReference<CompletableFuture<Long>> listener = new WeakReference<>(result);
        later(n).thenAccept(square -> listener.get().complete(square));
        try {
            return result.get();
        } finally {
            Reference.reachabilityFence(result);
        }
    }

    @Override
    public void close() {
        timer.shutdown();
        outer.shutdown();
        inner.shutdown();
        forkJoin.shutdown();
    }
}
