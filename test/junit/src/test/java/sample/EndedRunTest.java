/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import org.junit.jupiter.api.Test;
import standstill.junit.DeadlockCheck;

/** Blocks JUnit's own thread for good. The JVM is halted once the watchdog has tried to interrupt that thread. */
@DeadlockCheck(DeadlockCheck.Mode.SAME_THREAD)
class BlockedRunTest {
    @Test
    void monitorCycle() {
        Thread test = Thread.currentThread();
        Bugs.start("halter", () -> {
            Bugs.pollUntil(test::isInterrupted);
            Runtime.getRuntime().halt(1);
        });
        Bugs.lockInBothOrders("other-order");
    }
}
