/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.List;

/** The ways in which a thread plainly says that the others are to serve for ever, in the order of idiomReader.hpp. */
public enum ServeForever {
    SELF_JOIN("joins itself"),
    SELF_JOIN_BY_LOCAL("joins itself"),
    FRESH_LATCH("waits in new CountDownLatch(1).await()"),
    FRESH_FUTURE("waits for a CompletableFuture that it has just made"),
    PARK_LOOP("parks in a loop"),
    NEVER("waits for the result of \"never\""),
    AWAIT_CANCELLATION("waits in awaitCancellation()");

    /** The thread that creates the VM is the first to get an id, whatever it is called later. */
    private static final long MAIN_THREAD_ID = 1;

    private final String description;

    ServeForever(String description) {
        this.description = description;
    }

    /** Returns whether a wait is meant to last. All idioms but the first are for the main thread only. */
    public static boolean excuses(Wait wait) {
        boolean joinsAnother = wait.kind() == Wait.JOIN && wait.owner() != null
                && wait.owner().id() != wait.thread().id();
        return wait.idiom() != null && wait.idiom().excuses(wait.thread().id(), joinsAnother, wait.stack());
    }

    /** Returns the same for a thread that waits in this idiom. */
    public boolean excuses(long threadId, boolean joinsAnother, List<StackTraceElement> stack) {
        return (this == SELF_JOIN || threadId == MAIN_THREAD_ID) && !joinsAnother && !isInTest(stack);
    }

    /** A test that our JUnit extension watches is meant to end. */
    private static boolean isInTest(List<StackTraceElement> stack) {
        for (StackTraceElement frame : stack) {
            if (frame.getClassName().startsWith("standstill.junit.")) {
                return true;
            }
        }
        return false;
    }

    /** Returns what follows the thread's name. */
    public String description() {
        return description;
    }
}
