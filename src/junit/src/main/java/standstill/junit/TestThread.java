/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs one call after another on the same thread, and takes a new thread when the last call has not returned. */
final class TestThread {
    private static final String NAME = "junit-test-";
    private static final AtomicInteger COUNT = new AtomicInteger();

    /** The idle wait is timed, so that it is never reported. */
    private static final long IDLE_MILLIS = 60_000;

    /** A thread-local mark would leave an entry on each thread that asks for it. */
    private static final class Runner extends Thread {
        Runner(ThreadGroup group, Runnable task) {
            super(group, task, NAME + COUNT.incrementAndGet());
        }
    }

    private final String group;
    private final Ledger ledger;

    /** The thread that gets the next call, or 0. Any other ends when its call returns. */
    private long id;
    private Call<?> next;
    private boolean busy;

    /** The threads go into a new group of the given name, or into the caller's group if it is null. */
    TestThread(String group, Ledger ledger) {
        this.group = group;
        this.ledger = ledger;
    }

    static boolean isCurrent() {
        return Thread.currentThread() instanceof Runner;
    }

    /** Hands a call over, and returns the id of the thread that runs it. */
    synchronized long start(Call<?> call) {
        if (id == 0 || busy) {
            Thread thread = new Runner(group == null ? null : new ThreadGroup(group), this::serve);
            ledger.exempt(thread.getId());
            thread.start();
            id = thread.getId();
        }
        next = call;
        busy = true;
        notifyAll();
        return id;
    }

    /** Ends an idle thread and waits for that, because its locks and thread-local values count until then. */
    void stop(Duration patience) {
        long idle;
        synchronized (this) {
            idle = busy ? 0 : id;
            id = 0;
            notifyAll();
        }
        long deadline = System.nanoTime() + patience.toNanos();
        while (idle != 0 && Threads.stateOf(idle) != Thread.State.TERMINATED && System.nanoTime() - deadline < 0) {
            Threads.pause(1);
        }
    }

    private void serve() {
        for (Call<?> call = take(); call != null; call = take()) {
            call.run();
            synchronized (this) {
                busy &= id != Thread.currentThread().getId();
            }
            call.signalReturn();
        }
    }

    private synchronized Call<?> take() {
        while (id == Thread.currentThread().getId()) {
            if (next != null) {
                Call<?> call = next;
                next = null;
                return call;
            }
            try {
                wait(IDLE_MILLIS);
            } catch (InterruptedException late) {
                continue;  // It was meant for a call that has returned.
            }
        }
        return null;
    }
}
