/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

/**
 * What a unit did. A unit is a thread, or a task that an executor ran. The operand is an object's identity unless a
 * constant says otherwise. Locks, semaphores, signals and variables each have a name space of their own.
 */
public enum Op {
    /** Took a lock exclusively, and would have waited without limit. Re-entry is not an event. */
    ACQUIRE,
    /** The same for a read lock. The unit may already hold the lock exclusively. */
    ACQUIRE_SHARED,
    /** Took a lock exclusively, and would have given up. */
    TRY_ACQUIRE,
    /** The same for a read lock. */
    TRY_ACQUIRE_SHARED,
    /** Gave up its exclusive hold. Locks may be released in any order, or never. */
    RELEASE,
    /** Gave up its shared hold. */
    RELEASE_SHARED,
    /** Asked for a lock. If the unit has a later event, the next one is the acquisition. Only in foreign traces. */
    REQUEST,

    /** Started the unit that is the operand. */
    FORK,
    /** Waited without limit for the end of the unit that is the operand. */
    JOIN,
    /** Saw that the unit that is the operand had ended, and would have given up. */
    TRY_JOIN,

    /** Counted a latch down, submitted a task, completed a future, or the like. */
    SIGNAL,
    /** Waited without limit for every earlier {@link #SIGNAL} of the operand. A task begins with these. */
    AWAIT,
    /** Comes after every earlier {@link #SIGNAL} of the operand, and would have given up or been let go otherwise. */
    TRY_AWAIT,

    /** Made a semaphore with {@code count} permits, which may be negative. It precedes the semaphore's other events. */
    NEW_PERMITS,
    /** Took {@code count} permits, and would have waited without limit. */
    TAKE_PERMITS,
    /** Took {@code count} permits, and would have given up. */
    TRY_TAKE_PERMITS,
    /** Added {@code count} permits. */
    GIVE_PERMITS,

    /** Read a variable, and saw its last {@link #WRITE}. Only in foreign traces. */
    READ,
    /** Wrote a variable. Only in foreign traces. */
    WRITE;

    /** Returns whether the unit would have given up, so that it is never stuck here. */
    public boolean isTentative() {
        return this == TRY_ACQUIRE || this == TRY_ACQUIRE_SHARED || this == TRY_JOIN || this == TRY_AWAIT
                || this == TRY_TAKE_PERMITS;
    }

    public boolean isOfLock() {
        return ordinal() <= REQUEST.ordinal();
    }

    public boolean isShared() {
        return this == ACQUIRE_SHARED || this == TRY_ACQUIRE_SHARED || this == RELEASE_SHARED;
    }
}
