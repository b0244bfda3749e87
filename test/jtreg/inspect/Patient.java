/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static scenes.Threads.blocked;
import static scenes.Threads.enter;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import scenes.Body;
import scenes.Threads;
import standstill.Await;
import standstill.Jvm;
import standstill.Stock;

/** A small service with hangs of several kinds. It prints "ready" when they have all begun. */
public final class Patient {
    static final String SECRET = "password-" + "hunter".repeat(2);

    private static final CountDownLatch REPLY = new CountDownLatch(1);
    private static final Map<String, Object> PENDING = new HashMap<>();
    private static final ReentrantLock LEAKED = new ReentrantLock();

    private Patient() {
    }

    private static ExecutorService pool(String name) {
        ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, name));
        PENDING.put(SECRET + name, pool);
        return pool;
    }

    private static void startHangs() throws Exception {
        waiting(start("lost <b evil> \"\n\u00e4\u4e16", Threads::hang));
        waiting(start("parked", LockSupport::park));
        Body gate = Threads.gate(2);
        Object left = new Object();
        Object right = new Object();
        Thread one = start("left", () -> enter(left, () -> crossTo(right, gate)));
        blocked(start("right", () -> enter(right, () -> crossTo(left, gate))));
        blocked(one);

        pool("idle").submit(() -> LEAKED.lock()).get();
        waiting(start("locker", LEAKED::lock));
        pool("request").execute(Body.asRunnable(() -> REPLY.await()));
        Await.until("the request", () -> Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("request") && thread.getState() == Thread.State.WAITING));
    }

    private static void crossTo(Object monitor, Body gate) throws Exception {
        gate.run();
        enter(monitor);
    }

    public static void main(String[] args) throws Exception {
        startHangs();
        System.out.println("ready");
        Threads.pause();
        List<long[]> hoard = new ArrayList<>();
        while (hoard.add(new long[1 << 20])) {
            Thread.yield();
        }
    }

    static Jvm launch(String... options) throws IOException {
        Jvm jvm = Jvm.of(Stock.JDK_17, Stream.concat(Stream.of(options), Stream.of("Patient")).toArray(String[]::new));
        jvm.awaitOutput("ready");
        return jvm;
    }
}
