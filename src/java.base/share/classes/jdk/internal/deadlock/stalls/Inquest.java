/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.failures.LostSignals;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.Sampler;

/**
 * Looks into threads that are still: whether they are at work, whom they wait for, and what a thread dump would not
 * show. It holds the application's objects, and must not outlive one look.
 */
final class Inquest {
    private static final int MOST_BYSTANDERS = 1024;
    private static final int MOST_IDLE_ALIKE = 16;

    private final Watcher watcher;
    private final long now;
    private final String trigger;
    private final Map<Long, Party> parties = new LinkedHashMap<>();
    private final List<Party> subjects = new ArrayList<>();
    private final List<Sample> idle = new ArrayList<>();
    private final LostSignals lostSignals = new LostSignals();

    /** The trigger is that of a {@code Check}. */
    Inquest(Watcher watcher, Track[] still, String trigger) {
        this.watcher = watcher;
        this.now = watcher.now();
        this.trigger = trigger;
        for (Track track : still) {
            admit(track);
        }
        boolean needsSurvey = false;
        for (Iterator<Party> all = subjects.iterator(); all.hasNext(); ) {
            Party subject = all.next();
            followOwners(subject);
            if (isEarly(subject)) {
                subject.track.isJudged = false;
                all.remove();
            } else {
                needsSurvey |= needsSurvey(subject);
            }
        }
        if (needsSurvey) {
            boolean isComplete = addBystanders();
            new Chains(new Holders(parties.values(), watcher.threshold / 2, now), lostSignals, isComplete).link();
        }
        for (Party party : parties.values()) {
            addOwnEvidence(party);
        }
    }

    /** Most threads that come here are idle, which a sample without roots can show. */
    private void admit(Track track) {
        boolean mayBeIdle = track.loop == null && (track.role == null || track.role == Role.IDLE);
        Sample glance = mayBeIdle ? Sample.of(track.id, false) : null;
        if (glance != null && Role.of(glance, false, watcher.ports) == Role.IDLE) {
            idle.add(glance);
            return;
        }
        Party party = partyOf(track);
        if (party == null || (party.sample.raw.epoch() != track.epoch && party.loop() == null)) {
            return;
        }
        if (party.role == Role.IDLE) {
            idle.add(party.sample);
        } else if (party.loop() != null || party.sample.isWaiting() || party.sample.raw.isSleeping()
                || party.isInOneCall(now)) {
            subjects.add(party);
        }
    }

    /** Returns null if the thread has ended. */
    private Party partyOf(Track track) {
        Party party = parties.get(track.id);
        Sample sample = party != null ? null : Sample.of(track.id, true);
        if (sample == null) {
            return party;
        }
        boolean runs = !sample.isWaiting() && !sample.raw.isSleeping() && !sample.isInNative();
        Role role;
        if (track.loop != null && track.loop.isConfirmed() && (track.loop.isSpin || runs)) {
            role = Role.ofRunning(sample);
        } else if (sample.isWaiting() && sample.raw.epoch() == track.epoch && track.loop == null) {
            role = watcher.classify(track, sample);
        } else {
            role = runs ? Role.ofRunning(sample) : Role.of(sample, track.isAwaited(), watcher.ports);
        }
        party = new Party(track, sample, role);
        parties.put(track.id, party);
        return party;
    }

    private void followOwners(Party first) {
        for (Party party = first; party != null && party.waker == null; party = party.waker) {
            Thread owner = party.sample.owner();
            Track track = owner == null ? null : watcher.tracks.of(Peek.id(owner));
            party.waker = track == null ? null : partyOf(track);
            party.tie = party.sample.raw.kind() == Wait.JOIN ? "is the thread that it joins"
                    : party.sample.raw.kind() == Wait.CLASS_INIT ? "is initializing the class" : "holds the lock";
        }
    }

