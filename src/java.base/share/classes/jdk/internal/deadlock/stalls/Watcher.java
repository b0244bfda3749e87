/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Peek;

/**
 * Finds the threads that are at work and still. At each look it reads a few numbers about every thread, and takes the
 * stack only of those that the numbers single out. Every sixth of the threshold, a beat also reads the CPU times.
 *
 * <p>A thread is still in one wait, in one native call, or in a {@link Loop}. For one thread at a time.
 */
public final class Watcher {
    private static final long FIRST_AGE = 2000;
    private static final int BEATS_PER_THRESHOLD = 6;
    private static final int NEW_LOOPS_PER_BEAT = 256;
    private static final int MOST_PLACES = 256;
    /** A thread that has at least one part in so many of a CPU may be spinning. */
    private static final int CPU_SHARE = 20;
    /** One that has this much, or is woken this often in a beat, is busy. */
    static final int BUSY_SHARE = 50;
    private static final int BUSY_WAKE_UPS = 3;

    final Tracks tracks = new Tracks();
    final Ports ports = new Ports();
    final long threshold;

    private final boolean isRequest;
    private final long firstAge;
    private final News news;
    /** The places of idle waits. Two places may collide, so each wait is looked at once more at the threshold. */
    private final Set<Long> idlePlaces = new HashSet<>();
    private final List<Track> due = new ArrayList<>();
    private final List<Resumption> resumed = new ArrayList<>();
    private long now;
    private long lastBeat;
    private int nextLoop;

    /** With a threshold of 0 it finds no stalls, but still tells which waits are news. */
    public Watcher(long threshold) {
        this(threshold, false);
    }

    Watcher(long threshold, boolean isRequest) {
        this.threshold = threshold;
        this.isRequest = isRequest;
        firstAge = threshold == 0 ? FIRST_AGE : Math.min(FIRST_AGE, threshold / 2);
        news = new News(firstAge, threshold);
        lastBeat = clock() - threshold;
    }

    private static long clock() {
        return System.nanoTime() / 1_000_000;
    }

    long now() {
        return now;
    }

    /** Returns whether there is anything for {@link #takeHints} or {@link #resumed}. */
    public boolean look() {
        now = clock();
        long elapsed = now - lastBeat;
        boolean isBeat = threshold > 0 && (isRequest || elapsed * BEATS_PER_THRESHOLD >= threshold * 9 / 10);
        tracks.update(now, isBeat, news);
        ports.forget();
        Track[] all = tracks.all();
        if (isBeat) {
            lastBeat = now;
            beat(all, elapsed);
        }
        if (isRequest) {
            return false;
        }
        for (Track track : all) {
            if (track.said != null && track.said.hasGoneOn(track, isBeat)) {
                resumed.add(track.said.resumption(false));
                track.said = null;
            }
            if (isWatched(track) && track.isWaiting() && track.waitedMillis >= firstAge) {
                lookAtWait(track);
            }
        }
        news.considerAll(all);
        while (!tracks.ended().isEmpty()) {
            Track track = tracks.ended().remove(tracks.ended().size() - 1);
            news.waitEnded(track, track.checkedAge);
            if (track.said != null) {
                resumed.add(track.said.resumption(true));
            }
        }
        return !due.isEmpty() || !resumed.isEmpty();
    }

    static boolean isWatched(Track track) {
        return track.has(Census.APPLICATION) && !track.has(Census.REPORTED);
    }

    private void lookAtWait(Track track) {
        boolean isTimed = track.has(Census.TIMED);
        if (isTimed && (threshold == 0 || track.waitedMillis < threshold / 2 || track.loop != null)) {
            return;
        }
        if (track.role == null) {
            classify(track);
        }
        if (track.role != null && (!isTimed || track.role == Role.AT_WORK)) {
            news.consider(track);
        }
        if (threshold > 0 && track.waitedMillis >= Math.max(threshold, track.putOffUntil) && !track.isJudged
                && track.said == null) {
            track.isJudged = true;
            due.add(track);
        }
    }

