/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Vm;

/** A line that has been written about a thread, and how to tell that the thread has gone on. */
final class Said {
    final boolean isProof;

    private final ThreadId thread;
    private final boolean daemon;
    private final long began;
    private final int stackHash;
    private final long stillSince;
    private final long epoch;
    private final Loop loop;
    private final boolean isCall;
    private boolean wasAway;

    Said(Finding finding, Track track) {
        isProof = finding.isProof();
        thread = finding.thread();
        daemon = finding.daemon();
        began = finding.check().time() - finding.waiting().millis();
        stackHash = Frames.hash(finding.stack());
        stillSince = track.stillSince;
        epoch = track.epoch;
        loop = !isProof && track.loop != null && track.loop.isJudged ? track.loop : null;
        isCall = finding.cause() == Cause.IO;
    }

    boolean hasGoneOn(Track track, boolean isBeat) {
        if (isProof) {
            return !track.has(Census.REPORTED) && hasLeftProof(track);
        } else if (loop == null) {
            return isCall ? track.stillSince != stillSince : track.epoch != epoch;
        } else if (!isBeat || track.loop == loop) {
            return false;
        }
        Sample sample = Sample.of(track.id, true);
        return sample != null && !loop.isStillIn(sample);
    }

    /** An interrupt or a stray unpark may only send the thread round its loop, and back into the same wait. */
    private boolean hasLeftProof(Track track) {
        Sample sample = Sample.of(track.id, false);
        boolean isAway = sample != null && Frames.hash(sample.stack) != stackHash;
        boolean hasLeft = isAway && wasAway;
        wasAway = isAway;
        return hasLeft;
    }

    Resumption resumption(boolean hasEnded) {
        long now = System.currentTimeMillis();
        return new Resumption(now, Vm.JVM, thread, daemon, isProof, hasEnded, Math.max(now - began, 0));
    }
}
