/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static scenes.Threads.blocked;
import static scenes.Threads.enter;
import static scenes.Threads.pause;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import scenes.Body;
import scenes.Threads;
import standstill.Await;

/** A program to examine from outside: one thread of each verdict, and an idle worker. */
public final class Patient {
    private static final Holder PENDING = new Holder();
    private static final Object MONITOR = new Object();
    private static final ExecutorService POOL = Executors.newFixedThreadPool(1, task -> new Thread(task, "idle"));
    private static final ExecutorService REQUESTS = Executors.newFixedThreadPool(1, t -> new Thread(t, "hopeful"));
    private static volatile Thread kept;

    private Patient() {
    }

    private static final class Holder {
        final CountDownLatch reply = new CountDownLatch(1);
    }

    public static void main(String[] args) throws Exception {
        // A slow get() would earn main a hint.
        Await.until("the pool's task", POOL.submit(() -> 1)::isDone);
        waiting(start("lost", Threads::hang));
        kept = waiting(start("forsaken", Threads::hang));
        REQUESTS.submit(Body.asRunnable(PENDING.reply::await));
        Await.until("the request to wait", () -> Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("hopeful") && thread.getState() == Thread.State.WAITING));
        synchronized (MONITOR) {
            blocked(start("entering", () -> enter(MONITOR)));
            Await.asleep("lost", "forsaken", "hopeful", "entering");
            System.out.println("ready");
            pause();
        }
        Runtime.getRuntime().halt(0);
    }
}
