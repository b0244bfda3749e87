/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;

/** The code under test. */
final class Bugs {
    interface Task {
        void run() throws Exception;
    }

    private Bugs() {
    }

    static Thread start(String name, Task task) {
        Thread thread = new Thread(() -> run(task), name);
        thread.start();
        return thread;
    }

    static void run(Task task) {
        try {
            task.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static void awaitLostLatch() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    static void swallowInterrupt() {
        run(Bugs::awaitLostLatch);
        Thread.interrupted();
    }

    static Thread leak(String name) {
        return start(name, Bugs::awaitLostLatch);
    }

    /** Deadlocks the current thread with a new one. */
    static void lockInBothOrders(String name) {
        Object first = new Object();
        Object second = new Object();
        Phaser bothHoldOne = new Phaser(2);
        start(name, () -> lock(second, first, bothHoldOne));
        lock(first, second, bothHoldOne);
    }

    private static void lock(Object outer, Object inner, Phaser between) {
        synchronized (outer) {
            between.arriveAndAwaitAdvance();
            synchronized (inner) {
                throw new IllegalStateException("Both locks were free");
            }
        }
    }

    static void pollUntil(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(1);
        }
    }

    static void awaitBlocked(Thread thread) throws InterruptedException {
        pollUntil(() -> thread.getState() == Thread.State.WAITING);
    }

    /** Waits until the JVM has made this many more checks. */
    static void awaitChecks(int count) throws InterruptedException {
        long goal = checks() + count;
        pollUntil(() -> checks() >= goal);
    }

    private static long checks() {
        try {
            Object status = Class.forName("jdk.internal.deadlock.Detector").getMethod("status").invoke(null);
            return (Long) status.getClass().getMethod("checks").invoke(status);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
