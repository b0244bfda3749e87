/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;

/** A program part of the way through some schedule. Semaphores and locks barge. */
final class Machine {
    final Program program;
    /** The position of each unit's next step. */
    final int[] next;
    final long[] available;
    /** How many signals each await still lacks. */
    final int[] lacking;

    Machine(Program program) {
        this.program = program;
        next = new int[program.units()];
        Arrays.setAll(next, program::start);
        available = Arrays.stream(program.resourceOf).mapToLong(program.resources::initialPermits).toArray();
        lacking = program.needs.clone();
    }

    boolean hasEnded(int unit) {
        return next[unit] == program.end(unit);
    }

    boolean hasRun(int at) {
        return at < next[program.unitAt[at]];
    }

    boolean isEnabled(int at) {
        Step step = program.steps[at];
        return step.kind == Step.Kind.TAKE ? available[program.slotAt[at]] >= step.amount : lacking[at] == 0;
    }

    /** Runs the next step of its unit. */
    void run(int at) {
        apply(at, 1);
    }

    /** Takes back the last step that was run. */
    void undo(int at) {
        apply(at, -1);
    }

    private void apply(int at, int direction) {
        Step step = program.steps[at];
        next[program.unitAt[at]] += direction;
        if (step.resource != Resources.NONE) {
            available[program.slotAt[at]] += (step.kind == Step.Kind.GIVE ? direction : -direction) * step.amount;
        }
        for (int wake = program.wakes.start(at); wake < program.wakes.end(at); wake++) {
            lacking[program.wakes.at(wake)] -= direction;
        }
    }
}
