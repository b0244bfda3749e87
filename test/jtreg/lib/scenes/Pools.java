/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Fate.DEAD;
import static scenes.Fate.RUNS;
import static scenes.Fate.STRANDED;
import static scenes.Fate.WAKES;
import static scenes.Threads.gate;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Executors: stuck tasks, starvation, and idle workers. */
public final class Pools {
    private Pools() {
    }

    private static ExecutorService fixed(Scene s, String name, Fate... fates) {
        return Executors.newFixedThreadPool(fates.length, s.workers(name, fates));
    }

    private static void execute(ExecutorService pool, Body task) {
        pool.execute(Body.asRunnable(task));
    }

    public static void neverShutDown(Scene s) {
        ExecutorService pool = fixed(s, "worker", DEAD, DEAD);
        execute(pool, Thread::yield);
        execute(pool, Thread::yield);
        Executors.newScheduledThreadPool(1, s.workers("timer", DEAD)).schedule(() -> 1, 1, TimeUnit.MILLISECONDS);
    }

    public static void stuckWorkerBesideIdleWorker(Scene s) {
        ExecutorService pool = fixed(s, "worker", STRANDED, WAKES);
        execute(pool, new CompletableFuture<>()::get);
        execute(pool, Thread::yield);
        s.later(pool::shutdownNow);
    }

    public static void submitterKeepsTheFuture(Scene s) {
        ExecutorService pool = fixed(s, "worker", STRANDED);
        Future<?> future = pool.submit(Body.asRunnable(new CountDownLatch(1)::await));
        pool.shutdown();
        s.later(() -> future.cancel(true));
    }

    public static void poolNeverUnparksItsWorker(Scene s) {
        ExecutorService pool = fixed(s, "worker", STRANDED, STRANDED);
        execute(pool, Pools::parkUntilInterrupted);
        s.keep(pool.submit(Pools::parkUntilInterrupted));
        s.later(pool::shutdownNow);
    }

    public static void parkedWorkerHasToldOfItself(Scene s) {
        ExecutorService pool = fixed(s, "worker", WAKES);
        execute(pool, () -> {
            Thread worker = Thread.currentThread();
            s.later(() -> LockSupport.unpark(worker));
            while (!s.isReleased()) {
                LockSupport.park();
            }
        });
        s.later(pool::shutdown);
    }

    private static void parkUntilInterrupted() {
        while (!Thread.interrupted()) {
            LockSupport.park();
        }
    }

    public static void starvedByOwnSubtasks(Scene s) {
        ExecutorService pool = fixed(s, "worker", STRANDED, STRANDED);
        Body gate = gate(2);
        execute(pool, () -> {
            gate.run();
            pool.submit(() -> 1).get();
        });
        execute(pool, () -> {
            gate.run();
            CompletableFuture.supplyAsync(() -> 1, pool).get();
        });
        s.later(pool::shutdownNow);
    }

    public static void starvedByEachOther(Scene s) {
        List<ExecutorService> pools = List.of(fixed(s, "left", STRANDED), fixed(s, "right", STRANDED));
        Body gate = gate(2);
        for (int i = 0; i < 2; i++) {
            ExecutorService other = pools.get(1 - i);
            execute(pools.get(i), () -> {
                gate.run();
                other.submit(() -> 1).get();
            });
        }
        s.later(() -> pools.forEach(ExecutorService::shutdownNow));
    }

    /** No interrupt helps, but shutdownNow hands out the queued task. */
    public static void starvedUntilQueueIsDrained(Scene s) {
        ExecutorService pool = fixed(s, "worker", STRANDED);
        execute(pool, () -> CompletableFuture.supplyAsync(() -> 1, pool).join());
        s.later(() -> pool.shutdownNow().forEach(Runnable::run));
    }

    public static void busyWorkerWillRunTheSubtask(Scene s) {
        ExecutorService pool = fixed(s, "worker", RUNS, WAKES);
        execute(pool, s::hold);
        executeNested(pool);
    }

    public static void suspectWorkerWillRunTheSubtask(Scene s) {
        ExecutorService pool = fixed(s, "worker", WAKES, WAKES);
        Semaphore permit = new Semaphore(0);
        execute(pool, permit::acquire);
        executeNested(pool);
        s.later(permit::release);
    }

    private static void executeNested(ExecutorService pool) {
        execute(pool, () -> {
            pool.submit(() -> 1).get();
            pool.shutdown();
        });
    }

    public static void poolGrowsWhenItsQueueIsFull(Scene s) {
        ExecutorService pool = new ThreadPoolExecutor(1, 2, 1, TimeUnit.HOURS, new ArrayBlockingQueue<>(1),
                s.workers("worker", WAKES));
        executeNested(pool);
        s.later(() -> execute(pool, Thread::yield));
    }

    public static void queueIsSharedWithTheApplication(Scene s) {
        BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
        executeNested(new ThreadPoolExecutor(1, 1, 1, TimeUnit.HOURS, queue, s.workers("worker", WAKES)));
        s.later(() -> queue.take().run());
    }

    public static void taskDiscardedByPolicy(Scene s) {
        ExecutorService pool = new ThreadPoolExecutor(0, 1, 1, TimeUnit.MILLISECONDS, new SynchronousQueue<>(),
                s.workers("worker"), new ThreadPoolExecutor.DiscardPolicy());
        execute(s.keep(pool), s::hold);
        s.dead("waiter", pool.submit(() -> 1)::get);
    }

    public static void scheduledTaskWillSignal(Scene s) {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(2, s.workers("timer", WAKES, WAKES));
        CountDownLatch latch = HiddenWakers.waiter(s);
        pool.execute(Thread::yield);
        pool.scheduleWithFixedDelay(() -> {
            if (s.isReleased()) {
                latch.countDown();
                pool.shutdown();
            }
        }, 0, 50, TimeUnit.MILLISECONDS);
    }

    public static void forkJoinWorkerJoinsLostFuture(Scene s) {
        s.keep(forkJoinPool(s, 1, Fate.STUCK)).execute(() -> new CompletableFuture<>().join());
    }

    /** Only the last worker to become idle has a timeout. */
    public static void idleForkJoinWorkers(Scene s) throws Exception {
        ForkJoinPool pool = forkJoinPool(s, 2, WAKES);
        Body gate = gate(3);
        execute(pool, gate);
        execute(pool, gate);
        gate.run();
        s.later(pool::shutdown);
    }

    /** The first worker has the fate. Any others have no role, so they must not be reported. */
    private static ForkJoinPool forkJoinPool(Scene s, int parallelism, Fate fate) {
        AtomicBoolean first = new AtomicBoolean(true);
        return new ForkJoinPool(parallelism, pool -> {
            ForkJoinWorkerThread worker = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
            return first.getAndSet(false) ? s.cast(fate, worker) : worker;
        }, null, false, 0, Integer.MAX_VALUE, 1, null, 1, TimeUnit.DAYS);
    }
}
