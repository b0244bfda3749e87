/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

/** The two ways in which a main thread plainly says that the other threads are to serve for ever. */
final class ServeForever {
    /** The thread that creates the VM is the first to get an id, whatever it is called later. */
    private static final long MAIN_THREAD_ID = 1;

    private ServeForever() {
    }

    /** Returns whether this is the main thread joining itself, or in {@code new CountDownLatch(1).await()}. */
    static boolean isIdiom(Wait wait) {
        if (Peek.id(wait.thread()) != MAIN_THREAD_ID) {
            return false;
        }
        if (wait.kind() == Wait.JOIN) {
            return wait.blocker() == wait.thread();
        }
        return wait.has(Wait.FRESH_LATCH);
    }

    /** Says which of the two an idiom is. */
    static String describe(Wait idiom) {
        return idiom.kind() == Wait.JOIN ? "joins itself" : "waits in new CountDownLatch(1).await()";
    }
}
