/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Sampler;

/** What is known of one thread from look to look. It refers to no object of the application. */
final class Track {
    final long id;

    // From the last census.
    int flags;
    long epoch;
    int timeouts;
    long waitedMillis;
    long place;
    long cpuNanos;
    boolean isGone;

    // Of the current wait. The role is null until the wait is old enough to be looked at.
    Role role;
    int site;
    boolean isJudged;
    /** It is not looked into before it is this old, because its waker was at work. */
    long putOffUntil;
    /** The age at which a check last found it suspect, or 0. */
    long checkedAge;
    /** Whether a proof is to be expected of it, and not only a wake-up. */
    boolean isPressing;
    boolean isInServiceLoop;
    int failuresSeen;
    boolean isCheckedAfterFailure;

    // Of the current wait, or of the loop.
    boolean isAsking;
    /** {@code Census.REACHED}, {@code Census.ALONE}, or 0. */
    int answer;

    // As of the last beat.
    long beatEpoch;
    int beatTimeouts;
    long beatCpuNanos = -1;
    /** Since when the thread has not moved at all. */
    long stillSince;
    boolean isCallJudged;
    /** When it was last seen to use a CPU, or to be woken often; 0 if never. */
    long busyAt;
    /** The CPU time of the child process that it waits for, and when that was read; 0 if it has not been. */
    long childCpuNanos;
    long childReadAt;
    boolean isChildBusy;
    Loop loop;
    /** A place at which it has been found to poll for work. */
    long quietPlace;

    /** A thread that waits for this one, as long as that thread's epoch is the one below. */
    Track waiter;
    long waiterEpoch;

    /** The line that has been written about it, until it goes on. */
    Said said;

    Track(long id, long now) {
        this.id = id;
        stillSince = now;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean isWaiting() {
        return has(Census.UNTIMED | Census.TIMED);
    }

    boolean isAwaited() {
        return waiter != null && !waiter.isGone && waiter.epoch == waiterEpoch;
    }

    /** Returns the number of waits that have ended. */
    long endedWaits() {
        return (epoch - 1) / 2;
    }

    void read(Census census, int row) {
        flags = census.flags(row);
        epoch = census.epoch(row);
        timeouts = census.timeouts(row);
        waitedMillis = census.waitedMillis(row);
        place = census.place(row);
        cpuNanos = census.cpuNanos(row);
        if (isAsking && (flags & Census.INQUIRY) != Census.ASKED) {
            isAsking = false;
            answer = flags & Census.INQUIRY;
            checkedAge = Math.max(waitedMillis, 1);
        }
    }

    void forgetWait() {
        role = null;
        isJudged = false;
        putOffUntil = 0;
        childReadAt = 0;
        isPressing = false;
        isCheckedAfterFailure = false;
        checkedAge = 0;
        if (loop == null || has(Census.UNTIMED)) {
            withdraw();
        }
    }

    /** Wants the next check to judge the wait. */
    void ask() {
        isAsking = true;
        Sampler.inquire(id, true);
    }

    void withdraw() {
        if (isAsking) {
            Sampler.inquire(id, false);
        }
        isAsking = false;
        answer = 0;
    }
}
