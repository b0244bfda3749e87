/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

/**
 * Stops the main thread beside quiet programs, so that no thread runs. That is no total deadlock while the collector
 * can wake a thread, which it is then seen to do. Once it cannot, every waiter must be reported.
 */
final class Lull {
    /** The ways from an object's collection to a waiter. */
    private enum Escape { FINALIZER, CLEANER, THREAD_FACTORY, JOINED_WORKER }

    /** A check is not total if it meets one of the JDK's threads at work. */
    private static final int CHECKS_PER_ESCAPE = 2;

    /** The collector is free to take the object, but does not in the course of a check. */
    private static Reference<Object> doomed;

    private final Reports reports;
    private final Tally tally;
    private Thread worker;

    Lull(Reports reports, Tally tally) {
        this.reports = reports;
        this.tally = tally;
    }

    void run(List<Long> waiters) {
        tally.add("suspects in a total deadlock", waiters.stream().filter(id -> !reports.isReported(id)).count());
        for (Escape escape : Escape.values()) {
            tryEscape(escape);
        }
        // The end of this worker changes nothing for anybody.
        doomed = new SoftReference<>(idleExecutor(loop -> loop));
        for (int i = 0; !waiters.stream().allMatch(reports::isReported); i++) {
            if (i == Batch.CHECKS_BEFORE_A_MISS) {
                fail("miss: a total deadlock was not found");
                break;
            }
            reports.standStill();
        }
        doomed.clear();
    }

    private void tryEscape(Escape escape) {
        CompletableFuture<Void> bell = new CompletableFuture<>();
        doomed = new SoftReference<>(bait(escape, () -> bell.complete(null)));
        Thread waiter = new Thread(escape == Escape.JOINED_WORKER ? this::joinWorker : bell::join, escape.name());
        waiter.start();
        for (int i = 0; i < CHECKS_PER_ESCAPE; i++) {
            reports.standStill();
        }
        doomed.clear();
        System.gc();
        if (!Batch.await(() -> !waiter.isAlive())) {
            fail("the model is wrong about the " + Program.words(escape));
        } else if (reports.isReported(waiter.getId())) {
            fail("false alarm: a total deadlock was reported, and ended by the " + Program.words(escape));
        }
    }

    private Object bait(Escape escape, Runnable ring) {
        return switch (escape) {
            case FINALIZER -> new Object() {
                @Override
                @SuppressWarnings("deprecation")
                protected void finalize() {
                    ring.run();
                }
            };
            case CLEANER -> {
                Object resource = new Object();
                jdkCleaner().register(resource, ring);
                yield resource;
            }
            case THREAD_FACTORY -> idleExecutor(loop -> () -> {
                loop.run();
                ring.run();
            });
            case JOINED_WORKER -> idleExecutor(loop -> loop);
        };
    }

    /** The JDK's finalizer shuts this kind of executor down. */
    private ExecutorService idleExecutor(UnaryOperator<Runnable> wrap) {
        ExecutorService executor = Executors.newSingleThreadExecutor(loop -> worker = new Thread(wrap.apply(loop)));
        executor.execute(Thread::yield);
        return executor;
    }

    private static Cleaner jdkCleaner() {
        try {
            return (Cleaner) Class.forName("jdk.internal.ref.CleanerFactory").getMethod("cleaner").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private void joinWorker() {
        try {
            worker.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void fail(String fault) {
        System.out.println("FAILED: " + fault);
        tally.add("failures", 1);
    }
}
