/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

/**
 * A {@code ReentrantLock} or a {@code ReentrantReadWriteLock}.
 *
 * @param isReadWrite which of the two
 * @param identity tells it from other locks
 */
public record Lock(boolean isReadWrite, int identity) {
    String simpleType() {
        return isReadWrite ? "ReentrantReadWriteLock" : "ReentrantLock";
    }

    /** Names it, or one of its halves, so that it can be recognized in the entries of its holder and of its waiters. */
    public String name(boolean read) {
        String name = simpleType() + '@' + Integer.toHexString(identity);
        return !isReadWrite ? name : (read ? "read" : "write") + " lock of " + name;
    }
}
