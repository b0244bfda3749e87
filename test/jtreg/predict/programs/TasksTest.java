/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Programs with executors and futures, whose tasks are units of their own
 * @library /lib
 * @build standstill.* Judge TasksTest
 * @run driver Judge TasksTest
 */

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

public class TasksTest {
    private static final ThreadFactory DAEMONS = code -> {
        Thread thread = new Thread(code);
        thread.setDaemon(true);
        return thread;
    };
    private static final ExecutorService POOL = Executors.newCachedThreadPool(DAEMONS);

    private static void submitInTurn(ExecutorService pool, Turns.Body first, Turns.Body second) throws Exception {
        Turns turns = new Turns();
        Future<?> one = pool.submit(turns.next(first));
        Future<?> other = pool.submit(turns.next(second));
        one.get();
        other.get();
        pool.shutdown();
    }

    /** The pool starts a second worker only when its queue is full. */
    public static void riskyTwoTasksOnOneWorkerOfALargerPool() throws Exception {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 4, 1, TimeUnit.HOURS, new LinkedBlockingQueue<>(2));
        Pair pair = new Pair();
        submitInTurn(pool, () -> pair.forth(), () -> pair.back()); // holds, wants
        if (pool.getLargestPoolSize() != 1) {
            throw new AssertionError("the tasks were to share a worker");
        }
    }

    public static void safeSingleThreadExecutor() throws Exception {
        Pair pair = new Pair();
        submitInTurn(Executors.newSingleThreadExecutor(), pair::forth, pair::back);
    }

    public static void riskyScheduledPool() throws Exception {
        Pair pair = new Pair();
        submitInTurn(Executors.newScheduledThreadPool(2), () -> pair.forth(), () -> pair.back()); // holds, wants
    }

    public static void safeBeforeSchedulingAndAfterGet() throws Exception {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(2, DAEMONS);
        pool.submit(() -> { }).get();
        pool.submit(() -> { }).get();
        Pair pair = new Pair();
        pair.forth();
        pool.schedule(pair::back, 1, TimeUnit.MILLISECONDS).get();
        pair.forth();
    }

    public static void riskyForkJoinPool() throws Exception {
        Pair pair = new Pair();
        submitInTurn(new ForkJoinPool(2), () -> pair.forth(), () -> pair.back()); // holds, wants
    }

    public static void safeForkAndJoin() throws Exception {
        Pair pair = new Pair();
        new ForkJoinPool(2).submit(() -> {
            pair.forth();
            ForkJoinTask.adapt(pair::back).fork().join();
            pair.forth();
        }).get();
    }

    public static void safeGetBetweenTasks() throws Exception {
        Pair pair = new Pair();
        POOL.submit(pair::forth).get();
        POOL.submit(pair::back).get(1, TimeUnit.HOURS);
        pair.forth();
    }

    public static void safeAfterTermination() throws Exception {
        Pair pair = new Pair();
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.execute(pair::forth);
        pool.shutdown();
        pool.awaitTermination(1, TimeUnit.HOURS);
        pair.back();
    }

    public static void riskyMonitorHeldDuringGet() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            synchronized (pair.a) { // holds
                Future<?> task = POOL.submit(() -> Turns.nest(pair.b)); // wants
                task.get(); // wants
            }
        }, () -> pair.back()); // holds, wants
    }

    public static void safeStagesOfOneChain() {
        Pair pair = new Pair();
        CompletableFuture.runAsync(pair::forth, POOL).thenRunAsync(pair::back, POOL).thenRun(pair::forth).join();
        pair.back();
    }

    /** Returns a future that another thread has completed, which no recorded event tells this one. */
    private static CompletableFuture<?> happensToBeComplete() {
        CompletableFuture<?> source = CompletableFuture.runAsync(() -> { }, POOL);
        standstill.Await.until("completion", () -> source.toString().contains("Completed"));
        return source;
    }

    public static void riskyStageThatItsMakerHappenedToRun() {
        Pair pair = new Pair();
        happensToBeComplete().thenRun(() -> pair.forth()); // holds, wants
        pair.back(); // holds, wants
    }

    public static void riskyHandlerThatItsMakerHappenedToRun() {
        Pair pair = new Pair();
        happensToBeComplete().whenComplete((value, failure) -> pair.forth()); // holds, wants
        pair.back(); // holds, wants
    }

    public static void safeStageOfASourceThatWasAwaited() {
        Pair pair = new Pair();
        CompletableFuture<?> source = happensToBeComplete();
        CompletableFuture.allOf(source).join();
        source.thenRun(pair::forth);
        CompletableFuture.completedFuture(null).thenRun(pair::forth);
        pair.back();
    }

    public static void safeStageRunByChanceAndThenAwaited() {
        Pair pair = new Pair();
        happensToBeComplete().thenRun(pair::forth).thenCompose(done -> happensToBeComplete()).join();
        pair.back();
    }

    public static void riskySiblingStages() {
        Pair pair = new Pair();
        Turns turns = new Turns();
        CompletableFuture<?> source = CompletableFuture.runAsync(() -> { }, POOL);
        CompletableFuture.allOf(source.thenRunAsync(turns.next(() -> pair.forth()), POOL), // holds, wants
                source.thenRunAsync(turns.next(() -> pair.back()), POOL)).join(); // holds, wants
    }

    public static void safeAfterAllOf() {
        Pair pair = new Pair();
        CompletableFuture.allOf(CompletableFuture.runAsync(pair::forth, POOL),
                CompletableFuture.runAsync(pair::forth, POOL)).thenRunAsync(pair::back, POOL).join();
    }

    public static void safeAfterCompose() {
        Pair pair = new Pair();
        CompletableFuture.runAsync(() -> { }, POOL).thenCompose(none -> CompletableFuture.runAsync(pair::forth, POOL))
                .thenRunAsync(pair::back, POOL).join();
    }

    public static void safeCompletedByHand() throws Exception {
        Pair pair = new Pair();
        CompletableFuture<String> promise = new CompletableFuture<>();
        Turns.together(() -> {
            promise.join();
            pair.back();
        }, () -> {
            pair.forth();
            promise.complete("done");
        });
    }
}