    private void classify(Track track) {
        if (isIdlePlace(track)) {
            track.role = Role.IDLE;
            return;
        }
        Sample sample = Sample.of(track.id, false);
        if (sample != null && sample.raw.epoch() == track.epoch) {
            classify(track, sample);
        }
    }

    /** Gives the current wait its role. */
    Role classify(Track track, Sample sample) {
        track.site = sample.site();
        track.isInServiceLoop = sample.awaitsSignal() && sample.loopsNearby() >= 2 && !sample.awaitsFuture()
                && !sample.awaitsLatch() && !sample.waitsForRoom() && !sample.loopsInLibrary();
        Role role = Role.of(sample, track.isAwaited(), ports);
        // Work has come to this place before, after a long wait.
        track.role = role == Role.AT_WORK && track.isInServiceLoop && news.isKnownFetch(track.site) ? Role.UNDECIDED
                : role;
        track.isPressing = track.role == Role.AT_WORK || sample.awaitsFuture()
                || (sample.hasApplication() && !sample.isMain() && sample.loopsNearby() < 2);
        if (sample.servesForEver()) {
            return role; // Its place says nothing about other threads.
        } else if (role == Role.IDLE && (sample.fetches() || sample.takes()) && idlePlaces.size() < MOST_PLACES) {
            idlePlaces.add(track.place);
        } else if (role == Role.AT_WORK && sample.owner() != null) {
            noteWaiter(tracks.of(Peek.id(sample.owner())), track);
        }
        return track.role;
    }

    boolean isIdlePlace(Track track) {
        return track.isWaiting() && idlePlaces.contains(track.place);
    }

    private void noteWaiter(Track owner, Track waiter) {
        if (owner != null && !owner.isAwaited()) {
            owner.waiter = waiter;
            owner.waiterEpoch = waiter.epoch;
            owner.quietPlace = 0;
            if (owner.said == null) {
                owner.isJudged = false;
                owner.isCallJudged = false;
                if (owner.loop != null) {
                    owner.loop.isJudged = false;
                }
            }
        }
    }

    /** New loops take turns, so that thousands of busy threads cost no more than a few hundred. */
    private void beat(Track[] all, long elapsed) {
        int newLoops = 0;
        int first = nextLoop;
        for (int i = 0; i < all.length; i++) {
            Track track = all[(first + i) % all.length];
            if (beat(track, elapsed, newLoops < NEW_LOOPS_PER_BEAT) && ++newLoops == NEW_LOOPS_PER_BEAT) {
                nextLoop = (first + i + 1) % all.length;
            }
        }
    }

    /** Returns whether it took a sample to begin a loop. */
    private boolean beat(Track track, long elapsed, boolean mayBegin) {
        boolean isFirst = track.beatEpoch == 0;
        int timeouts = track.timeouts - track.beatTimeouts;
        long wakeUps = track.endedWaits() - (track.beatEpoch - 1) / 2 - timeouts;
        boolean hasWaited = track.epoch != track.beatEpoch || timeouts != 0;
        long usedNanos = track.cpuNanos < 0 || track.beatCpuNanos < 0 ? 0 : track.cpuNanos - track.beatCpuNanos;
        boolean hasMoved = hasWaited || track.cpuNanos != track.beatCpuNanos;
        track.beatEpoch = track.epoch;
        track.beatTimeouts = track.timeouts;
        track.beatCpuNanos = track.cpuNanos;
        if (!isFirst && (usedNanos * BUSY_SHARE >= elapsed * 1_000_000 || wakeUps >= BUSY_WAKE_UPS)) {
            track.busyAt = now;
        }
        if (hasMoved) {
            track.stillSince = now;
            track.isCallJudged = false;
        }
        if (isFirst || !isWatched(track)) {
            return false;
        }
        if (track.has(Census.IN_NATIVE) && now - track.stillSince >= threshold && !track.isCallJudged) {
            track.isCallJudged = true;
            addDue(track);
        }

        boolean polls = timeouts > 0 && wakeUps <= 1 + timeouts / 4;
        boolean spins = timeouts == 0 && usedNanos > 0
                && (usedNanos * CPU_SHARE >= elapsed * 1_000_000 || (!hasWaited && !track.has(Census.IN_NATIVE)));
        boolean rests = !hasMoved && track.has(Census.TIMED | Census.SLEEPING);
        Loop loop = track.loop;
        if (loop != null && (loop.isSpin ? spins : polls || rests)) {
            follow(track, usedNanos);
            return false;
        }
        endLoop(track);
        if (mayBegin && (spins || (polls && track.place != track.quietPlace))) {
            begin(track, Sample.of(track.id, false), spins);
            return true;
        }
        return false;
    }

