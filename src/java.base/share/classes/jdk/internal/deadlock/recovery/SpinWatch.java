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
    private static final int MOST_SAMPLES = 200;
    private static final int SAMPLES_OF_A_SPIN = 3;
    /** A thread has gone on after so many samples elsewhere in a row, or after fewer if its status is clear. */
    private static final int MOST_MISSES = 40;
    private static final int MOST_CALM_MISSES = 6;
    /** A loop that sets the status itself has it for only a part of each turn. This covers many turns. */
    private static final long TURNS_NANOS = 1_000_000;

    private final RawWait wait;
    private final int caller;
    private int sightings;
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
        if (!(isInterrupted && isParking(sample)) && !isThrowing(sample)) {
            return ++misses < (isInterrupted ? MOST_MISSES : MOST_CALM_MISSES);
        }
        misses = 0;
        // One slow throw may be seen many times, but its status is clear throughout.
        if (becomesInterrupted() && ++sightings >= SAMPLES_OF_A_SPIN) {
            takeBack();
        }
        return true;
    }

    private boolean isParking(RawSample sample) {
        return wait.stack()[caller - 1].getClassName().equals(LockSupport.class.getName())
                && Arrays.equals(sample.stack(), wait.stack());
    }

    private boolean isThrowing(RawSample sample) {
        int frame = Frames.firstOutsideJdk(Arrays.asList(sample.stack()));
        return frame > 0 && sample.stack()[frame].equals(wait.stack()[caller])
                && Arrays.asList(sample.classes()).subList(0, frame).contains(InterruptedException.class);
    }

    private boolean becomesInterrupted() {
        for (long start = System.nanoTime(); System.nanoTime() - start < TURNS_NANOS;) {
            if (Peek.isInterrupted(wait.thread())) {
                return true;
            }
        }
        return false;
    }

    private void takeBack() {
        for (long start = System.nanoTime(); System.nanoTime() - start < TURNS_NANOS;) {
            Peek.clearInterrupt(wait.thread());
        }
    }
}
