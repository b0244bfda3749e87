/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Rescue.Outcome;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawWait;

/** What recovery remembers of one thread. It holds nothing of the application, which would change the verdicts. */
final class History {
    /** A wait that begins this soon after the thread was freed from the same place is a relapse. */
    private static final long RELAPSE_MILLIS = 500;
    private static final long REST_MILLIS = 60_000;
    private static final int MOST_STRIKES = 16;
    /** A relapse on a new object may well be new work, and counts as one. */
    private static final int STRIKES_FOR_SAME_OBJECT = 8;

    /** That of the wait in which the thread was last seen. */
    long epoch;
    long seenAt;
    /** How many checks have found this wait. */
    int rounds;
    /** How often others of its knot were freed in its place. */
    int passes;
    /** The last that was said of this wait, or null. */
    Outcome outcome;
    /** The last check that found this wait has left it to others, which may end it. */
    boolean isPutOff;

    private long freedAt;
    private int stackHash;
    private int blocker;
    private long tasks;
    private int strikes;

    void see(Wait wait, RawWait raw, long now) {
        if (raw.epoch() != epoch) {
            int lastBlocker = blocker;
            int lastStackHash = stackHash;
            long lastTasks = tasks;
            blocker = wait.blocker() == null ? 0 : wait.blocker().identity();
            stackHash = Frames.hash(wait.stack());
            tasks = Peek.completedTasks(raw.thread());
            boolean isRelapse = isFreed() && now - wait.millis() - freedAt < RELAPSE_MILLIS
                    && stackHash == lastStackHash && tasks == lastTasks;
            strikes = !isRelapse ? 0
                    : Math.min(strikes + (blocker == lastBlocker ? STRIKES_FOR_SAME_OBJECT : 1), MOST_STRIKES);
            epoch = raw.epoch();
            rounds = 0;
            passes = 0;
            outcome = null;
        }
        rounds++;
        seenAt = now;
    }

    void freed(Outcome how, long now) {
        outcome = how;
        freedAt = now;
    }

    /** Returns whether it has been made to leave that wait. */
    boolean isFreed() {
        return outcome == Outcome.INTERRUPTED || outcome == Outcome.THROWN;
    }

    /** Returns for how much longer the thread is left alone, because freeing it has only brought it back. */
    long restMillis(long now) {
        return strikes < MOST_STRIKES ? 0 : Math.max(freedAt + REST_MILLIS - now, 0);
    }
}
