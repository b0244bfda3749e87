/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import standstill.Await;

/** Small steps that put threads into known states. None of them keeps a reference. */
public final class Threads {
    private Threads() {
    }

    public static Thread start(String name, Body body) {
        Thread thread = new Thread(Body.asRunnable(body), name);
        thread.start();
        return thread;
    }

    /** Returns the thread once it is in an untimed wait or park. */
    public static Thread waiting(Thread thread) {
        return inState(thread, Thread.State.WAITING);
    }

    /** Returns the thread once it is blocked on a monitor. */
    public static Thread blocked(Thread thread) {
        return inState(thread, Thread.State.BLOCKED);
    }

    public static Thread ended(Thread thread) {
        return inState(thread, Thread.State.TERMINATED);
    }

    public static Thread inState(Thread thread, Thread.State state) {
        Await.until(thread.getName() + " to be " + state, () -> thread.getState() == state);
        return thread;
    }

    /** Returns a barrier whose parties count as running while they wait. */
    public static Body gate(int parties) {
        AtomicInteger arrived = new AtomicInteger();
        return () -> {
            arrived.incrementAndGet();
            Await.until("the other parties", () -> arrived.get() >= parties);
        };
    }

    public static void enter(Object monitor, Body inside) throws Exception {
        synchronized (monitor) {
            inside.run();
        }
    }

    public static void enter(Object monitor) throws Exception {
        enter(monitor, Thread::yield);
    }

    public static void waitOn(Object monitor) throws Exception {
        enter(monitor, monitor::wait);
    }

    public static void notifyOn(Object monitor) throws Exception {
        enter(monitor, monitor::notifyAll);
    }

    /** Waits for a latch that nobody else has. */
    public static void hang() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    /** Runs, as far as the detector can tell, until the test calls {@link Jvm#proceed}. */
    public static void pause() throws IOException {
        if (System.in.read() < 0) {
            Runtime.getRuntime().halt(1);
        }
    }
}
