/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/** What becomes of a thread, or what a check says will. Each is a stronger claim than the one before. */
enum Outcome {
    /** A signal wakes it. For a check: it is not reported. */
    WAKES,
    /** It moves only once there have been interrupts. */
    STRANDED,
    /** It never moves. */
    DEAD;

    boolean isStrongerThan(Outcome other) {
        return compareTo(other) > 0;
    }

    static Outcome stronger(Outcome a, Outcome b) {
        return a.isStrongerThan(b) ? a : b;
    }
}
