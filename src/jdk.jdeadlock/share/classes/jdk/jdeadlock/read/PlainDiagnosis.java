/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding.Waiting;
import jdk.internal.deadlock.report.Rule;

/** What can be said about a line that has no diagnosis of its own, from its wait and its rule alone. */
final class PlainDiagnosis {
    private PlainDiagnosis() {
    }

    /** Returns the class that the programmer sees: {@code CountDownLatch} for {@code CountDownLatch$Sync}. */
    static String object(String blocker) {
        boolean inner = blocker != null && blocker.startsWith("java.util.concurrent.") && blocker.endsWith("Sync")
                && blocker.contains("$");
        return inner ? blocker.substring(0, blocker.indexOf('$')) : blocker;
    }

    static Cause cause(Waiting waiting, Rule rule) {
        return switch (waiting.kind()) {
            case "monitor" -> Cause.LOCK_HELD;
            case "join" -> Cause.JOIN;
            case "class-init" -> Cause.CLASS_INIT;
            default -> rule == Rule.NO_REFERENCE ? Cause.UNREACHABLE
                    : rule == Rule.NON_DEAD_REFERENCE ? Cause.REACHABLE : Cause.STUCK_WAKERS;
        };
    }

    static String sentence(Waiting waiting, Rule rule) {
        String object = waiting.object() == null ? "an object" : "a " + waiting.object();
        String wish = switch (waiting.kind()) {
            case "monitor" -> "waits to enter the monitor of " + object;
            case "wait" -> "waits for a notify on " + object;
            case "join" -> "joins a thread";
            case "class-init" -> "waits for a class to be initialized";
            default -> waiting.object() == null ? "is parked" : "waits for " + object;
        };
        return wish + switch (rule) {
            case NO_REFERENCE -> ", and no live thread can end the wait";
            case NON_DEAD_REFERENCE -> ", and may yet wake";
            case DEAD_REFERENCE, NO_OTHER_RULE -> ", and only stuck threads could end the wait";
        };
    }
}
