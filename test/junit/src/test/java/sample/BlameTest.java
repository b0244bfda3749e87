/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import standstill.junit.DeadlockCheck;

/** Threads that outlive the test that started them. */
@DeadlockCheck
class BlameTest {
    private static final ExecutorService POOL = Executors.newFixedThreadPool(1, task -> new Thread(task, "shared"));
    private static final AtomicBoolean GO = new AtomicBoolean();
    private static Thread kept;

    @Test
    void a_strandsAThread() {
        kept = Bugs.leak("stranded-then-dead");
    }

    @Test
    void b_dropsTheStrandedThread() throws Exception {
        kept = null;
        assertEquals(1, POOL.submit(() -> 1).get());
    }

    @Test
    void c_blocksTheSharedWorker() throws Exception {
        CompletableFuture<Thread> worker = new CompletableFuture<>();
        POOL.execute(() -> {
            worker.complete(Thread.currentThread());
            new CompletableFuture<>().join();
        });
        Bugs.awaitBlocked(worker.get());
    }

    @Test
    void d_startsALateThread() {
        kept = Bugs.start("late", () -> {
            Bugs.pollUntil(GO::get);
            Bugs.awaitLostLatch();
        });
    }

    @Test
    void e_runsWhileItBlocks() throws Exception {
        GO.set(true);
        Bugs.awaitBlocked(kept);
        Bugs.start("bystander", () -> { }).join();
    }
}
