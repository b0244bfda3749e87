/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The watchdog's view of one call. It decides when the call hangs, and then frees the caller.
 *
 * <p>A dead thread hangs for certain. A stranded one may be a test of interruption, so it gets a grace period.
 */
final class Watch {
    private static final long FIRST_CHECK = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LONGEST_INTERVAL = TimeUnit.SECONDS.toNanos(2);

    /** A thread that waits for a class, or with a timeout of years, does not look blocked. */
    private static final long UNBLOCKED_INTERVAL = TimeUnit.SECONDS.toNanos(5);

    private static final long SHORTEST_TIMEOUT = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_WATCH = TimeUnit.SECONDS.toNanos(3);

    /** A test may hang again in its {@code finally} blocks, but one that swallows interrupts does so for ever. */
    private static final int MAX_INTERRUPTS = 5;

    /** Each try takes a pause. */
    private static final int MAX_RECOVERIES = 8;
    /** After the first interrupt it may also spin, or wait where nothing can be proven. */
    private static final long UNWIND_LIMIT = TimeUnit.SECONDS.toNanos(20);

    /** Threads that a test may start without knowing, and that send no interrupt that it could pass with. */
    private static final Set<String> BYSTANDERS = Set.of("junit-jupiter-timeout-watcher", "Attach Listener");

    final Scope scope;
    final long caller;
    final long runner;
    private final Ledger ledger;
    private final Settings settings;
    private final List<Stuck> hang = new ArrayList<>();
    private final long began = System.nanoTime();
    private boolean open = true;
    private boolean isExplained;
    private long checked = System.nanoTime();
    private long interval = FIRST_CHECK;
    private Stuck.Key lastProof;
    private long provenSince;
    private long quietSince;
    private long hungSince;
    private int interrupts;
    private int refusals;

    Watch(Scope scope, long caller, long runner, Ledger ledger, Settings settings) {
        this.scope = scope;
        this.caller = caller;
        this.runner = runner;
        this.ledger = ledger;
        this.settings = settings;
    }

    static StuckThreadError errorFor(List<Stuck> hang) {
        return new StuckThreadError("The test hangs", hang, thread -> "");
    }

    synchronized boolean isOpen() {
        return open;
    }

    synchronized boolean hangs() {
        return !hang.isEmpty();
    }

    /** Ends the watch, and takes back the watchdog's interrupt. Returns the threads of the hang, if any. */
    synchronized List<Stuck> close() {
        open = false;
        if (hangs()) {
            ledger.markReported(hang);
            Thread.interrupted();
        }
        return hang;
    }

    /**
     * Returns, once, how long an explanation may take, when half of the call's timeout has passed. It takes a pause, so
     * a call that has little time, or that is running, is left alone.
     */
    synchronized Optional<Duration> takeTurnToExplain() {
        long timeout = scope.timeout().map(Duration::toNanos).orElse(0L);
        if (!open || isExplained || timeout < SHORTEST_TIMEOUT || System.nanoTime() - began < timeout / 2
                || Threads.stateOf(runner) == Thread.State.RUNNABLE) {
            return Optional.empty();
        }
        isExplained = true;
        return Optional.of(Duration.ofNanos(Math.min(timeout / 8, LONGEST_WATCH)));
    }

    synchronized boolean isDue() {
        long age = System.nanoTime() - checked;
        if (!open || age < interval) {
            return false;
        }
        Thread.State state = Threads.stateOf(runner);
        return state == Thread.State.WAITING || state == Thread.State.BLOCKED || age >= UNBLOCKED_INTERVAL;
    }

    /**
     * Acts on a check, and returns a report if the caller cannot be freed.
     *
     * @param chain the runner and the threads that it waits for, or nothing if it is not stuck
     */
    synchronized Optional<String> judge(List<Stuck> chain) {
        if (!open) {
            return Optional.empty();
        }
        checked = System.nanoTime();
        interval = Math.min(2 * interval, LONGEST_INTERVAL);
        if (chain.isEmpty()) {
            lastProof = null;
        } else if (chain.get(0).dead() || isGraceOver(chain.get(0))) {
            hungSince = hangs() ? hungSince : checked;
            List<Stuck.Key> known = hang.stream().map(Stuck::key).toList();
            chain.stream().filter(thread -> !known.contains(thread.key())).forEach(hang::add);
            if (caller != runner || chain.get(0).interruptible()) {
                Threads.interrupt(caller);
            } else if (!recover(chain) && ++refusals > 1) {  // The first may have come as one of them moved.
                return report("Nothing can end this wait of " + scope.name());
            }
            interrupts++;
            interval = FIRST_CHECK;
        }
        if (caller == runner && hangs() && (interrupts > MAX_INTERRUPTS || checked - hungSince > UNWIND_LIMIT)) {
            return report("Interrupts have not ended " + scope.name());
        }
        return Optional.empty();
    }

    /** If the test cannot leave its wait, as for a monitor, a thread that it waits for may. */
    private static boolean recover(List<Stuck> chain) {
        return chain.stream().filter(Stuck::mayLeave).limit(MAX_RECOVERIES)
                .anyMatch(thread -> Detector.recover(thread.id()));
    }

    private Optional<String> report(String reason) {
        return Optional.of(errorFor(hang).getMessage() + '\n' + reason + '.');
    }

    private boolean isGraceOver(Stuck thread) {
        if (!thread.key().equals(lastProof)) {
            lastProof = thread.key();
            provenSince = checked;
            quietSince = checked;
        } else if (hasActiveThread()) {
            quietSince = checked;
        }
        long remaining = Math.min(settings.grace().toNanos() - (checked - quietSince),
                settings.longGrace().toNanos() - (checked - provenSince));
        interval = Math.min(interval, Math.max(remaining, FIRST_CHECK));
        return remaining <= 0;
    }

    /** A thread that the test has started or woken, and that runs or sleeps, may be about to interrupt it. */
    private boolean hasActiveThread() {
        return scope.stirred(Threads.census()).entrySet().stream()
                .filter(entry -> entry.getKey() != runner && entry.getKey() != scope.junitThread())
                .filter(entry -> !ledger.isExempt(entry.getKey()))
                .anyMatch(entry -> !entry.getValue().isAtRest() && !BYSTANDERS.contains(entry.getValue().name()));
    }
}
