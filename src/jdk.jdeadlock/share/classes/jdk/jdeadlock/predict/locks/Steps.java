/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

import jdk.jdeadlock.util.IntList;

/**
 * The trace, reduced to what constrains a reordering. A step is an event that depends on another unit, together with
 * the events of its unit up to the next such one. Steps are numbered in the order of the trace, and each names at
 * most two earlier ones, so a reordering is a set of steps and needs no clock per unit.
 */
final class Steps {
    static final int NONE = -1;

    enum Kind {
        /** Follows its source, if it has one, without ever blocking. */
        ORDER,
        /** Reads what its source wrote. */
        READ,
        /** Stands for two signals, and belongs to no unit. */
        BOTH,
        /** Begins a unit that its source forked. */
        START,
        JOIN,
        AWAIT,
        ACQUIRE,
        TRY_ACQUIRE;

        boolean isWait() {
            return this == JOIN || this == AWAIT;
        }

        boolean isAcquire() {
            return this == ACQUIRE || this == TRY_ACQUIRE;
        }
    }

    private static final Kind[] KINDS = Kind.values();
    private static final int KIND_MASK = 7;
    private static final int HAS_WAITER = 8;
    private static final int SHIFT = 4;

    private final IntList previous = new IntList();
    /** The kind, and above it either a waiter or a hold. */
    private final IntList labels = new IntList();
    /** The source, or for an acquisition the step that releases. */
    private final IntList links = new IntList();
    private final LockDependencies dependencies;

    Steps(LockDependencies dependencies) {
        this.dependencies = dependencies;
    }

    void add(Kind kind, int before, int link, int hold) {
        previous.add(before);
        labels.add(hold << SHIFT | kind.ordinal());
        links.add(link);
    }

    int size() {
        return previous.size();
    }

    Kind kind(int step) {
        return KINDS[labels.get(step) & KIND_MASK];
    }

    int previous(int step) {
        return previous.get(step);
    }

    /** Returns the step of another unit that comes first in every schedule. */
    int cause(int step) {
        Kind kind = kind(step);
        return kind == Kind.READ || kind.isAcquire() ? NONE : links.get(step);
    }

    int source(int step) {
        return links.get(step);
    }

    int release(int acquisition) {
        return links.get(acquisition);
    }

    void setRelease(int acquisition, int step) {
        links.set(acquisition, step);
    }

    int hold(int acquisition) {
        int label = labels.get(acquisition);
        int value = label >>> SHIFT;
        return (label & HAS_WAITER) == 0 ? value : dependencies.want(dependencies.dependency(value));
    }

    int waiter(int step) {
        int label = labels.get(step);
        return (label & HAS_WAITER) == 0 ? NONE : label >>> SHIFT;
    }

    void setWaiter(int step, int waiter) {
        labels.set(step, waiter << SHIFT | HAS_WAITER | labels.get(step) & KIND_MASK);
    }
}
