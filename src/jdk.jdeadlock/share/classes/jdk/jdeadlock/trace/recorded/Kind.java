/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

/** The records of a thread. The ordinals are the values of SyncEvent in syncEvent.hpp, and are fixed by the format. */
enum Kind {
    NAME, UNLOCK, READ_UNLOCK,
    LOCK, TRY_LOCK, READ_LOCK, TRY_READ_LOCK, REQUEST, WAIT, WAKE,
    SIGNAL, AWAIT, TRY_AWAIT, HAND_OVER, TAKE_OVER, SUBMIT, ENTER_STAGE, END_TASK, LAST_THREAD,
    END_THREAD, FORK, JOIN, TRY_JOIN, BEGIN_TASK, BEGIN_IN_TURN, LINK, LINK_ANY,
    NEW_PERMITS, TAKE, TRY_TAKE, GIVE, STAMP_LOCK, STAMP_UNLOCK, NOTIFY, UNTIMED_WAIT,
    BEGIN_CLASS, END_CLASS, USE_CLASS, IN_CLASS, REENTER;

    private static final Kind[] ALL = values();

    static Kind read(Bytes bytes) throws Damage {
        return ALL[bytes.below(ALL.length, "kind of record")];
    }

    /** Returns whether it has a place in the order of all threads. */
    boolean isNumbered() {
        return ordinal() >= LOCK.ordinal();
    }

    /** Returns whether it may put its thread after something that another has done. */
    boolean isAwait() {
        return switch (this) {
            case AWAIT, TRY_AWAIT, TAKE_OVER, WAKE, JOIN, TRY_JOIN, LAST_THREAD, BEGIN_TASK, BEGIN_IN_TURN, TAKE,
                    TRY_TAKE -> true;
            default -> false;
        };
    }

    boolean hasArgument() {
        return ordinal() >= END_THREAD.ordinal();
    }
}
