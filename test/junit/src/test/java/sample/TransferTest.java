/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** Passes unless its two transfers overlap. It is for jdeadlock confirm, and does not use the extension. */
class TransferTest {
    private final int[] savings = {100};
    private final int[] checking = {100};

    private static void transfer(int[] from, int[] to) {
        synchronized (from) {
            synchronized (to) {
                from[0]--;
                to[0]++;
            }
        }
    }

    @Test
    void transfersBothWays() throws InterruptedException {
        Thread payer = new Thread(() -> transfer(savings, checking), "payer");
        payer.start();
        for (int millis = 0; millis < 300 && payer.isAlive(); millis++) {
            LockSupport.parkNanos(1_000_000);
        }
        transfer(checking, savings);
        payer.join();
        assertEquals(100, savings[0]);
    }
}
