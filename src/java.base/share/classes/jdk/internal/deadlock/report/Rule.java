/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/** The four rules, which judge a waiting thread by the set of threads that could wake it. */
public enum Rule {
    NO_REFERENCE("NoReference", "no other thread is left that could signal it, or give it what it wants"),
    DEAD_REFERENCE("DeadReference", "each thread that could wake it is stuck itself"),
    /** This is the one rule that proves nothing. */
    NON_DEAD_REFERENCE("NonDeadReference", "code that may still run could wake it"),
    /** No other rule applies. */
    NO_OTHER_RULE("NoOtherRule", "none of the threads that could wake it can go on, as in a cycle");

    private final String label;
    private final String reason;

    Rule(String label, String reason) {
        this.label = label;
        this.reason = reason;
    }

    /** Returns what the rule says, for a reader who has not met its name. */
    String reason() {
        return reason;
    }

    /** Returns the name used in reports. */
    public String label() {
        return label;
    }
}
