/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;
import jdk.internal.deadlock.Detector;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Verdict;

/** What the detector has said, by thread id. */
final class Reports implements Detector.Listener {
    private final Map<Long, Outcome> strongest = new ConcurrentHashMap<>();
    private final Map<Long, Outcome> automatic = new ConcurrentHashMap<>();
    private final Set<String> automaticTracers = ConcurrentHashMap.newKeySet();
    /** These claims end with the total deadlock, which the test breaks from outside. */
    private final Set<Long> strandedInTotal = ConcurrentHashMap.newKeySet();
    private volatile Thread standing;

    @Override
    public void found(List<Finding> findings) {
        Thread sleeper = standing;
        boolean hasFoundSleeper = false;
        for (Finding finding : findings) {
            if (sleeper != null && finding.thread().id() == sleeper.getId()) {
                hasFoundSleeper = true;
            } else if (finding.check().total() && finding.verdict() == Verdict.STRANDED) {
                strandedInTotal.add(finding.thread().id());
            } else if (finding.isProof()) {
                Outcome claim = finding.verdict() == Verdict.DEAD ? Outcome.DEAD : Outcome.STRANDED;
                strongest.merge(finding.thread().id(), claim, Outcome::stronger);
                if (finding.check().trigger().equals("cycle")) {
                    automatic.merge(finding.thread().id(), claim, Outcome::stronger);
                    automaticTracers.add(finding.check().tracer());
                }
            }
        }
        if (hasFoundSleeper) {
            sleeper.interrupt();
        }
    }

    /** Blocks the caller, with no timeout, until a check has found it stuck. */
    void standStill() {
        standing = Thread.currentThread();
        try {
            new Semaphore(0).acquire();
        } catch (InterruptedException found) {
            standing = null;
        }
    }

    boolean isReported(long thread) {
        return strongest.containsKey(thread) || strandedInTotal.contains(thread);
    }

    /** Runs the safepoint tracer. The automatic checks do not repeat what it finds. */
    Map<Long, Outcome> request() {
        Map<Long, Outcome> claims = new HashMap<>();
        for (StuckThread thread : Deadlocks.check()) {
            Outcome claim = thread.verdict() == StuckThread.Verdict.DEAD ? Outcome.DEAD : Outcome.STRANDED;
            claims.put(thread.threadId(), claim);
            strongest.merge(thread.threadId(), claim, Outcome::stronger);
        }
        return claims;
    }

    long checks() {
        return Detector.status().checks();
    }

    /** The strongest claim of any check so far. */
    Map<Long, Outcome> strongest() {
        return strongest;
    }

    /** The strongest claim of the automatic checks so far. */
    Map<Long, Outcome> automatic() {
        return automatic;
    }

    Set<String> automaticTracers() {
        return automaticTracers;
    }
}
