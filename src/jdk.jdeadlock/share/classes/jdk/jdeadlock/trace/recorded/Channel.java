/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

/** One object can carry several signals, such as a task's start and its end. Each has an operand of its own. */
enum Channel {
    /** The object as a lock, a semaphore, a latch, a future or a pool. Object 0 is the end of the last thread. */
    MAIN,
    /** A task's submission, a stage's making, or an element's way through a queue. */
    START,
    /** The critical sections of a lock that a thread waits on. */
    WAKE,
    /** The tasks of a thread, by its id. */
    WORK,
    /** The stages that a unit ran by chance, by its number. */
    STAGES,
    /** The notifications of a thread, by its id. */
    NOTIFIED,
    /** What the others have done with a lock whose holder has ended. */
    ABANDONED,
    /** The initialization of a class, as a lock. */
    CLASS;

    private static final int BITS = 3;

    long of(long object) {
        return object << BITS | ordinal();
    }

    static long objectOf(long operand) {
        return operand >>> BITS;
    }

    boolean has(long operand) {
        return (operand & (1 << BITS) - 1) == ordinal();
    }
}
