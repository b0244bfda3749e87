/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.recovery;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.report.Rescue;

/** A recovery that a caller has asked for. It frees no thread twice, and none that gets stuck after its first check. */
public final class Request {
    private static final long LONGEST_PAUSE_MILLIS = 1000;

    private final Recovery recovery = new Recovery();
    private final List<Rescue> rescues = new ArrayList<>();
    private final Set<Long> wanted;
    /** The threads that may still be freed; null before the first round. */
    private Set<Long> open;
    /** Grows while the rounds bring nothing. */
    private long pauseMillis = Recovery.UNWIND_MILLIS;

    /** Null stands for all threads. */
    public Request(Set<Long> threadIds) {
        wanted = threadIds;
    }

    /** As {@link Recovery#round}. */
    public List<Rescue> round(LiveCheck check, BitSet reported) {
        Set<Long> allowed = open == null ? wanted : open;
        Set<Long> found = new HashSet<>();
        for (int i = reported.nextSetBit(0); i >= 0; i = reported.nextSetBit(i + 1)) {
            long id = check.waits()[i].thread().id();
            reported.set(i, (allowed == null || allowed.contains(id)) && found.add(id));
        }
        open = open == null ? found : open;
        List<Rescue> news = recovery.round(check, reported);
        for (Rescue rescue : news) {
            open.remove(rescue.finding().thread().id());
        }
        rescues.addAll(news);
        pauseMillis = news.isEmpty() ? 2 * pauseMillis : Recovery.UNWIND_MILLIS;
        return news;
    }

    /** Gives the freed threads time to unwind, and returns whether one that was put off has still not gone on. */
    public boolean staysOpen() {
        if (pauseMillis > LONGEST_PAUSE_MILLIS || recovery.recountPutOff() == 0) {
            return false;
        }
        LockSupport.parkNanos(pauseMillis * 1_000_000);
        return recovery.recountPutOff() > 0;
    }

    /** Returns what all rounds have done. */
    public List<Rescue> rescues() {
        return rescues;
    }
}
