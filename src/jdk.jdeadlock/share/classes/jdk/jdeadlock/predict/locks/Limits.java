/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.predict.Budget;
import jdk.jdeadlock.predict.Census;

/** Where the analysis stops. Each limit that may cost a prediction is reported when it is reached. */
final class Limits {
    static final int PREDICTIONS = 1000;
    /** How many of a unit's innermost locks are looked at. */
    static final int NESTING = 256;
    /** Where a table that only prevents duplicates starts afresh, since duplicates take less room than it does. */
    static final int REMEMBERED = 3 << 17;
    /** So many witnesses keep a schedule of full length, and the others a short one. */
    static final int LONG_SCHEDULES = 50;
    static final int SHORT_SCHEDULE = 500;

    private static final long HEAP = Runtime.getRuntime().maxMemory();
    /** A waiter takes 32 bytes. */
    static final int WAITERS = (int) Math.min(1 << 26, HEAP / 170);
    /** For what is kept in hash tables, at some 50 bytes an entry. */
    static final int ENTRIES = (int) Math.min(1 << 26, HEAP / 400);
    /** When room for waiters gets short, a dependency with this many gets no more, so that rare ones still do. */
    static final int COMMON_DEPENDENCY = 1000;

    private Limits() {
    }

    /** A step takes 12 bytes, and 4 more if it is a want. Each unit and lock takes the room of a few. */
    static int steps(Census census) {
        return (int) Math.min(1 << 30, Math.max(HEAP / 200, HEAP / 20 - 3L * census.units() - 3L * census.locks()));
    }

    /** For the search for cycles, and as much again for witnesses. */
    static Budget search(int steps) {
        return new Budget(100_000_000 + 16L * steps);
    }

    /** For following joins and awaits, where a step costs more. */
    static Budget waits(int steps) {
        return new Budget(10_000_000 + 4L * steps);
    }
}
