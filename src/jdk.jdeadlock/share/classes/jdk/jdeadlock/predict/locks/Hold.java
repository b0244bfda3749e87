/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

/** A lock's number and a mode in one int. It stands for what a unit holds, and also for what it wants. */
final class Hold {
    private Hold() {
    }

    static int of(int lock, boolean shared) {
        return lock << 1 | (shared ? 1 : 0);
    }

    static int lock(int hold) {
        return hold >>> 1;
    }

    static boolean isShared(int hold) {
        return (hold & 1) != 0;
    }

    static boolean conflict(int first, int second) {
        return lock(first) == lock(second) && !(isShared(first) && isShared(second));
    }

    static int otherMode(int hold) {
        return hold ^ 1;
    }
}
