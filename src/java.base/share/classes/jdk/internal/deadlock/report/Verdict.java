/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

/** What is known about a waiting thread, from the least to the worst. */
public enum Verdict {
    SUSPECT("suspect", "it may yet wake"),
    STRANDED("stranded", "only an interrupt, an act on a starved pool, or something outside the program can free it"),
    DEAD("dead", "nothing in the program can wake it");

    private final String label;
    private final String meaning;

    Verdict(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    /** Returns the name used in reports. */
    public String label() {
        return label;
    }

    /** Returns a few words for a reader who has not met the term. */
    public String meaning() {
        return meaning;
    }
}
