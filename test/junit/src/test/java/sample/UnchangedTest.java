/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Passes without the extension, and so must pass when auto-detection adds it. */
class UnchangedTest {
    private static final String JUNITS_OWN = "junit-jupiter-timeout-watcher";
    private static final Thread INITIALIZER = Thread.currentThread();
    private static final ThreadLocal<String> LOCAL = new ThreadLocal<>();
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static final CountDownLatch END = new CountDownLatch(1);

    static {
        LOCAL.set("initialized");
    }

    @RegisterExtension
    static final BeforeAllCallback LOCKER = context -> LOCK.lock();

    @RegisterExtension
    static final AfterTestExecutionCallback INSPECTOR = context -> {
        assertEquals(context.getDisplayName().contains("Interrupted"), Thread.interrupted());
        assertEquals(context.getDisplayName().contains("Renames"), INITIALIZER.getName().equals("renamed"));
        INITIALIZER.setName("main");
    };

    private final Thread constructor = Thread.currentThread();

    @AfterAll
    static void end() {
        END.countDown();
        LOCK.unlock();
    }

    @Test
    void a_isOnJUnitsThread() {
        assertEquals("main", Thread.currentThread().getName());
        assertSame(INITIALIZER, Thread.currentThread());
        assertSame(INITIALIZER, constructor);
        assertEquals("initialized", LOCAL.get());
        assertSame(getClass().getClassLoader(), Thread.currentThread().getContextClassLoader());
        assertTrue(LOCK.isHeldByCurrentThread());
    }

    @Test
    void b_hasNoStrangerInItsGroup() {
        Thread[] threads = new Thread[Thread.activeCount() + 10];
        assertFalse(Arrays.stream(threads, 0, Thread.enumerate(threads))
                .map(Thread::getName).anyMatch(name -> name.startsWith("junit-") && !name.equals(JUNITS_OWN)));
    }

    @Test
    void c_endsInterrupted() {
        Thread.currentThread().interrupt();
    }

    @Test
    void d_justRenamesItsThread() {
        Thread.currentThread().setName("renamed");
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void e_hasATimeout() {
        a_isOnJUnitsThread();
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void f_hasATimeoutThread() {
        assertTrue(Thread.currentThread().getName().startsWith("junit-timeout-thread-"));
    }

    @TestFactory
    Stream<DynamicTest> g_dynamic() {
        return Stream.of(dynamicTest("is on JUnit's thread", this::a_isOnJUnitsThread));
    }

    /** The seventh check comes well after the grace of a test that has no active thread. */
    @Test
    void h_getsALateInterrupt() {
        Bugs.start("interrupter", () -> {
            Bugs.awaitChecks(7);
            INITIALIZER.interrupt();
        });
        assertThrows(InterruptedException.class, Bugs::awaitLostLatch);
    }

    @Test
    void i_overridesAThreadsId() {
        new Thread(() -> Bugs.run(END::await)) {
            @Override
            public long getId() {
                return 0;
            }
        }.start();
    }
}
