/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Checks while calls are under way, and interrupts the caller of one that hangs.
 *
 * <p>A dead thread hangs for certain. A stranded one may be a test of interruption, so it gets a grace period.
 */
final class Watchdog {
    private static final long TICK_MILLIS = 50;
    private static final long FIRST_CHECK = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LONGEST_INTERVAL = TimeUnit.SECONDS.toNanos(2);

    /** A thread that waits for a class, or with a timeout of years, does not look blocked. */
    private static final long UNBLOCKED_INTERVAL = TimeUnit.SECONDS.toNanos(5);

    /** After a check, the tests get this many times its length to themselves. */
    private static final int REST_FACTOR = 10;

    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final Ledger ledger;
    private final Duration grace;
    private volatile boolean stopped;

    Watchdog(Ledger ledger, Duration grace) {
        this.ledger = ledger;
        this.grace = grace;
        Thread thread = new Thread(null, this::patrol, "junit-deadlock-watchdog", 0, false);
        ledger.exempt(thread.getId());
        thread.setDaemon(true);
        thread.start();
    }

    static StuckThreadError errorFor(List<Stuck> hang) {
        return new StuckThreadError("The test hangs", hang, thread -> "");
    }

    /** Watches the thread that runs a call for the current thread; the two may be the same. */
    Watch watch(long runner) {
        Watch watch = new Watch(runner);
        watches.add(watch);
        return watch;
    }

    void stop() {
        stopped = true;
    }

    private void patrol() {
        while (!stopped) {
            Threads.pause(TICK_MILLIS);
            if (watches.stream().anyMatch(Watch::isDue)) {
                long start = System.nanoTime();
                try {
                    check();
                } catch (RuntimeException | OutOfMemoryError e) {
                    print("Could not check whether a test hangs, and will try again: " + e);
                    Threads.pause(TimeUnit.NANOSECONDS.toMillis(UNBLOCKED_INTERVAL));
                }
                Threads.pause(TimeUnit.NANOSECONDS.toMillis(REST_FACTOR * (System.nanoTime() - start)));
            }
        }
    }

    private void check() {
        List<Watch> open = List.copyOf(watches);
        Map<Long, Stuck> stuck = new HashMap<>();
        Detector.check().forEach(thread -> stuck.put(thread.id(), thread));
        for (Watch watch : open) {
            if (watch.caller != watch.runner) {
                stuck.remove(watch.caller);
            }
        }
        open.forEach(watch -> watch.judge(stuck));
    }

    /** Returns a stuck thread, followed by those that it waits for. */
    private static List<Stuck> chain(Stuck first, Map<Long, Stuck> stuck) {
        Map<Long, Stuck> rest = new HashMap<>(stuck);
        List<Stuck> chain = new ArrayList<>(List.of(rest.remove(first.id())));
        for (int i = 0; i < chain.size(); i++) {
            chain.get(i).references().stream().filter(rest::containsKey).forEach(id -> chain.add(rest.remove(id)));
        }
        return chain;
    }

    /** Goes past {@code System.err}, which a stuck thread may have locked and a test runner may hold back. */
    private static void print(String text) {
        new PrintStream(new FileOutputStream(FileDescriptor.err), true).println(text);
    }

    /** The watchdog's view of one call. */
    final class Watch {
        private final long caller = Thread.currentThread().getId();
        private final long runner;
        private long checked = System.nanoTime();
        private long interval = FIRST_CHECK;
        private Stuck.Key lastProof;
        private long provenSince;
        private List<Stuck> hang = List.of();

        private Watch(long runner) {
            this.runner = runner;
        }

        synchronized boolean hangs() {
            return !hang.isEmpty();
        }

        /** Ends the watch, and takes back the watchdog's interrupt. Returns the threads of the hang, if any. */
        synchronized List<Stuck> close() {
            watches.remove(this);
            if (hangs()) {
                Thread.interrupted();
            }
            return hang;
        }

        private boolean isDue() {
            long age = System.nanoTime() - checked;
            if (age < interval) {
                return false;
            }
            Thread.State state = Threads.stateOf(runner);
            return state == Thread.State.WAITING || state == Thread.State.BLOCKED || age >= UNBLOCKED_INTERVAL;
        }

        private synchronized void judge(Map<Long, Stuck> stuck) {
            checked = System.nanoTime();
            interval = Math.min(2 * interval, LONGEST_INTERVAL);
            Stuck thread = stuck.get(runner);
            if (thread == null || !watches.contains(this)) {
                lastProof = null;
                return;
            }
            if (!thread.key().equals(lastProof)) {
                lastProof = thread.key();
                provenSince = checked;
            }
            long remaining = grace.toNanos() - (checked - provenSince);
            if (thread.dead() || remaining <= 0) {
                fail(chain(thread, stuck));
            } else {
                interval = Math.min(interval, remaining);
            }
        }

        /** A test on the caller's thread may catch the interrupt and hang again, and is then interrupted again. */
        private void fail(List<Stuck> chain) {
            ledger.markReported(chain);
            if (caller == runner && !chain.get(0).interruptible()) {
                watches.remove(this);
                print(errorFor(chain).getMessage() + "\nNo interrupt can end this wait, and the test is on JUnit's own"
                        + " thread, so the run cannot go on. The mode SEPARATE_THREAD would fail only this test.");
            }
            hang = hangs() ? hang : chain;
            Threads.interrupt(caller);
        }
    }
}
