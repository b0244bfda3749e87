/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import jdk.internal.deadlock.failures.Failures;
import jdk.internal.deadlock.vm.Census;

/**
 * Decides which waits are worth a forced check. The VM forces one while a question is open, within its budget. It also
 * judges the idle waits, soon after start-up and then every ten minutes.
 */
final class News {
    /** A wait is news again when its age has grown by this factor. */
    private static final int GROWTH = 4;
    private static final long LONGEST_PATIENCE = 30_000;
    private static final int MOST_SITES = 1024;

    private final long firstAge;
    private final long longestPatience;

    /** For each site, the greatest age at which a check has judged a wait that then ended after all. */
    private final Map<Integer, Long> usualAges = new HashMap<>();
    /** The sites of service loops whose long waits have ended. */
    private final Set<Integer> fetches = new HashSet<>();
    /** The places of the waits that kept the VM alive when nothing else did. */
    private final Set<Long> quietPlaces = new HashSet<>();
    private long lastQuiet;

    /** Each wait at work is asked about before it gets a hint. */
    News(long firstAge, long threshold) {
        this.firstAge = firstAge;
        longestPatience = threshold == 0 ? LONGEST_PATIENCE : Math.min(threshold / 2, LONGEST_PATIENCE);
    }

    /** Returns whether a thread has waited long at this site, in a service loop, and then had work. */
    boolean isKnownFetch(int site) {
        return fetches.contains(site);
    }

    void waitEnded(Track track, long checkedAge) {
        if (track.role == null || track.role == Role.IDLE || (track.said != null && track.said.isProof)) {
            return;
        }
        if (usualAges.size() == MOST_SITES || fetches.size() == MOST_SITES) {
            usualAges.clear();
            fetches.clear();
        }
        if (checkedAge > usualAges.getOrDefault(track.site, 0L)) {
            usualAges.put(track.site, checkedAge);
        }
        if (track.isInServiceLoop) {
            fetches.add(track.site);
        }
    }

    /** For a wait that has a role. */
    void consider(Track track) {
        if (track.role == Role.IDLE || track.isAsking || (track.has(Census.TIMED) && track.checkedAge > 0)) {
            return;
        }
        if (track.checkedAge == 0) {
            Long usual = usualAges.get(track.site);
            long patience = usual == null ? 0 : Math.min(GROWTH * usual, longestPatience);
            if (usual == null || (track.isPressing && track.waitedMillis >= patience)) {
                track.failuresSeen = Failures.count();
                track.ask();
            }
        } else if (track.isPressing && track.waitedMillis >= GROWTH * track.checkedAge) {
            track.ask();
        } else if (track.isPressing && !track.isCheckedAfterFailure && track.failuresSeen != Failures.count()) {
            track.isCheckedAfterFailure = true;
            track.ask();
        }
    }

    /**
     * Even idle waits are news when no thread runs, or when only they keep the VM from exiting: the deadlock may be
     * total, or an executor may have been leaked.
     */
    void considerAll(Track[] tracks) {
        boolean mainHasEnded = false;
        boolean anyRuns = false;
        long quiet = 0;
        for (Track track : tracks) {
            if (track.has(Census.AWAITS_OTHERS)) {
                mainHasEnded = true;
            } else if (track.has(Census.APPLICATION) && track.has(Census.UNTIMED) && track.waitedMillis >= firstAge) {
                quiet += track.has(Census.DAEMON) ? 0 : track.place;
            } else if (track.has(Census.APPLICATION)) {
                anyRuns = true;
                if (!track.has(Census.DAEMON)) {
                    return;
                }
            }
        }
        long occasion = (mainHasEnded ? 1 : 0) + (anyRuns ? 2 : 0);
        if ((anyRuns && !mainHasEnded) || quiet + occasion == lastQuiet) {
            return;
        }
        lastQuiet = quiet + occasion;
        for (Track track : tracks) {
            if (track.has(Census.APPLICATION) && track.has(Census.UNTIMED) && !track.has(Census.DAEMON)
                    && quietPlaces.size() < MOST_SITES && quietPlaces.add(4 * track.place + occasion)) {
                track.ask();
            }
        }
    }
}
