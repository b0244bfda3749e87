/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

/** Where the analysis stops. Each limit that may cost a prediction is reported when it is reached. */
final class Limits {
    static final int PREDICTIONS = 1000;
    /** How many of a unit's innermost locks are looked at. */
    static final int NESTING = 256;
    static final int REMEMBERED_EDGES = 3 << 20;
    /** The schedules of the first witnesses keep this many steps, and the others the smaller number. */
    static final int LONG_SCHEDULES = 50;
    static final int LONG_SCHEDULE = 10_000;
    static final int SHORT_SCHEDULE = 500;

    private static final long HEAP = Runtime.getRuntime().maxMemory();
    /** A step takes 12 bytes, and 4 more if it is a want. */
    static final int STEPS = (int) Math.min(1 << 30, HEAP / 20);
    /** For lanes and for lists of holds, each of which takes some 50 bytes. */
    static final int LANES = (int) Math.min(1 << 26, HEAP / 400);

    private Limits() {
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
