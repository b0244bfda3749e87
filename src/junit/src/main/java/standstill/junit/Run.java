/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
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
        watchdog = new Watchdog(ledger, settings.grace());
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
        return scope.mode() == Mode.SAME_THREAD ? Call.onCurrentThread(invocation, watchdog)
                : Call.on(scope.thread(), invocation, watchdog, settings.settle());
    }

    /** Closes a scope that has no result of its own to fail. Its threads are judged with the scope around it. */
    void discard(Scope scope) {
        stopThread(scope);
        claimThreads(scope);
        scope.forgetCensus();
    }

    /**
     * Closes a scope, and throws if it has left stuck threads.
     *
     * @param subject what to call the scope in the failure
     * @param dropInstance makes JUnit let go of the test instance, and says whether it did
     */
    void close(Scope scope, String subject, BooleanSupplier dropInstance) {
        stopThread(scope);
        if (scope == root) {
            watchdog.stop();
        }
        List<Stuck> left = findLeftovers(scope, dropInstance);
        scope.forgetCensus();
        if (!left.isEmpty()) {
            String count = left.size() == 1 ? "a stuck thread" : left.size() + " stuck threads";
            throw new StuckThreadError(subject + " left " + count, left, thread -> origin(thread, scope));
        }
    }

    private void stopThread(Scope scope) {
        if (scope.ownsThread()) {
            scope.thread().stop(settings.settle());
        }
    }

    /** A thread that has just been woken still looks blocked, so a check counts once no thread has moved across it. */
    private List<Stuck> findLeftovers(Scope scope, BooleanSupplier dropInstance) {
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
                again = dropInstance.getAsBoolean();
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
        Map<Long, Sighting> claimed = new HashMap<>();
        if (scope == root) {
            return claimed;
        }
        scope.stirred(Threads.census()).forEach((id, thread) -> {
            if (id == Thread.currentThread().getId() || ledger.isExempt(id)) {
                return;
            }
            if (scope.caused(thread)) {
                ledger.assign(id, scope);
                claimed.put(id, thread);
            } else {
                ledger.assign(id, root);
            }
        });
        return claimed;
    }

    private String origin(Stuck thread, Scope scope) {
        Scope owner = ledger.ownerOf(thread.id());
        return owner == scope ? "" : "Started or last woken by " + owner.name() + ", and proven stuck later:\n";
    }
}
