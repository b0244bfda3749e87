/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.function.BooleanSupplier;

/** Waits for conditions. The caller sleeps between polls, so the detector counts it as running. */
public final class Await {
    private static final double PATIENCE_NANOS =
            60e9 * Double.parseDouble(System.getProperty("test.timeout.factor", "1"));

    private Await() {
    }

    /** Returns once the condition holds, or fails with the description after a minute times jtreg's factor. */
    public static void until(String description, BooleanSupplier condition) {
        long start = System.nanoTime();
        for (long pause = 1; !condition.getAsBoolean(); pause = Math.min(pause + 1, 20)) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new AssertionError("gave up waiting for " + description);
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                throw new AssertionError("interrupted while waiting for " + description, e);
            }
        }
    }
}
