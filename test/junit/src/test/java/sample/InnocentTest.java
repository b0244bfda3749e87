/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import standstill.junit.DeadlockCheck;

/** Waits that look like hangs or leaks, and what must stay as it is without the extension. */
@DeadlockCheck
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class InnocentTest {
    private final ExecutorService shared = Executors.newFixedThreadPool(1);
    private final ThreadLocal<String> local = new ThreadLocal<>();
    private Thread server;
    private ClassLoader loader;

    @BeforeAll
    void startServer() throws Exception {
        server = Bugs.leak("ended-by-interrupt");
        Bugs.awaitBlocked(server);
        local.set("set up");
        loader = new ClassLoader(getClass().getClassLoader()) { };
        Thread.currentThread().setContextClassLoader(loader);
    }

    @AfterAll
    void stopServer() {
        Thread.currentThread().setContextClassLoader(loader.getParent());
        server.interrupt();
        shared.shutdown();
    }

    @Test
    void a_usesASharedPool() throws Exception {
        assertEquals(1, shared.submit(() -> 1).get());
    }

    @Test
    void b_waitsThroughChecks() throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        Bugs.start("slow", () -> {
            Bugs.awaitChecks(2);
            done.countDown();
        });
        done.await();
    }

    @Test
    void c_isInterruptedAfterACheck() {
        Thread test = Thread.currentThread();
        Bugs.start("interrupter", () -> {
            Bugs.awaitChecks(1);
            test.interrupt();
        });
        assertThrows(InterruptedException.class, Bugs::awaitLostLatch);
    }

    @Test
    void d_seesItsSetUp() {
        assertEquals("set up", local.get());
        assertSame(loader, Thread.currentThread().getContextClassLoader());
    }

    @Test
    @Timeout(value = 100, unit = TimeUnit.MILLISECONDS)
    void e_timesOut() throws Exception {
        Thread.sleep(TimeUnit.DAYS.toMillis(1));
    }

    @Test
    void f_isAborted() {
        assumeTrue(server == null);
    }

    Stream<Arguments> onePool() {
        ExecutorService pool = Executors.newFixedThreadPool(1);
        return Stream.of(Arguments.of(pool, false), Arguments.of(pool, true));
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("onePool")
    void g_sharesAnArgument(ExecutorService pool, boolean isLast) throws Exception {
        assertEquals(1, pool.submit(() -> 1).get());
        if (isLast) {
            pool.shutdown();
        }
    }
}
