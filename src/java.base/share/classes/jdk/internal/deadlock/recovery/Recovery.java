/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue;
import jdk.internal.deadlock.report.Rescue.Outcome;
import jdk.internal.deadlock.rules.Analysis;
import jdk.internal.deadlock.rules.Wait;
import jdk.internal.deadlock.vm.RawSample;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Sampler;
import jdk.internal.deadlock.vm.Vm;

/**
 * Frees stuck threads, in a round after each check. For one thread at a time.
 *
 * <pre>
 * LiveCheck -> History -> Triage -> Exits -> Rescue
 * </pre>
 */
public final class Recovery {
    /** The time that a freed thread gets to unwind before the next check. */
    public static final long UNWIND_MILLIS = 100;
    private static final long MEMORY_MILLIS = 600_000;
    private static final int BACK_OFF = 3;

    private final Map<Long, History> histories = new HashMap<>();
    private boolean hasFreed;

    /** Starts with no memory of any thread. */
    public Recovery() {
    }

    private static long clock() {
        return System.nanoTime() / 1_000_000;
    }

    /**
     * Acts on a check, and returns what has not been said of these waits before.
     *
     * @param eligible the indexes of the waits that may be touched. Each is proven, and has a stack
     */
    public List<Rescue> round(LiveCheck check, BitSet eligible) {
        long now = clock();
        Wait[] waits = check.waits();
        History[] seen = new History[waits.length];
        BitSet freeable = new BitSet();
        for (int i = eligible.nextSetBit(0); i >= 0; i = eligible.nextSetBit(i + 1)) {
            histories.putIfAbsent(waits[i].thread().id(), new History());
            seen[i] = histories.get(waits[i].thread().id());
            seen[i].see(waits[i], check.raw(i), now);
            freeable.set(i, !seen[i].isFreed() && seen[i].restMillis(now) == 0 && !waits[i].has(Wait.IDLE_WORKER)
                    && Exits.canLeave(waits[i], check.raw(i)));
        }
        Triage triage = new Triage(waits, seen, freeable);
        BitSet chosen = triage.choose();
        BitSet fallen = fallenProofs(check);

        List<Rescue> rescues = new ArrayList<>();
        List<SpinWatch> watches = new ArrayList<>();
        for (int i = eligible.nextSetBit(0); i >= 0; i = eligible.nextSetBit(i + 1)) {
            Outcome outcome = null;
            if (chosen.get(i) && !fallen.get(i)) {
                outcome = free(check, i, seen[i], watches);
            } else if (!triage.hasHope(i) && !fallen.get(i)) {
                outcome = giveUp(waits[i], seen[i], now);
            }
            if (outcome != null) {
                rescues.add(new Rescue(check.analysis().finding(i), outcome));
            }
            seen[i].isPutOff = (triage.hasHope(i) || fallen.get(i)) && !seen[i].isFreed();
        }
        SpinWatch.run(watches);
        return rescues;
    }

    /** Writing the report has taken time. A proof falls if its thread has moved since, or one that could wake it. */
    private static BitSet fallenProofs(LiveCheck check) {
        Wait[] waits = check.waits();
        Wait[] current = new Wait[waits.length];
        for (int i = 0; i < waits.length; i++) {
            RawWait raw = check.raw(i);
            current[i] = raw.thread() == null || Vm.epoch(raw.thread()) == raw.epoch() ? waits[i] : waits[i].moved();
        }
        Analysis analysis = new Analysis(current, Vm.JVM, "", "");
        BitSet fallen = new BitSet();
        for (int i = 0; i < waits.length; i++) {
            fallen.set(i, analysis.verdict(i) == null);
        }
        return fallen;
    }

    private Outcome free(LiveCheck check, int index, History history, List<SpinWatch> watches) {
        Finding finding = check.analysis().finding(index);
        Outcome outcome = Exits.free(finding, check.raw(index));
        if (outcome != null) {
            hasFreed = true;
            history.freed(outcome, clock());
        }
        if (outcome == Outcome.INTERRUPTED) {
            watches.add(new SpinWatch(check.raw(index)));
        }
        return outcome;
    }

    /** Returns null if that has been said. */
    private static Outcome giveUp(Wait wait, History history, long now) {
        Outcome before = history.outcome;
        history.outcome = wait.has(Wait.IDLE_WORKER) ? Outcome.IDLE
                : history.restMillis(now) > 0 ? Outcome.RELAPSED : Outcome.CANNOT_LEAVE;
        return history.outcome == before ? null : history.outcome;
    }

    /** Returns how many of the threads that were left to others are still in their waits. */
    int recountPutOff() {
        int count = 0;
        for (Map.Entry<Long, History> entry : histories.entrySet()) {
            History history = entry.getValue();
            RawSample sample = history.isPutOff ? Sampler.sample(entry.getKey(), false) : null;
            history.isPutOff = sample != null && sample.epoch() == history.epoch;
            count += history.isPutOff ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns in how many milliseconds another check may bring more to do, or -1. A thread that was put off is not
     * stuck while the one that was freed for it runs, so it may take several checks to find it again.
     */
    public long nextRoundMillis() {
        long now = clock();
        long next = hasFreed ? UNWIND_MILLIS : Long.MAX_VALUE;
        hasFreed = false;
        recountPutOff();
        for (Iterator<History> all = histories.values().iterator(); all.hasNext();) {
            History history = all.next();
            if (now - history.seenAt > MEMORY_MILLIS) {
                all.remove();
            } else if (history.isPutOff) {
                next = Math.min(next, UNWIND_MILLIS + BACK_OFF * (now - history.seenAt));
            } else if (history.outcome == Outcome.RELAPSED && history.restMillis(now) > 0) {
                next = Math.min(next, history.restMillis(now));
            }
        }
        return next == Long.MAX_VALUE ? -1 : next;
    }
}
