/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Starts waiting threads in various arrangements. Each method returns what can wake them. */
final class Waiters {
    /** With the frames of the wait itself, a stack has about 30. */
    private static final int EXTRA_FRAMES = 20;

    private Waiters() {
    }

    static Object idlePool(int size) {
        var pool = new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(),
                worker -> new Thread(() -> descend(EXTRA_FRAMES, worker)));
        pool.prestartAllCoreThreads();
        return pool;
    }

    /** Each thread holds the latch of the next. They start in another order, which favours no direction of search. */
    static Object chain(int length) {
        List<Thread> threads = new ArrayList<>();
        CountDownLatch next = null;
        for (int i = 0; i < length; i++) {
            CountDownLatch own = new CountDownLatch(1);
            threads.add(new Thread(awaiting(own, next)));
            next = own;
        }
        Collections.shuffle(threads, new Random(length));
        threads.forEach(Waiters::start);
        return next;
    }

    /** Each thread has a latch of its own, and holds the same object. */
    static Object sharing(int count, Object shared) {
        List<CountDownLatch> latches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            latches.add(new CountDownLatch(1));
            start(new Thread(awaiting(latches.get(i), shared)));
        }
        return latches;
    }

    static Runnable awaiting(CountDownLatch latch, Object held) {
        return () -> descend(EXTRA_FRAMES, () -> {
            try {
                latch.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            Reference.reachabilityFence(held);
        });
    }

    static void start(Thread thread) {
        thread.setDaemon(true);
        thread.start();
    }

    /** The other threads of this group. Enumeration is no way of reaching a thread, as far as the detector goes. */
    static List<Thread> all() {
        Thread[] threads = new Thread[Thread.activeCount()];
        int count = Thread.enumerate(threads);
        return Arrays.stream(threads, 0, count).filter(thread -> thread != Thread.currentThread()).toList();
    }

    static void awaitAllWaiting() throws InterruptedException {
        for (Thread thread : all()) {
            while (thread.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
        }
    }

    private static void descend(int frames, Runnable body) {
        if (frames == 0) {
            body.run();
        } else {
            descend(frames - 1, body);
        }
        Reference.reachabilityFence(body);
    }
}
