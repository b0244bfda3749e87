/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.stream.Stream;
import jdk.jdeadlock.dump.Instance;

/**
 * The nodes with which threads wait in java.util.concurrent. A dump does not show that a thread has been unparked and
 * is about to run. But each waker marks the node first, so a node that is unmarked proves that the thread sleeps.
 */
enum WaitNode {
    QUEUED(Field.NODE_THREAD) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            long status = Field.NODE_STATUS.number(node);
            return (status > 0 && (status & WAITING) != 0) || followsLeader(node, waiter);
        }
    },
    /** The mark is that the node forgets its thread. */
    FUTURE(Field.FUTURE_WAITER) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            return true;
        }
    },
    JOIN(Field.JOIN_WAITER) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            return Field.JOIN_STATUS.number(waiter.blocker) >= 0;
        }
    },
    MATCH(Field.MATCH_WAITER) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            return Field.MATCH.of(node) == null;
        }
    },
    DUAL(Field.DUAL_WAITER) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            Instance item = Field.DUAL_ITEM.of(node);
            return !node.equals(item) && Field.DUAL_IS_DATA.isSet(node) == (item != null);
        }
    },
    PUBLISHER(Field.PUBLISHER) {
        @Override
        boolean isUnmarked(Instance node, Waiter waiter) {
            return Field.PUBLISHER_WAITS.isSet(node);
        }
    };

    // Bits in the status of a queued node.
    static final int WAITING = 1;
    static final int ON_CONDITION = 2;

    private static final int MOST_FOLLOWERS = 1 << 10;

    final Field thread;

    WaitNode(Field thread) {
        this.thread = thread;
    }

    /** The node names the waiter as its thread. */
    abstract boolean isUnmarked(Instance node, Waiter waiter);

    /** Returns null for an object that is no node. */
    static WaitNode of(Instance object) {
        return Stream.of(values()).filter(kind -> kind.thread.isIn(object)).findFirst().orElse(null);
    }

    /** A reader of a {@code StampedLock} may join the list of another, from which it is taken before it is woken. */
    private static boolean followsLeader(Instance node, Waiter waiter) {
        for (Instance leader : waiter.rootsOfWait()) {
            Instance next = leader.equals(node) ? null : Field.NODE_COWAITERS.orNull(leader);
            for (int steps = 0; next != null && steps < MOST_FOLLOWERS; steps++) {
                if (next.equals(node)) {
                    return true;
                }
                next = Field.NODE_COWAITERS.orNull(next);
            }
        }
        return false;
    }
}
