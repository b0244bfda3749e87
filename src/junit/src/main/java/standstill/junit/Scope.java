/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import standstill.junit.DeadlockCheck.Mode;
import standstill.junit.Threads.Sighting;

/**
 * A test, a class or the whole run: something that starts threads, and can fail because of them.
 *
 * <p>When tests run one at a time, a scope's threads are those that it started or woke, as two censuses show. When
 * they overlap, only a test thread tells them apart: each scope's is in a thread group of its own, which the threads
 * that it starts inherit. Otherwise all scopes of a class share one. It is started by its first call.
 */
final class Scope {
    private static final AtomicLong COUNT = new AtomicLong();

    private final long junitThread = Thread.currentThread().getId();
    private final String group;
    private final TestThread thread;
    private final boolean ownsThread;
    private volatile Map<Long, Sighting> before = Threads.census();
    private volatile Scope parent;
    private volatile String name;
    private volatile Mode mode;
    private volatile Duration timeout;
    private volatile String explanation;

    Scope(Scope parent, boolean parallel, Ledger ledger) {
        group = parallel ? "junit-scope-" + COUNT.incrementAndGet() : null;
        ownsThread = parallel || parent == null || parent.parent == null;
        thread = ownsThread ? new TestThread(group, ledger) : parent.thread;
        this.parent = parent;
    }

    /** Must precede any use. A scope that began with a constructor is described again when its test is known. */
    void describe(Scope newParent, String newName, Mode newMode) {
        parent = newParent;
        name = newName;
        mode = newMode;
    }

    void setTimeout(Duration newTimeout) {
        timeout = newTimeout;
    }

    Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    /** Keeps what the threads were doing when a call had used half of its time. */
    void setExplanation(String text) {
        explanation = text;
    }

    Optional<String> explanation() {
        return Optional.ofNullable(explanation);
    }

    String name() {
        return name;
    }

    Mode mode() {
        return mode;
    }

    boolean isChecked() {
        return mode != Mode.OFF;
    }

    boolean isWithin(Scope other) {
        return this == other || parent != null && parent.isWithin(other);
    }

    /** Returns the id of the thread on which JUnit runs this scope's callbacks. */
    long junitThread() {
        return junitThread;
    }

    TestThread thread() {
        return thread;
    }

    boolean ownsThread() {
        return ownsThread;
    }

    /** Returns the threads that have started, or have left a wait, since the scope began. */
    Map<Long, Sighting> stirred(Map<Long, Sighting> census) {
        Map<Long, Sighting> then = before;
        Map<Long, Sighting> stirred = new HashMap<>(census);
        stirred.entrySet().removeIf(
                entry -> then.containsKey(entry.getKey()) && !woke(then.get(entry.getKey()), entry.getValue()));
        return stirred;
    }

    /** Says which of the stirred threads are known to be this scope's doing. */
    LongPredicate caused() {
        return group == null ? id -> true : Threads.membersOf(group)::contains;
    }

    /** The ledger keeps a closed scope for its name. */
    void forgetCensus() {
        before = Map.of();
        explanation = null;
    }

    private static boolean woke(Sighting then, Sighting now) {
        return then.isAtRest() && (!now.isAtRest() || now.waits() != then.waits());
    }
}
