/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import standstill.junit.DeadlockCheck;

/** All five overlap, and the innocent one is judged while the leak is there and its own test has not ended. */
@DeadlockCheck(DeadlockCheck.Mode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
class ParallelTest {
    private static final CyclicBarrier ALL_STARTED = new CyclicBarrier(5);
    private static final CountDownLatch LEAKED = new CountDownLatch(1);
    private static final CountDownLatch INNOCENT_RETURNS = new CountDownLatch(1);
    private static final CountDownLatch NEVER_PROVEN = new CountDownLatch(1);

    private final CountDownLatch field = new CountDownLatch(1);

    @BeforeEach
    void meet() throws Exception {
        ALL_STARTED.await();
    }

    @Test
    void leaks() throws Exception {
        Bugs.awaitBlocked(Bugs.leak("leaked"));
        LEAKED.countDown();
        INNOCENT_RETURNS.await();
        Bugs.awaitChecks(2);
    }

    @Test
    void isInnocent() throws Exception {
        LEAKED.await();
        Bugs.start("causes-a-check", NEVER_PROVEN::await);
        INNOCENT_RETURNS.countDown();
    }

    @Test
    void leaksOnAField() {
        Bugs.start("on-field", () -> field.await());
    }

    @Test
    void monitorCycle() {
        Bugs.lockInBothOrders("other-order");
    }

    @Test
    void awaitsAField() throws Exception {
        field.await();
    }
}
