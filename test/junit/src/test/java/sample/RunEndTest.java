/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import standstill.junit.DeadlockCheck;

/** Only a method has the extension, so no class is there to fail for a thread that is proven late. */
class RunEndTest {
    private static CountDownLatch latch = new CountDownLatch(1);

    @Test
    @DeadlockCheck
    void a_waitsForAStatic() throws Exception {
        Bugs.awaitBlocked(Bugs.start("on-static", latch::await));
    }

    @Test
    void b_dropsTheStatic() {
        latch = null;
    }
}
