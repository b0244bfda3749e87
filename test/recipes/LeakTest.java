/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/** Passes, and leaves a thread behind. Surefire runs it with no framework. */
public class LeakTest {
    public void testLeaks() {
        Thread thread = new Thread(Service::loseFuture);
        thread.start();
        while (thread.getState() != Thread.State.WAITING) {
            Thread.yield();
        }
    }
}
