/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.stream.Stream;
import jdk.internal.deadlock.rules.Wait;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;

/** Reads how a thread blocks from its {@code Thread}. A virtual thread that is mounted blocks as its carrier does. */
final class ThreadStates {
    // Bits of a platform thread's status, which JVMTI defines.
    private static final int TERMINATED = 0x2;
    private static final int TIMED = 0x20;
    private static final int SLEEPING = 0x40;
    private static final int IN_OBJECT_WAIT = 0x100;
    private static final int PARKED = 0x200;
    private static final int BLOCKED = 0x400;

    private ThreadStates() {
    }

    /** Sets the waiter's kind, and whether the wait has a timeout. */
    static void read(Waiter waiter) {
        Instance thread = waiter.thread;
        if (!waiter.isVirtual()) {
            readStatus(waiter, thread);
        } else if (isIn(thread, "PARKED") || isIn(thread, "PINNED")) {
            waiter.kind = Field.VIRTUAL_PERMIT.isSet(thread) ? Waiter.NOT_WAITING : Wait.PARK;
        } else if (isIn(thread, "WAIT")) {
            waiter.kind = Field.VIRTUAL_NOTIFIED.isSet(thread) ? Waiter.NOT_WAITING : Wait.WAIT;
        } else if (isIn(thread, "BLOCKED")) {
            waiter.kind = Wait.MONITOR;
        } else if (isIn(thread, "RUNNING") && Field.VIRTUAL_CARRIER.of(thread) != null) {
            readStatus(waiter, Field.VIRTUAL_CARRIER.of(thread));
        }
        // The first updates of 21 have no states of their own for timeouts.
        if (waiter.kind == Wait.PARK
                && waiter.framesOfWait().stream().anyMatch(frame -> frame.method().matches("park(Nanos|Until)"))) {
            waiter.flags |= Wait.TIMED;
        }
    }

    private static void readStatus(Waiter waiter, Instance platformThread) {
        long status = Field.THREAD_STATUS.number(Waiter.holderOf(platformThread));
        waiter.kind = (status & BLOCKED) != 0 ? Wait.MONITOR : (status & IN_OBJECT_WAIT) != 0 ? Wait.WAIT
                : (status & PARKED) != 0 ? Wait.PARK : (status & SLEEPING) != 0 ? Wait.SLEEP : Waiter.NOT_WAITING;
        waiter.flags |= (status & TIMED) != 0 ? Wait.TIMED : 0;
    }

    static boolean hasEnded(Instance thread) {
        return Field.VIRTUAL_STATE.isIn(thread) ? isIn(thread, "TERMINATED")
                : (Field.THREAD_STATUS.number(Waiter.holderOf(thread)) & TERMINATED) != 0;
    }

    static boolean hasFrames(Instance virtualThread) {
        return Stream.of("NEW", "STARTED", "TERMINATED").noneMatch(state -> isIn(virtualThread, state));
    }

    /** The numbers of the states change from release to release, so they are read from the class's constants. */
    private static boolean isIn(Instance virtualThread, String state) {
        Instance type = Field.VIRTUAL_STATE.holder(virtualThread.heap());
        Slot constant = type.slot(type.mirrored().name(), state);
        return constant != null && constant.number() == Field.VIRTUAL_STATE.number(virtualThread);
    }
}
