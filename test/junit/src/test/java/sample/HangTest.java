/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import standstill.junit.DeadlockCheck;

@DeadlockCheck(DeadlockCheck.Mode.SEPARATE_THREAD)
class HangTest {
    private static final AtomicInteger CLEAN_UPS = new AtomicInteger();
    private static final ReentrantLock LOCK = new ReentrantLock();

    private final CountDownLatch field = new CountDownLatch(1);
    private final ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "only-worker"));

    static final class Parent {
        static {
            try {
                Bugs.start("needs-class", Parent::touch).join();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        static void touch() {
        }
    }

    @AfterEach
    void cleanUp() {
        pool.shutdownNow();
        CLEAN_UPS.incrementAndGet();
    }

    @Test
    void a_awaitsALostLatch() throws Exception {
        LOCK.lock();
        try {
            Bugs.awaitLostLatch();
        } finally {
            LOCK.unlock();
        }
    }

    @Test
    void b_awaitsAField() throws Exception {
        field.await();
    }

    @Test
    void c_monitorCycle() {
        Bugs.lockInBothOrders("other-order");
    }

    @Test
    void d_joinsALostFuture() {
        new CompletableFuture<>().join();
    }

    @Test
    void e_starvesItsPool() throws Exception {
        pool.submit(() -> pool.submit(() -> 1).get()).get();
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void f_hangsUnderATimeout() throws Exception {
        field.await();
    }

    @Test
    void g_initializesAClass() {
        Parent.touch();
    }

    @Test
    void h_everyHangWasCleanedUp() throws Exception {
        assertEquals(7, CLEAN_UPS.get());
        assertTrue(LOCK.tryLock(1, TimeUnit.MINUTES));
        LOCK.unlock();
    }
}
