/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.failures;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;

/** Finds the failure that may have lost the signal that a thread waits for. */
public final class LostSignals {
    /**
     * A failure that is tied to a wait.
     *
     * @param isDirect whether the task itself held what the thread waits for
     */
    public record Match(Evidence evidence, boolean isDirect) {
    }

    private final List<Failure> failures = Failures.newestFirst();

    /** Takes the failures that have been noted so far. */
    public LostSignals() {
    }

    public boolean isEmpty() {
        return failures.isEmpty();
    }

    /** For a wait that anyone may end. The sample has roots, and the frame may be null. Returns null for none. */
    public Match of(RawSample waiter, StackTraceElement applicationFrame) {
        List<Object> awaited = waiter.awaited();
        Failure near = null;
        for (Failure failure : failures) {
            Failure.Tie tie = failure.tieTo(awaited);
            if (tie == Failure.Tie.DIRECT) {
                return new Match(failure.evidence("with what this thread waits for in hand"), true);
            }
            near = near == null && tie == Failure.Tie.NEAR ? failure : near;
        }
        if (near != null) {
            return new Match(near.evidence("a few references away from what this thread waits for"), false);
        }
        return isOneShot(awaited) ? null : inSameMethod(List.of(waiter.stack()), applicationFrame);
    }

    /** Returns whether a wait is for a future or a latch, which serves one occasion. */
    public static boolean isOneShot(List<Object> awaited) {
        for (Object object : awaited) {
            if (object instanceof Future || Peek.isA(object, "java.util.concurrent.CountDownLatch$Sync")) {
                return true;
            }
        }
        return false;
    }

    /** An earlier caller may have taken a permit or a connection there, and failed before giving it back. */
    private Match inSameMethod(List<StackTraceElement> stack, StackTraceElement applicationFrame) {
        int first = Frames.firstOutsideJdk(stack);
        for (Failure failure : failures) {
            for (StackTraceElement frame : Arrays.asList(first < 0 ? null : stack.get(first), applicationFrame)) {
                if (frame != null && failure.hasPassed(frame)) {
                    return new Match(failure.evidence("further down in " + frame.getClassName() + '.'
                            + frame.getMethodName() + ", the method in which this thread waits"), false);
                }
            }
        }
        return null;
    }

    /** For a lock whose owner has ended or is idle. Returns null for none. */
    public Evidence ofOwner(ThreadId owner, boolean hasEnded, List<StackTraceElement> waiterStack) {
        int first = Frames.firstOutsideJdk(waiterStack);
        for (Failure failure : failures) {
            if (failure.thread.id() == owner.id() && failure.isThrown
                    && (hasEnded || (first >= 0 && failure.cameThrough(waiterStack.get(first).getClassName())))) {
                return failure.evidence("and that thread holds the lock");
            }
        }
        return null;
    }
}
