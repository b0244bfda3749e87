/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.RawSample;

/** A thread that polls or spins, from the sample since which it has stayed in one loop of one call. */
final class Loop {
    private static final int QUICK_INQUIRIES = 3;
    /** Ten minutes, at the default threshold. */
    private static final int MOST_BEATS_TO_INQUIRY = 60;
    /** A spin stays within so many frames of its loop. */
    private static final int FEW_FRAMES = 12;
    private static final int FEWEST_SAMPLES = 4;
    private static final int FEWEST_TIMEOUTS = 2;

    final boolean isSpin;
    final long since;
    boolean isJudged;

    private final int timeoutsAtStart;
    private long cpuNanos;
    private Print last;
    private int samples = 1;
    private boolean hasRecurred;
    private boolean hasOneBlocker = true;
    private int inquiries;
    private int beatsToInquiry;

    /** The loop's frame, counted from the outermost, and the method to name it by. */
    private int depth = Integer.MAX_VALUE;
    private StackTraceElement method;
    private boolean isOwn;

    Loop(Track track, Sample sample, boolean isSpin, long now) {
        this.isSpin = isSpin;
        since = now;
        timeoutsAtStart = track.timeouts;
        last = new Print(sample);
    }

    /** Returns false if the thread has left the loop, or gets somewhere in it. */
    boolean follow(Sample sample, long usedNanos) {
        int changed = last.outermostChange(sample);
        int frame = Math.max(Math.max(changed, isSpin ? 0 : sample.top), sample.stack.size() - 1 - depth);
        while (frame < sample.end && sample.raw.loops(frame) == 0) {
            frame++;
        }
        if (frame >= sample.end || (isSpin && frame > FEW_FRAMES) || advances(sample, frame, changed)) {
            return false;
        }
        depth = sample.stack.size() - 1 - frame;
        int named = frame;
        while (named + 1 < sample.end && sample.isJdk(named)) {
            named++;
        }
        method = sample.stack.get(named);
        isOwn = sample.isApplication(frame) || !sample.hasApplication();
        hasRecurred |= changed < 0 && last.hasSameFields(sample);
        hasOneBlocker &= sample.raw.blocker() == null || last.hasSameBlocker(sample);
        cpuNanos += usedNanos;
        samples++;
        last = new Print(sample);
        return true;
    }

    /** A loop over numbers or elements comes to an end. */
    private boolean advances(Sample sample, int frame, int changed) {
        int kind = sample.raw.loopKind(frame);
        return !isSpin && (kind == RawSample.ITERATING || (kind == RawSample.COUNTING && changed == frame));
    }

    /** Whether it has been seen twice. */
    boolean isConfirmed() {
        return samples > 1;
    }

    boolean hasOneBlocker() {
        return hasOneBlocker;
    }

    /**
     * A check has no answer for a poller whose wait has run out in the pause before it. Returns whether to ask again at
     * this beat, which is ever more rarely.
     */
    boolean takeTurnToInquire() {
        if (--beatsToInquiry > 0) {
            return false;
        }
        inquiries = Math.min(inquiries + 1, MOST_BEATS_TO_INQUIRY);
        beatsToInquiry = inquiries < QUICK_INQUIRIES ? 0 : Math.min(inquiries * inquiries, MOST_BEATS_TO_INQUIRY);
        return true;
    }

    /**
     * A computation never comes back to a state that it had. Without that sign, a spin counts only in a call from the
     * application to a library or to the JDK, which is not meant to take so long.
     */
    boolean isRipe(Track track, long now, long threshold) {
        return now - since >= threshold && samples >= FEWEST_SAMPLES
                && (isSpin ? hasRecurred || !isOwn : track.timeouts - timeoutsAtStart >= FEWEST_TIMEOUTS);
    }

    /** Returns whether the thread is still in the loop, by a test that a recompilation does not upset. */
    boolean isStillIn(Sample sample) {
        int frame = sample.stack.size() - 1 - depth;
        return frame >= 0 && frame < sample.end && sample.raw.loops(frame) > 0 && sample.isIn(method)
                && last.outermostChange(sample) < sample.end;
    }

    Evidence evidence(Track track, long now) {
        String place = "Each of " + samples + " samples over " + Words.duration(now - since) + " found it in "
                + method.getClassName() + '.' + method.getMethodName() + ", beneath the same calls";
        if (!isSpin) {
            return new Evidence(Evidence.POLLING, place + ". Meanwhile "
                    + Words.number(track.timeouts - timeoutsAtStart) + " of its waits or sleeps have run out.");
        }
        return new Evidence(Evidence.SPINNING, place + (hasRecurred ? ", and twice with the same local variables" : "")
                + ". Meanwhile it has used " + Words.duration(cpuNanos / 1_000_000) + " of CPU time.");
    }
}