    /** A loop takes a little longer to show than a wait. Its victims are better told of with it. */
    private boolean isEarly(Party subject) {
        Party end = subject.end();
        return end != null && end != subject && end.loop() != null && !end.loop().isJudged && subject.loop() == null
                && subject.stillMillis(now) < 3 * watcher.threshold / 2 && !trigger.equals("request");
    }

    /** A healthy service has threads that are undecided. It pays for a survey only if one shows a sign by itself. */
    private boolean needsSurvey(Party subject) {
        Party end = subject.end();
        if (end == null || end.role == Role.IDLE || !end.sample.awaitsSignal()) {
            return false;
        } else if (subject.role == Role.AT_WORK || subject.sample.awaitsOneResult() || trigger.equals("request")) {
            return true;
        }
        LostSignals.Match match = lostSignals.of(subject.sample.raw, null);
        Holders.Holding own = new Holders(List.of(subject), 0, now).of(subject);
        return (match != null && Chains.isExposedBy(match, subject.sample)) || (own != null && own.queue != null);
    }

    /** Returns whether there was room for all. An idle thread has a task in its queue only if it has a timeout. */
    private boolean addBystanders() {
        Map<Long, Integer> alike = new HashMap<>();
        int count = 0;
        for (Track track : watcher.tracks.all()) {
            boolean isStill = track.has(Census.UNTIMED) && track.role != null && track.isJudged;
            boolean isIdle = track.role == Role.IDLE || watcher.isIdlePlace(track);
            if (parties.containsKey(track.id) || (track.has(Census.UNTIMED) && isIdle)) {
                continue;
            }
            if (isIdle || isStill) {
                int seen = alike.getOrDefault(track.place, 0);
                alike.put(track.place, seen + 1);
                if (seen >= MOST_IDLE_ALIKE) {
                    continue;
                }
            }
            if (++count > MOST_BYSTANDERS) {
                return false;
            }
            followOwners(partyOf(track));
        }
        return true;
    }

    private void addOwnEvidence(Party party) {
        Sample sample = party.sample;
        if (party.loop() != null && party.loop().isRipe(party.track, now, watcher.threshold)) {
            party.evidence.add(0, party.loop().evidence(party.track, now));
        }
        if (party.track.answer == Census.ALONE && sample.awaitsSignal()) {
            party.evidence.add(new Evidence(Evidence.UNREACHABLE, "No running thread and no static reaches what it"
                    + (sample.raw.isTimed() ? " waits for, so the wait can only run out."
                            : " waits for. Only its Thread is kept, which could still be unparked.")));
            party.hasCause = true;
            party.isExposed |= sample.awaitsFuture() || (sample.awaitsLatch() && party.loop() != null);
        }
        Transfer transfer = party.isInOneCall(now) ? Transfer.of(sample) : null;
        if (transfer != null && !transfer.hasTimeout()) {
            party.evidence.add(transfer.evidence("It", party.stillMillis(now)));
        }
        if (party.role != Role.IDLE && (sample.isWaiting() || transfer != null)) {
            for (Object child : Transfer.childrenOf(sample)) {
                Evidence unread = Transfer.ofUnreadOutput(child);
                if (unread != null) {
                    party.evidence.add(unread);
                    party.hasCause = true;
                    party.isExposed |= transfer != null || sample.awaitedChild() == child;
                }
            }
        }
        if (party.waker != null && party.waker.role == Role.IDLE && sample.owner() != null) {
            addIdleOwner(party);
        }
    }

    private void addIdleOwner(Party party) {
        Party owner = party.waker;
        boolean isJoin = party.sample.raw.kind() == Wait.JOIN;
        if (owner.sample.fetches() || owner.sample.takes()) {
            party.evidence.add(new Evidence(Evidence.OWNER_IDLE, Words.quoted(owner.id()) + ' ' + party.tie
                    + (isJoin ? ", and waits for more work." : ", and has gone back to waiting for work.")));
            party.hasCause = true;
            Evidence lost = isJoin ? null : lostSignals.ofOwner(owner.id(), false, party.sample.stack);
            if (lost != null) {
                party.evidence.add(lost);
            }
        }
    }

