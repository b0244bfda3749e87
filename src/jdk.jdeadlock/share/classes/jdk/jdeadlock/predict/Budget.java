/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict;

/** Work that may still be done. It counts steps, not time, so that a trace always gets the same answer. */
public class Budget {
    private long left;

    public Budget(long steps) {
        left = steps;
    }

    public void spend(long steps) {
        left -= steps;
    }

    public long left() {
        return left;
    }

    public boolean isSpent() {
        return left < 0;
    }
}
