/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/** The four rules, which judge a waiting thread by the set of threads that could wake it. */
public enum Rule {
    /** The set is empty. */
    NO_REFERENCE("NoReference"),
    /** Everyone in the set is already known to be stuck. */
    DEAD_REFERENCE("DeadReference"),
    /** Someone in the set may run. This is the one rule that proves nothing. */
    NON_DEAD_REFERENCE("NonDeadReference"),
    /** No other rule applies: the thread is in a cycle, or waits behind one. */
    NO_OTHER_RULE("NoOtherRule");

    private final String label;

    Rule(String label) {
        this.label = label;
    }

    /** Returns the name used in reports. */
    public String label() {
        return label;
    }
}