    private void begin(Track track, Sample glance, boolean isSpin) {
        if (glance == null || (!isSpin && !glance.raw.isTimed() && !glance.raw.isSleeping())) {
            return;
        }
        if (isSpin ? Role.ofRunning(glance) == Role.AT_WORK : isWorthFollowing(track, glance)) {
            Sample sample = glance.raw.roots() != null ? glance : Sample.of(track.id, true);
            track.loop = sample == null ? null : new Loop(track, sample, isSpin, now);
        } else if (!isSpin && track.has(Census.TIMED | Census.SLEEPING)) {
            track.quietPlace = track.place;
        }
    }

    /** A task may poll a latch to be told to stop. Only a check can tell that from one that nobody counts down. */
    private boolean isWorthFollowing(Track track, Sample poller) {
        Role role = Role.of(poller, track.isAwaited(), ports);
        return role == Role.AT_WORK || (role == Role.UNDECIDED && poller.hasApplication()
                && (isRequest || (poller.isInTask() && (poller.awaitsLatch() || poller.awaitsFuture()))));
    }

    private void follow(Track track, long usedNanos) {
        Loop loop = track.loop;
        Sample sample = Sample.of(track.id, true);
        if (sample != null && !loop.isSpin && !sample.raw.isTimed() && !sample.raw.isSleeping()) {
            return; // Caught between two of its waits.
        }
        if (sample == null || !loop.follow(sample, usedNanos)) {
            endLoop(track);
            begin(track, sample, loop.isSpin);
            return;
        }
        boolean wantsAnswer = sample.awaitsSignal() && sample.raw.blocker() != null && loop.hasOneBlocker()
                && track.answer == 0;
        if (wantsAnswer && !track.isAsking && !isRequest && loop.takeTurnToInquire()) {
            loop.isJudged &= track.said != null;
            track.ask();
        }
        if (sample.owner() != null && sample.wantsLock()) {
            noteWaiter(tracks.of(Peek.id(sample.owner())), track);
        }
        // One that is not at work by its stack has to wait for the answer.
        boolean isReady = !track.isAsking || Role.of(sample, track.isAwaited(), ports) == Role.AT_WORK;
        if (!loop.isJudged && isReady && loop.isRipe(track, now, threshold)) {
            loop.isJudged = true;
            addDue(track);
        }
    }

    private static void endLoop(Track track) {
        if (track.loop != null) {
            track.loop = null;
            if (track.role == null) {
                track.withdraw();
            }
        }
    }

    private void addDue(Track track) {
        if (track.said == null && !isRequest) {
            due.add(track);
        }
    }

    /** Looks into the threads that have reached the threshold, and returns hints for those that are at work. */
    public List<Finding> takeHints() {
        Track[] stalled = due.toArray(new Track[0]);
        due.clear();
        return stalled.length == 0 ? List.of() : new Inquest(this, stalled, "cycle").hints();
    }

    /** Returns the threads that have gone on, for the caller to remove. */
    public List<Resumption> resumed() {
        return resumed;
    }

    /** Notes that a proof or a hint has been written before the last look. */
    public void said(Finding finding) {
        Track track = tracks.of(finding.thread().id());
        if (track != null) {
            track.said = new Said(finding, track);
        } else {
            resumed.add(new Said(finding, new Track(finding.thread().id(), now)).resumption(true));
        }
    }

    /** Returns the number of threads that have a hint, and have neither gone on nor been proven stuck. */
    public int stalledCount() {
        int count = 0;
        for (Track track : tracks.all()) {
            count += track.said != null && !track.said.isProof ? 1 : 0;
        }
        return count;
    }
}
