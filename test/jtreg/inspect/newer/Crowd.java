/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.StructuredTaskScope;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;

/** Virtual threads that hang as only they can. JDK 25 runs it from its source, with the preview features. */
public final class Crowd {
    private static final int THREADS = 100_000;
    private static final CountDownLatch KEPT = new CountDownLatch(1);

    private static ExecutorService executor;

    private Crowd() {
    }

    /** A thread is pinned while it runs an initializer. */
    private static final class Pinning {
        static final Object VALUE = new CompletableFuture<>().join();
    }

    private static ThreadFactory named(String name) {
        return Thread.ofVirtual().name(name).factory();
    }

    private static Thread start(String name, Runnable task) {
        Thread thread = named(name).newThread(task);
        thread.start();
        while (thread.getState() != Thread.State.WAITING) {
            Thread.yield();
        }
        return thread;
    }

    private static void inScope(String name, CountDownLatch latch) {
        try (var scope = StructuredTaskScope.open(StructuredTaskScope.Joiner.awaitAll(),
                configuration -> configuration.withThreadFactory(named(name)))) {
            scope.fork(() -> {
                latch.await();
                return null;
            });
            scope.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static void startHangs() {
        start("pinned", () -> System.out.println(Pinning.VALUE));
        start("lost-owner", () -> inScope("lost-subtask", new CountDownLatch(1)));
        start("kept-owner", () -> inScope("kept-subtask", KEPT));
        executor = Executors.newThreadPerTaskExecutor(named("task"));
        executor.submit(() -> LockSupport.park());
        for (int i = 0; i < THREADS; i++) {
            Thread.startVirtualThread(() -> new CompletableFuture<>().join());
        }
        start("last", LockSupport::park);
    }

    public static void main(String[] args) throws Exception {
        startHangs();
        System.out.println("ready");
        System.in.read();
    }
}
