/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Tests that overlap on JUnit's own workers. */
@Execution(ExecutionMode.CONCURRENT)
class DefaultParallelTest {
    private static final Object LOCK = new Object();
    private static final CountDownLatch LOCKED = new CountDownLatch(1);

    private Thread worker;

    @RegisterExtension
    final BeforeEachCallback witness = context -> worker = Thread.currentThread();

    @Test
    void staysOnItsWorker() {
        assertSame(worker, Thread.currentThread());
    }

    @Test
    void hangsWithALock() throws Exception {
        synchronized (LOCK) {
            LOCKED.countDown();
            Bugs.awaitLostLatch();
        }
    }

    /** No interrupt can end this wait, but one for the other test does. */
    @Test
    void waitsBehindTheHang() throws Exception {
        LOCKED.await();
        synchronized (LOCK) {
            staysOnItsWorker();
        }
    }

    @Test
    void leaks() {
        Bugs.leak("overlapping");
    }
}
