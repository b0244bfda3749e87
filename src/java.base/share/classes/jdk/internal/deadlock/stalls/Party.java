/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.RawSample;

/** A thread in an {@link Inquest}. */
final class Party {
    final Track track;
    final Sample sample;
    final Role role;
    final List<Evidence> evidence = new ArrayList<>();

    /** The thread that it depends on, and why, as in {@code holds the lock}. */
    Party waker;
    String tie;

    /** The evidence alone shows that it is not idle. */
    boolean isExposed;
    /** The evidence shows that a timeout is all that will end its wait. */
    boolean hasCause;

    Party(Track track, Sample sample, Role role) {
        this.track = track;
        this.sample = sample;
        this.role = role;
    }

    ThreadId id() {
        return Peek.identify(sample.raw.thread());
    }

    /** Returns the loop in which it has been seen more than once, or null. */
    Loop loop() {
        return track.loop != null && track.loop.isConfirmed() ? track.loop : null;
    }

    boolean waitsWithoutTimeout() {
        return sample.isWaiting() && !sample.raw.isTimed();
    }

    /** Returns whether it has not moved between two beats, in a native call. */
    boolean isInOneCall(long now) {
        return sample.isInNative() && track.stillSince < now;
    }

    long stillMillis(long now) {
        return loop() != null ? now - loop().since : sample.isWaiting() && sample.raw.epoch() == track.epoch
                ? track.waitedMillis : sample.isWaiting() ? 0 : now - track.stillSince;
    }

    /** Returns the last thread in its chain; null if the chain is a cycle. */
    Party end() {
        Party slow = this;
        Party fast = this;
        while (fast.waker != null && fast.waker.waker != null) {
            slow = slow.waker;
            fast = fast.waker.waker;
            if (slow == fast) {
                return null;
            }
        }
        return fast.waker == null ? fast : fast.waker;
    }

    /** Returns it as the rules want it. This gives the blocker and the monitors hash codes. */
    Wait toWait(long now, Leads leads) {
        RawSample raw = sample.raw;
        boolean spins = loop() != null ? loop().isSpin : !sample.isWaiting() && !raw.isSleeping() && !isInOneCall(now);
        int kind = spins ? Wait.SPIN : sample.isWaiting() ? raw.kind()
                : raw.isSleeping() || loop() != null ? Wait.SLEEP : Wait.IO;
        boolean isLock = kind == Wait.PARK && Peek.isLock(raw.blocker());
        Thread owner = spins ? null : isLock ? Peek.exclusiveOwner(raw.blocker()) : sample.owner();
        int flags = Wait.SAMPLED | (raw.isTimed() ? Wait.TIMED : 0) | (loop() != null ? Wait.POLLING : 0)
                | (track.answer == Census.ALONE ? Wait.ALONE : track.answer == Census.REACHED ? Wait.REACHED : 0)
                | (raw.isInterruptible() ? Wait.INTERRUPTIBLE : 0);
        Start start = raw.start() == null ? null : new Start(
                new ThreadId(raw.start().starterId(), raw.start().starterName()), List.of(raw.start().stack()));
        return new Wait(id(), raw.thread().isDaemon(), spins ? null : Peek.describe(raw.blocker()),
                isLock ? Peek.lock(raw.blocker()) : null, Peek.identify(owner), Wait.SUSPECT, kind, flags, null,
                stillMillis(now), 0, 0, new int[0], sample.stack, Peek.describeAll(raw.monitors()), start, List.of(),
                leads);
    }
}
