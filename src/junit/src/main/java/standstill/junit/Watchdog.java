/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Checks while calls are under way, and ends the run if one blocks JUnit's thread for good. */
final class Watchdog {
    private static final long TICK_MILLIS = 50;
    private static final long RETRY_MILLIS = 5000;

    /** After a check, the tests get this many times its length to themselves. */
    private static final int REST_FACTOR = 10;

    /** The latest call of each open scope. An earlier one that has not returned was abandoned by its timeout. */
    private final Map<Scope, Watch> watches = new ConcurrentHashMap<>();
    private final Ledger ledger;
    private final Settings settings;
    private volatile boolean stopped;

    Watchdog(Ledger ledger, Settings settings) {
        this.ledger = ledger;
        this.settings = settings;
        ledger.exempt(Threads.startDaemon("junit-deadlock-watchdog", this::patrol));
    }

    /** Watches the thread that runs a call for the current thread; the two may be the same. */
    Watch watch(Scope scope, long runner) {
        Watch watch = new Watch(scope, Thread.currentThread().getId(), runner, ledger, settings);
        watches.put(scope, watch);
        return watch;
    }

    void forget(Scope scope) {
        watches.remove(scope);
    }

    void stop() {
        stopped = true;
    }

    private void patrol() {
        while (!stopped) {
            try {
                tick();
            } catch (OutOfMemoryError | SecurityException e) {
                Threads.pause(RETRY_MILLIS);  // A test may cause either on purpose, and then nothing can be printed.
            }
        }
    }

    private void tick() {
        Threads.pause(TICK_MILLIS);
        try {
            for (Watch watch : watches.values()) {
                watch.takeTurnToExplain().ifPresent(limit -> watch.scope.setExplanation(Detector.explain(limit)));
            }
            if (watches.values().stream().anyMatch(Watch::isDue)) {
                long start = System.nanoTime();
                check();
                Threads.pause(TimeUnit.NANOSECONDS.toMillis(REST_FACTOR * (System.nanoTime() - start)));
            }
        } catch (RuntimeException e) {
            Jvm.print("Could not check whether a test hangs, and will try again: " + e);
            Threads.pause(RETRY_MILLIS);
        }
    }

    private void check() {
        List<Watch> open = watches.values().stream().filter(Watch::isOpen).toList();
        Map<Long, Stuck> stuck = new HashMap<>();
        Detector.check().forEach(thread -> stuck.put(thread.id(), thread));
        open.stream().filter(watch -> watch.caller != watch.runner).forEach(watch -> stuck.remove(watch.caller));
        for (Watch watch : open) {
            List<Stuck> chain = chain(watch.runner, stuck);
            boolean isVictim = open.stream().anyMatch(other -> mayFree(chain(other.runner, stuck), chain));
            watch.judge(isVictim ? List.of() : chain).ifPresent(report -> giveUp(watch, report));
        }
    }

    /** Returns a thread, followed by those that it waits for; nothing if it is not stuck. */
    private static List<Stuck> chain(long first, Map<Long, Stuck> stuck) {
        if (!stuck.containsKey(first)) {
            return List.of();
        }
        Map<Long, Stuck> rest = new HashMap<>(stuck);
        List<Stuck> chain = new ArrayList<>(List.of(rest.remove(first)));
        for (int i = 0; i < chain.size(); i++) {
            chain.get(i).references().stream().filter(rest::containsKey).forEach(id -> chain.add(rest.remove(id)));
        }
        return chain;
    }

    /** A test that waits behind another may pass once that one is freed. In a cycle, somebody has to fail. */
    private static boolean mayFree(List<Stuck> cause, List<Stuck> victim) {
        return !cause.isEmpty() && cause.get(0).mayLeave() && victim.contains(cause.get(0))
                && !(victim.get(0).mayLeave() && cause.contains(victim.get(0)));
    }

    /** If a timeout or another extension has moved the call to a thread of its own, JUnit's may yet go on. */
    private void giveUp(Watch watch, String report) {
        Scope scope = watch.scope;
        long junit = scope.junitThread();
        if (watch.runner == junit) {
            Jvm.exit(report + "\nIt is on JUnit's own thread, so the run ends here. In the mode SEPARATE_THREAD, only"
                    + " this test would fail.");
        } else if (watches.replace(scope, watch, new Watch(scope, junit, junit, ledger, settings))) {
            Jvm.print(report);
        }
    }
}
