/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import standstill.Await;

/** A daemon thread that runs a body, and what became of that. It holds neither the thread nor the body. */
final class Patient {
    interface Body {
        void run() throws Exception;
    }

    final String name;
    final long id;
    private volatile boolean isDone;
    private volatile Throwable failure;

    Patient(String name, Body body) {
        this.name = name;
        Thread thread = new Thread(() -> {
            try {
                body.run();
            } catch (Throwable e) {
                failure = e;
            }
            isDone = true;
        }, name);
        thread.setDaemon(true);
        thread.start();
        id = thread.getId();
    }

    /** Returns when the thread has begun to wait, or has ended. */
    Patient waiting() {
        Await.until(name + " to wait", () -> isDone || state() == Thread.State.WAITING
                || state() == Thread.State.BLOCKED);
        Await.asleep(name);
        return this;
    }

    Thread.State state() {
        var info = ManagementFactory.getThreadMXBean().getThreadInfo(id);
        return info == null ? Thread.State.TERMINATED : info.getThreadState();
    }

    boolean isDone() {
        return isDone;
    }

    /** Waits for the body to end, and returns what it has thrown, or null. */
    Throwable result() {
        Await.until(name + " to end", () -> isDone);
        return failure;
    }

    void expectReturn() {
        if (result() != null) {
            throw new AssertionError(name + " has failed", failure);
        }
    }

    void expectThrow(Class<? extends Exception> type) {
        if (!type.isInstance(result())) {
            throw new AssertionError(name + " has not thrown " + type, failure);
        }
    }

    static void check(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation);
        }
    }

    static void holding(Lock lock, Body body) throws Exception {
        lock.lock();
        try {
            body.run();
        } finally {
            lock.unlock();
        }
    }

    static void joinLostFuture() {
        new CompletableFuture<>().join();
    }
}
