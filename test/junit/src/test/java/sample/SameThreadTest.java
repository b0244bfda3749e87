/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import standstill.junit.DeadlockCheck;

@DeadlockCheck(DeadlockCheck.Mode.SAME_THREAD)
class SameThreadTest {
    private static final ThreadLocal<Object> TRANSACTION = new ThreadLocal<>();

    @RegisterExtension
    static final BeforeEachCallback BEGIN = context -> TRANSACTION.set(context.getRequiredTestClass());

    private final CountDownLatch field = new CountDownLatch(1);

    @Test
    void a_hangs() throws Exception {
        field.await();
    }

    @Test
    void b_leaks() {
        Bugs.start("on-field", () -> field.await());
    }

    @Test
    void c_seesWhatACallbackSet() {
        assertFalse(Thread.currentThread().isInterrupted());
        assertSame(SameThreadTest.class, TRANSACTION.get());
    }
}
