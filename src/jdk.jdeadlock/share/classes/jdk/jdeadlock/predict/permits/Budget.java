/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** What the search of one group may spend. The clock only decides when to show progress, never the result. */
final class Budget {
    /** Bounds the time as well, where states are few but far apart. */
    private static final int WORK_PER_STATE = 64;
    private static final int WORK_BETWEEN_CLOCKS = 1 << 16;
    private static final long QUIET_NANOS = Duration.ofSeconds(2).toNanos();

    private final long maxStates;
    private final long maxWork;
    private final String subject;
    private final Consumer<String> progress;
    private long states;
    private long work;
    private long workAtClock;
    private long lastLine = System.nanoTime();

    Budget(long maxStates, String subject, Consumer<String> progress) {
        this.maxStates = maxStates;
        this.maxWork = WORK_PER_STATE * maxStates;
        this.subject = subject;
        this.progress = progress;
    }

    void countState() {
        states++;
    }

    void countWork(int steps) {
        work += steps;
        if (work - workAtClock >= WORK_BETWEEN_CLOCKS) {
            workAtClock = work;
            if (System.nanoTime() - lastLine >= QUIET_NANOS && !isSpent()) {
                lastLine = System.nanoTime();
                progress.accept(String.format(Locale.ROOT, "searching %s: %,d states, %d%% of the budget", subject,
                        states, Math.max(100 * states / maxStates, 100 * work / maxWork)));
            }
        }
    }

    boolean isSpent() {
        return states > maxStates || work > maxWork;
    }
}
