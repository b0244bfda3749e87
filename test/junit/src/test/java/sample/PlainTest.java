/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** Names no extension, so only auto-detection checks it. */
class PlainTest {
    @Test
    void a_leaks() {
        assertTrue(Bugs.leak("plain").isAlive());
    }

    @Test
    void b_passes() throws Exception {
        Bugs.start("joined", () -> { }).join();
    }
}
