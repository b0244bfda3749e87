/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import jdk.jdeadlock.trace.Op;

/** What the operand of an event stands for. */
public enum Operand {
    LOCK, UNIT, SIGNAL, SEMAPHORE, VARIABLE;

    public static Operand of(Op op) {
        return switch (op) {
            case ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE, TRY_ACQUIRE_SHARED, RELEASE, RELEASE_SHARED, REQUEST -> LOCK;
            case FORK, JOIN, TRY_JOIN -> UNIT;
            case SIGNAL, AWAIT, TRY_AWAIT -> SIGNAL;
            case NEW_PERMITS, TAKE_PERMITS, TRY_TAKE_PERMITS, GIVE_PERMITS -> SEMAPHORE;
            case READ, WRITE -> VARIABLE;
        };
    }
}
