/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import standstill.junit.DeadlockCheck;
import standstill.junit.DeadlockExtension;

/** The hangs after which the run goes on, in the default mode. */
@ExtendWith({DefaultHangTest.Mover.class, DeadlockExtension.class})
class DefaultHangTest {
    private static final AtomicInteger CLEAN_UPS = new AtomicInteger();
    private static final ReentrantLock LOCK = new ReentrantLock();

    private final CountDownLatch field = new CountDownLatch(1);
    private final ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "only-worker"));

    /** Runs a test on another thread and waits for it, as the extensions for user interfaces do. */
    static class Mover implements InvocationInterceptor {
        @Override
        public void interceptTestMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
                ExtensionContext context) throws Throwable {
            if (!method.getExecutable().getName().contains("Moved")) {
                invocation.proceed();
                return;
            }
            Bugs.start("moved", () -> {
                try {
                    invocation.proceed();
                } catch (Throwable e) {
                    throw new IllegalStateException(e);
                }
            }).join();
        }
    }

    @AfterEach
    void cleanUp() {
        pool.shutdownNow();
        assertFalse(Thread.currentThread().isInterrupted());
        CLEAN_UPS.incrementAndGet();
    }

    @Test
    @DeadlockCheck
    void a_awaitsAField() throws Exception {
        field.await();
    }

    @Test
    void b_starvesItsPool() throws Exception {
        pool.submit(() -> pool.submit(() -> 1).get()).get();
    }

    @Test
    void c_swallowsTwoInterrupts() {
        Bugs.swallowInterrupt();
        Bugs.swallowInterrupt();
    }

    @Test
    void d_keepsTheInterrupt() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park(field);
        }
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void e_hangsUnderATimeout() throws Exception {
        field.await();
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS, threadMode = ThreadMode.SEPARATE_THREAD)
    void f_hangsOnATimeoutThread() throws Exception {
        Bugs.awaitLostLatch();
    }

    @Test
    @Timeout(value = 2, threadMode = ThreadMode.SEPARATE_THREAD)
    void g_isAbandonedByItsTimeout() {
        Bugs.lockInBothOrders("other-order");
    }

    @Test
    void h_isMovedAndCannotBeFreed() {
        Bugs.lockInBothOrders("other-order");
    }

    @Test
    void i_joinsALostFuture() {
        LOCK.lock();
        try {
            new CompletableFuture<>().join();
        } finally {
            LOCK.unlock();
        }
    }

    @Test
    void j_upgradesAReadLock() {
        ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        lock.readLock().lock();
        lock.writeLock().lock();
    }

    @Test
    void k_wantsTheMonitorOfAStuckThread() throws Exception {
        Object monitor = new Object();
        Bugs.awaitBlocked(Bugs.start("owner", () -> {
            synchronized (monitor) {
                Bugs.awaitLostLatch();
            }
        }));
        synchronized (monitor) {
            monitor.notifyAll();
        }
    }

    @Test
    void l_everyHangWasCleanedUp() {
        assertEquals(11, CLEAN_UPS.get());
        assertFalse(LOCK.isLocked());
    }
}
