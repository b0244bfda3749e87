/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;

/** Starts threads that hang, and waits for conditions. The test's timeout ends a wait that never does. */
final class Hangs {
    interface Body {
        void run() throws Exception;
    }

    private Hangs() {
    }

    static Thread spawn(String name, Body body) {
        Thread thread = new Thread(mainGroup(), task(body), name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** jtreg runs a test in a group of its own, through which it could interrupt the threads. */
    static ThreadGroup mainGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (!group.getName().equals("main")) {
            group = group.getParent();
        }
        return group;
    }

    static Runnable task(Body body) {
        return () -> {
            try {
                body.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        };
    }

    static void until(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    static Thread waiting(Thread thread) {
        until(() -> thread.getState() == Thread.State.WAITING || thread.getState() == Thread.State.BLOCKED);
        return thread;
    }

    /** Checks until the thread is found. */
    static StuckThread stuck(String name) {
        until(() -> !named(name).isEmpty());
        return named(name).get(0);
    }

    static List<StuckThread> named(String name) {
        return Deadlocks.check().stream().filter(stuck -> stuck.threadName().equals(name)).toList();
    }

    /** Keeps the calling thread running until the test calls {@link Child#proceed}. */
    static void pause() throws IOException {
        System.in.read();
    }
}
