/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import standstill.junit.DeadlockCheck.Mode;
import standstill.junit.Threads.Sighting;

/** One run of the Jupiter engine, on a JVM that can check. It opens scopes, and judges what they leave behind. */
final class Run {
    private static final long POLL_MILLIS = 2;

    private final Settings settings;
    private final Ledger ledger = new Ledger();
    private final Watchdog watchdog;
    private final Scope root;

    Run(Settings settings) {
        this.settings = settings;
        watchdog = new Watchdog(ledger, settings);
        root = open(null);
        root.describe(null, "the run", Mode.SAME_THREAD);
    }

    Scope root() {
        return root;
    }

    Scope open(Scope parent) {
        return new Scope(parent, settings.parallel(), ledger);
    }

    <T> T call(Scope scope, Invocation<T> invocation) throws Throwable {
        if (!scope.isChecked() || TestThread.isCurrent()) {
            return invocation.proceed();
        }
        if (scope.mode() == Mode.SEPARATE_THREAD) {
            return Call.on(scope, invocation, watchdog, settings.settle());
        }
        Watch watch = watchdog.watch(scope, Thread.currentThread().getId());
        try {
            return invocation.proceed();
        } finally {
            List<Stuck> hang = watch.close();
            if (!hang.isEmpty()) {
                throw Watch.errorFor(hang);
            }
        }
    }

    /** Closes a scope that has no result of its own to fail. Its threads are judged with the scope around it. */
    void discard(Scope scope) {
        endCalls(scope);
        claimThreads(scope);
        scope.forgetCensus();
    }

    /**
     * Closes a scope, and throws if it has left stuck threads.
     *
     * @param subject what to call the scope in the failure
     * @param hideInstance takes the test instance out of the detector's sight, and says whether it did
     */
    void close(Scope scope, String subject, BooleanSupplier hideInstance) {
        endCalls(scope);
        if (scope == root) {
            watchdog.stop();
        }
        List<Stuck> left = findLeftovers(scope, hideInstance);
        scope.forgetCensus();
        if (!left.isEmpty()) {
            String count = left.size() == 1 ? "a stuck thread" : left.size() + " stuck threads";
            throw new StuckThreadError(subject + " left " + count, left, thread -> origin(thread, scope));
        }
    }

    private void endCalls(Scope scope) {
        watchdog.forget(scope);
        if (scope.ownsThread()) {
            scope.thread().stop(settings.settle());
        }
    }

    /** A thread that has just been woken still looks blocked, so a check counts once no thread has moved across it. */
    private List<Stuck> findLeftovers(Scope scope, BooleanSupplier hideInstance) {
        long deadline = System.nanoTime() + settings.settle().toNanos();
        List<Stuck> left = new ArrayList<>();
        boolean again = true;
        while (again) {
            Map<Long, Sighting> threads = settle(scope, deadline);
            if (!ledger.hasThreadOf(scope, Threads.census().keySet())) {
                break;
            }
            List<Stuck> stuck = Detector.check();
            left.addAll(ledger.takeNews(scope, stuck));
            again = System.nanoTime() - deadline < 0 && !claimThreads(scope).equals(threads);
            stuck.forEach(thread -> threads.remove(thread.id()));
            if (!again && scope.isChecked() && threads.values().stream().anyMatch(Sighting::isBlocked)) {
                again = hideInstance.getAsBoolean();
            }
        }
        return left;
    }

    /** Waits for the scope's threads to block or end, and returns those that are alive. */
    private Map<Long, Sighting> settle(Scope scope, long deadline) {
        while (true) {
            Map<Long, Sighting> threads = claimThreads(scope);
            boolean moving = threads.entrySet().stream()
                    .anyMatch(entry -> !entry.getValue().isAtRest() && ledger.ownerOf(entry.getKey()) == scope);
            if (!moving || System.nanoTime() - deadline >= 0) {
                return threads;
            }
            Threads.pause(POLL_MILLIS);
        }
    }

    /** A thread that no scope is known to have stirred goes to the run, unless an open scope claims it later. */
    private Map<Long, Sighting> claimThreads(Scope scope) {
        Map<Long, Sighting> threads = scope.stirred(Threads.census());
        threads.keySet().removeIf(id -> id == Thread.currentThread().getId() || ledger.isExempt(id));
        if (scope == root) {
            threads.keySet().removeIf(id -> ledger.ownerOf(id) != root);
            return threads;
        }
        LongPredicate caused = scope.caused();
        threads.keySet().forEach(id -> ledger.assign(id, caused.test(id) ? scope : root));
        threads.keySet().removeIf(id -> !caused.test(id));
        return threads;
    }

    private String origin(Stuck thread, Scope scope) {
        Scope owner = ledger.ownerOf(thread.id());
        return owner == scope ? "" : "Started or last woken by " + owner.name() + ", and proven stuck later:\n";
    }
}
