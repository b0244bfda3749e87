/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Fate.DEAD;
import static scenes.Fate.STRANDED;
import static scenes.Fate.WAKES;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The ways in which a program gets at the queue of a pool whose only worker waits. */
public final class PoolQueues {
    private PoolQueues() {
    }

    private static ThreadPoolExecutor single(Scene s, String name, Fate fate, BlockingQueue<Runnable> queue) {
        return new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, queue, s.workers(name, fate));
    }

    private static void awaitThenShutDown(ThreadPoolExecutor pool) {
        pool.execute(Body.asRunnable(() -> {
            try {
                pool.submit(() -> 1).get();
            } catch (CancellationException e) {
                // That frees it too.
            }
            pool.shutdown();
        }));
    }

    private static void shed(BlockingQueue<Runnable> queue) {
        if (queue.poll() instanceof Future<?> oldest) {
            oldest.cancel(false);
        }
    }

    public static void queueShedsItsOldestTask(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", WAKES, new ArrayBlockingQueue<>(1) {
            @Override
            public boolean offer(Runnable task) {
                shed(this);
                return super.offer(task);
            }
        });
        // The worker may have shut the pool down before execute returns.
        pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
        awaitThenShutDown(pool);
        s.later(() -> pool.execute(Thread::yield));
    }

    public static void handlerShedsTheOldestTask(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", WAKES, new ArrayBlockingQueue<>(1));
        pool.setRejectedExecutionHandler((task, full) -> shed(full.getQueue()));
        awaitThenShutDown(pool);
        s.later(() -> pool.execute(Thread::yield));
    }

    public static void removeMakesRoomForProducer(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", DEAD, new ArrayBlockingQueue<>(1));
        Runnable queued = Thread::yield;
        pool.execute(() -> new CompletableFuture<>().join());
        pool.execute(queued);
        s.wakes("producer", () -> pool.getQueue().put(Thread::yield));
        s.later(() -> pool.remove(queued));
    }

    public static void purgeMakesRoomForTheWorker(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", WAKES, new LinkedBlockingQueue<>(1));
        pool.execute(Body.asRunnable(() -> {
            pool.submit(() -> 1).cancel(false);
            pool.getQueue().put(pool::shutdown);
        }));
        s.later(pool::purge);
    }

    public static void secondPoolServesTheQueue(Scene s) {
        BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
        ThreadPoolExecutor spare = single(s, "spare", WAKES, queue);
        spare.prestartAllCoreThreads();
        spare.setThreadFactory(successor -> null);
        ThreadPoolExecutor pool = single(s, "front", DEAD, queue);
        pool.execute(() -> new CompletableFuture<>().join());
        s.later(() -> pool.execute(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> { });
            throw new IllegalStateException("This ends the spare worker.");
        }));
    }

    public static void resizedPoolIsResizedAgain(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", WAKES, new LinkedBlockingQueue<>());
        pool.setMaximumPoolSize(2);
        awaitThenShutDown(pool);
        s.later(() -> pool.setCorePoolSize(2));
    }

    /** A scheduled pool never grows beyond its core size, so this is no resize. */
    public static void scheduledPoolWithAMaximumStarves(Scene s) {
        ThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(1, s.workers("worker", STRANDED));
        pool.setMaximumPoolSize(1);
        awaitThenShutDown(pool);
        s.later(pool::shutdownNow);
    }

    public static void boundedQueueStarvesToo(Scene s) {
        ThreadPoolExecutor pool = single(s, "worker", STRANDED, new ArrayBlockingQueue<>(4));
        awaitThenShutDown(pool);
        s.later(pool::shutdownNow);
    }

    public static void shutdownCancelsPeriodicTask(Scene s) {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(1, s.workers("worker", STRANDED));
        pool.submit(() -> pool.scheduleAtFixedRate(Thread::yield, 1, 1, TimeUnit.HOURS).get());
        s.later(pool::shutdown);
    }
}
