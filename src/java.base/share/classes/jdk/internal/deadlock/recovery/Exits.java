/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import jdk.internal.deadlock.cycles.Eviction;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue.Outcome;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Vm;

/** The ways out of a wait. Neither touches a thread that has moved since its proof. */
final class Exits {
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
}
