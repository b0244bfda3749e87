/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.deadlock.cycles.Eviction;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue.Outcome;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Sampler;
import jdk.internal.deadlock.vm.Vm;

/** The ways out of a wait. Neither touches a thread that has moved since its proof. */
final class Exits {
    private static final long SAMPLE_NANOS = 5_000_000;
    private static final int MOST_SAMPLES = 40;
    private static final int SAMPLES_OF_A_SPIN = 3;

    private Exits() {
    }

    /** A condition that has been signalled must end with its lock held. */
    static boolean canLeave(Wait wait, RawWait raw) {
        return wait.has(Wait.INTERRUPTIBLE)
                || (wait.kind() == Wait.PARK && !wait.has(Wait.SIGNALLED) && Vm.canThrow(raw.thread(), raw.epoch()));
    }

    /** Returns null if the thread has moved. */
    static Outcome free(Finding finding, RawWait raw) {
        if (finding.waiting().interruptible()) {
            return Vm.interrupt(raw.thread(), raw.epoch()) ? Outcome.INTERRUPTED : null;
        }
        String message = Escapes.forTerminal(Words.quoted(finding.thread()) + ' ' + finding.diagnosis());
        try (Eviction order = new Eviction(new Thread[] {raw.thread()}, message)) {
            return order.post() && Vm.canThrow(raw.thread(), raw.epoch()) && order.confirm() ? Outcome.THROWN : null;
        }
    }

    /**
     * A loop that parks and never looks at its interrupt status would spin from now on. Watches the interrupted threads
     * for a moment, and takes the interrupt back from each that keeps parking in spite of it.
     */
    static void preventSpins(List<RawWait> interrupted) {
        int[] sightings = new int[interrupted.size()];
        boolean isAnyOpen = !interrupted.isEmpty();
        for (int round = 0; isAnyOpen && round < MOST_SAMPLES; round++) {
            LockSupport.parkNanos(SAMPLE_NANOS);
            isAnyOpen = false;
            for (int i = 0; i < sightings.length; i++) {
                RawWait raw = interrupted.get(i);
                RawSample sample = Peek.isInterrupted(raw.thread()) && sightings[i] < SAMPLES_OF_A_SPIN
                        ? Sampler.sample(Peek.id(raw.thread()), false) : null;
                isAnyOpen |= sample != null;
                if (sample != null && sample.epoch() != raw.epoch() && Arrays.equals(sample.stack(), raw.stack())
                        && ++sightings[i] == SAMPLES_OF_A_SPIN) {
                    Peek.clearInterrupt(raw.thread());
                }
            }
        }
    }
}
