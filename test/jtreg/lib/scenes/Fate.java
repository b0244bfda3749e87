/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

/** The right answer for a thread. {@link Play} checks the report, and that the thread behaves as claimed. */
public enum Fate {
    /** Is reported dead, and never moves. */
    DEAD,
    /** Is reported with either verdict, and never moves. */
    STUCK,
    /** Is reported stranded and never dead, and ends after the release. */
    STRANDED,
    /** Waits until the release, then ends. Is never reported. */
    WAKES,
    /** Is never reported, and has ended soon after the release. */
    RUNS;

    boolean isReported() {
        return this != WAKES && this != RUNS;
    }

    boolean ends() {
        return this != DEAD && this != STUCK;
    }

    boolean allows(String verdict) {
        if (verdict.equals("resumed")) {
            return this == STRANDED;
        }
        return isReported() && (this != STRANDED || verdict.equals("stranded"));
    }

    boolean isMetBy(String verdict) {
        return allows(verdict) && !verdict.equals("resumed") && (this != DEAD || verdict.equals("dead"));
    }
}
