/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Locale;
import java.util.function.Consumer;
import jdk.jdeadlock.predict.Budget;

/** The budget of one group, with a limit on states too. The clock only decides when to show progress. */
final class SearchBudget extends Budget {
    /** Bounds the time as well, where states are few but far apart. */
    private static final int WORK_PER_STATE = 64;
    private static final int WORK_BETWEEN_CLOCKS = 1 << 16;
    private static final long QUIET_NANOS = 2_000_000_000L;

    private final long maxStates;
    private final String subject;
    private final Consumer<String> progress;
    private long states;
    private long leftAtClock = left();
    private long lastLine = System.nanoTime();

    SearchBudget(long maxStates, String subject, Consumer<String> progress) {
        super(WORK_PER_STATE * maxStates);
        this.maxStates = maxStates;
        this.subject = subject;
        this.progress = progress;
    }

    void countState() {
        states++;
    }

    @Override
    public void spend(long steps) {
        super.spend(steps);
        if (leftAtClock - left() >= WORK_BETWEEN_CLOCKS) {
            leftAtClock = left();
            if (System.nanoTime() - lastLine >= QUIET_NANOS && !isSpent()) {
                lastLine = System.nanoTime();
                progress.accept(String.format(Locale.ROOT, "searching %s: %d%% of the budget is used", subject,
                        100 * Math.max(states, maxStates - left() / WORK_PER_STATE) / maxStates));
            }
        }
    }

    @Override
    public boolean isSpent() {
        return states > maxStates || super.isSpent();
    }
}
