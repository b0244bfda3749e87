/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import static jdk.jdeadlock.util.LongIntMap.mix;

import java.util.Arrays;
import jdk.jdeadlock.predict.permits.Step.Kind;

/**
 * Hashes what each unit has left to do. The sum over the units names a state, whichever of several like units is
 * where, so like workers and like chains of tasks are searched as one.
 */
final class Symmetry {
    private final Program program;
    private final long[] rest;
    private final long[] restAtEnd;

    Symmetry(Program program, LoopFolding folding) {
        this.program = program;
        rest = new long[program.steps.length];
        restAtEnd = new long[program.units()];
        for (int at = 0; at < rest.length; at++) {
            Step step = program.steps[at];
            restAtEnd[program.unitAt[at]] += step.loose(program.resources) * mix(step.resource + 1);
        }
        // Backwards in recorded order, so that a signal can take in the awaits that it wakes.
        for (int i = rest.length - 1; i >= 0; i--) {
            Step step = program.recorded.get(i);
            int at = program.position(step);
            if (step.kind != Kind.AWAIT) {
                long woken = 0;
                for (int wake = program.wakes.start(at); wake < program.wakes.end(at); wake++) {
                    woken += mix(rest[program.wakes.at(wake)]);
                }
                rest[at] = mix(hash(after(at), step) + woken + (folding.isLastTake(step) ? 1 : 0));
            } else if (!continuesRun(at + 1)) {
                hashRun(at);
            }
        }
    }

    /** Returns a hash of an earlier hash and what the step does. */
    static long hash(long earlier, Step step) {
        long hash = mix(earlier + 2 * step.kind.ordinal() + (step.tentative ? 1 : 2));
        hash = mix(hash + ((long) step.resource << 32) + step.amount);
        return mix(hash + (step.kind == Kind.GIVE ? step.fresh() : step.unreturned));
    }

    /** Returns the hash of this step and the rest of its unit. */
    long from(int at) {
        return rest[at];
    }

    /** Returns the hash of what follows this step in its unit. */
    long after(int at) {
        int unit = program.unitAt[at];
        return at + 1 < program.end(unit) ? rest[at + 1] : restAtEnd[unit];
    }

    /** Awaits in a row count as one, so that threads stay alike when they are joined one by one. */
    private void hashRun(int last) {
        int first = last;
        int signals = program.needs[last];
        while (continuesRun(first)) {
            signals += program.needs[--first];
        }
        // With several signals it matters which of them wake the same unit, so the run gets a name of its own.
        long name = signals == 1 ? after(last) : mix(~last);
        Arrays.fill(rest, first, last + 1, hash(name, program.steps[last]));
    }

    private boolean continuesRun(int at) {
        Step[] steps = program.steps;
        return at > 0 && at < steps.length && program.unitAt[at] == program.unitAt[at - 1]
                && steps[at].kind == Kind.AWAIT && steps[at - 1].kind == Kind.AWAIT
                && steps[at].tentative == steps[at - 1].tentative;
    }
}
