/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.vm.Census;
import jdk.internal.deadlock.vm.Peek;

/**
 * The stalls at the moment of a request. It needs no flag and no history: it watches the threads for a short time, and
 * counts as stalled whatever is at work and does not move meanwhile. Make it, run a check, and conclude.
 */
public final class Survey {
    private static final long SHORTEST_MILLIS = 200;
    private static final long USUAL_MILLIS = 500;
    private static final int BEATS = 5;

    /**
     * Threads that wait for work at one place.
     *
     * @param place the innermost frame outside the JDK; else the one that tells the kind of pool
     */
    public record Idle(List<ThreadId> threads, StackTraceElement place) {
    }

    private final Watcher watcher;
    private List<Finding> stalls;
    private List<Finding> unproven;
    private final Map<List<Object>, Idle> idle = new LinkedHashMap<>();

    /** Watches for half a second, or up to this long while a thread at work may be polling slowly. */
    public Survey(long longestMillis) {
        long window = Math.max(SHORTEST_MILLIS, Math.min(USUAL_MILLIS, longestMillis));
        watcher = new Watcher(window / 2, true);
        watcher.look();
        long start = watcher.now();
        while (watcher.now() - start < window || (watcher.now() - start < longestMillis && mayPollSlowly())) {
            LockSupport.parkNanos(window / BEATS * 1_000_000);
            watcher.look();
        }
        for (Track track : watcher.tracks.all()) {
            if (Watcher.isWatched(track) && (track.isWaiting() || track.loop != null)) {
                track.ask();
            }
        }
    }

    private boolean mayPollSlowly() {
        for (Track track : watcher.tracks.all()) {
            if (Watcher.isWatched(track) && track.has(Census.TIMED | Census.SLEEPING)
                    && track.place != track.quietPlace && !watcher.isIdlePlace(track)
                    && (track.loop == null || !track.loop.isJudged)) {
                Sample sample = Sample.of(track.id, false);
                if (sample != null && Role.of(sample, false, watcher.ports) == Role.AT_WORK) {
                    return true;
                }
                track.quietPlace = track.loop == null && !track.has(Census.SLEEPING) ? track.place : 0;
            }
        }
        return false;
    }

    /** The ids are those of the threads that the check has proven stuck. */
    public void conclude(Set<Long> proven) {
        watcher.look();
        List<Track> still = new ArrayList<>();
        for (Track track : watcher.tracks.all()) {
            if (Watcher.isWatched(track) && !proven.contains(track.id)) {
                still.add(track);
            }
        }
        Inquest inquest = new Inquest(watcher, still.toArray(new Track[0]), "request");
        stalls = inquest.hints();
        unproven = inquest.unproven();
        for (Sample sample : inquest.idle()) {
            if (!sample.servesForEver()) {
                ThreadId thread = Peek.identify(sample.raw.thread());
                StackTraceElement place = placeOf(sample);
                List<Object> key = List.of(place.getClassName(), place.getMethodName(), poolOf(thread.name()));
                idle.putIfAbsent(key, new Idle(new ArrayList<>(), place));
                idle.get(key).threads().add(thread);
            }
        }
    }

    private static StackTraceElement placeOf(Sample sample) {
        return sample.place() != null ? sample.place() : sample.stack.get(Math.max(sample.top - 1, 0));
    }

    /** The threads of a pool differ in the number at the end of their names. */
    private static String poolOf(String name) {
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
            end--;
        }
        return name.substring(0, end);
    }

    /** Returns the threads that are at work, and do not move. */
    public List<Finding> stalls() {
        return stalls;
    }

    /** Returns the application's other sleeps, calls and waits with a timeout. */
    public List<Finding> unproven() {
        return unproven;
    }

    public Collection<Idle> idle() {
        return idle.values();
    }
}