    /** Threads may take turns at waiting for work, behind a lock that the one whose turn it is holds. */
    private static boolean isFollower(Party party) {
        return party.sample.wantsLock() && party.waker != null && party.waker.role == Role.IDLE
                && (party.sample.fetches()
                        || (party.sample.ownFrame() != null && party.waker.sample.isIn(party.sample.ownFrame())));
    }

    /** One wait with a timeout will end by itself, and is worth a word only if nothing else can end it. */
    private boolean isStalled(Party party) {
        boolean isRipe = party.loop() != null && party.loop().isRipe(party.track, now, watcher.threshold);
        boolean endsByItself = !isRipe && (party.sample.raw.isTimed() || party.sample.raw.isSleeping());
        if (isFollower(party) || party.stillMillis(now) < watcher.threshold
                || (party.loop() != null && party.loop().isSpin && !isRipe)) {
            return false;
        } else if (party.role != Role.AT_WORK) {
            return party.isExposed;
        }
        return !endsByItself || party.hasCause || trigger.equals("request");
    }

    /** A long job is no hang: the wait is for a result, and the thread or the child process that has it is busy. */
    private boolean isServed(Party subject) {
        if (subject.sample.wantsLock() || subject.loop() != null || !subject.evidence.isEmpty()) {
            return false;
        }
        Party end = subject.end();
        for (Party party = subject; end != null && party != null; party = party.waker) {
            Object child = party.sample.awaitedChild();
            if (child != null) {
                return party.evidence.isEmpty() && isBusyChild(party.track, child);
            }
        }
        // A pause of the collector's can take all of one beat.
        return end != null && end != subject && end.track.busyAt != 0 && now - end.track.busyAt < watcher.threshold
                && end.role != Role.IDLE && end.evidence.isEmpty();
    }

    /** It takes two readings, so at the first the child has the benefit of the doubt. */
    private boolean isBusyChild(Track parent, Object child) {
        if (parent.childReadAt != now) {
            long nanos = Sampler.cpuNanosOf(Peek.processId(child));
            parent.isChildBusy = nanos >= 0 && (parent.childReadAt == 0
                    || (nanos - parent.childCpuNanos) * Watcher.BUSY_SHARE >= (now - parent.childReadAt) * 1_000_000);
            parent.childCpuNanos = nanos;
            parent.childReadAt = now;
        }
        return parent.isChildBusy;
    }

    /** Returns a hint for each of the threads that is at work. */
    List<Finding> hints() {
        List<Party> stalled = new ArrayList<>();
        for (Party subject : subjects) {
            if (!isStalled(subject)) {
                continue;
            } else if (trigger.equals("request") || !isServed(subject)) {
                stalled.add(subject);
            } else {
                subject.track.isJudged = false;
                subject.track.putOffUntil = subject.track.waitedMillis * 5 / 4;
            }
        }
        return new Hints(now, trigger, Check.SAMPLER).of(stalled);
    }

    /** Returns findings for the others that a trace leaves out: those that have a timeout, or are in a call. */
    List<Finding> unproven() {
        List<Party> others = new ArrayList<>();
        for (Party subject : subjects) {
            boolean computes = subject.loop() != null && subject.loop().isSpin;
            if (!isStalled(subject) && !subject.waitsWithoutTimeout() && !computes && subject.sample.hasApplication()) {
                others.add(subject);
            }
        }
        return new Hints(now, trigger, "safepoint").of(others);
    }

    /** Returns the threads that wait for work. A library's thread that polls by itself is among them. */
    List<Sample> idle() {
        List<Sample> all = new ArrayList<>(idle);
        for (Party subject : subjects) {
            if (isFollower(subject)
                    || (!isStalled(subject) && !subject.waitsWithoutTimeout() && !subject.sample.hasApplication())) {
                all.add(subject.sample);
            }
        }
        return all;
    }
}
