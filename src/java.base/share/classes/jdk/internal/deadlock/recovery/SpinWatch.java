/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Sampler;

/**
 * Watches a thread that recovery has interrupted, for a moment. Two kinds of loop would spin from then on: one that
 * parks and never looks at its interrupt status, and one that catches the exception, sets the status again and retries.
 * From those it takes the interrupt back.
 */
final class SpinWatch {
    private static final long SAMPLE_NANOS = 5_000_000;
    private static final int MOST_SAMPLES = 400;
    private static final int SAMPLES_OF_A_SPIN = 3;
    /** A thread has gone on after so many samples elsewhere in a row, or after fewer if its status is clear. */
    private static final int MOST_MISSES = 40;
    private static final int MOST_CALM_MISSES = 6;

    private final RawWait wait;
    private final int caller;
    private int sightings;
    /** One slow throw may be seen many times. The next counts only if the status has been set in between. */
    private boolean isNewTurn = true;
    private int misses;
    private boolean isOver;

    SpinWatch(RawWait wait) {
        this.wait = wait;
        caller = Frames.firstOutsideJdk(Arrays.asList(wait.stack()));
        isOver = caller <= 0;
    }

    static void run(List<SpinWatch> watches) {
        boolean isAnyOpen = !watches.isEmpty();
        for (int round = 0; isAnyOpen && round < MOST_SAMPLES; round++) {
            LockSupport.parkNanos(SAMPLE_NANOS);
            isAnyOpen = false;
            for (SpinWatch watch : watches) {
                watch.isOver = watch.isOver || !watch.look();
                isAnyOpen |= !watch.isOver;
            }
        }
    }

    /** Returns whether to look again. */
    private boolean look() {
        RawSample sample = Sampler.sample(Peek.id(wait.thread()), false);
        if (sample == null || sample.epoch() == wait.epoch()) {
            return sample != null;
        }
        boolean isInterrupted = Peek.isInterrupted(wait.thread());
        int frame = Frames.firstOutsideJdk(Arrays.asList(sample.stack()));
        boolean isInCall = frame > 0 && sample.stack()[frame].equals(wait.stack()[caller]);
        if (isInterrupted && isParking(sample)) {
            sightings++;
        } else if (isInCall && isNewTurn
                && Arrays.asList(sample.classes()).subList(0, frame).contains(InterruptedException.class)) {
            sightings++;
            isNewTurn = false;
        }
        isNewTurn |= isInterrupted;
        if (isInterrupted && sightings >= SAMPLES_OF_A_SPIN) {
            Peek.clearInterrupt(wait.thread());
        }
        boolean isBusyInCall = isInCall && (isInterrupted || sample.kind() == RawSample.NOT_WAITING);
        misses = isBusyInCall ? 0 : misses + 1;
        boolean isSuspected = isInterrupted || (sightings > 0 && sample.kind() == RawSample.NOT_WAITING);
        return misses < (isSuspected ? MOST_MISSES : MOST_CALM_MISSES);
    }

    private boolean isParking(RawSample sample) {
        return wait.stack()[caller - 1].getClassName().equals(LockSupport.class.getName())
                && Arrays.equals(sample.stack(), wait.stack());
    }
}
