/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.TextReport;

/**
 * A thread that {@link Deadlocks#check()} has proven to be stuck, as it was at the time.
 *
 * <p>Instances are immutable, and hold neither the {@link Thread} nor the object that it waits for: keeping one does
 * not change the result of a later check. Use {@link #threadId()} to recognize a thread from one check to the next.
 */
public final class StuckThread {
    /** How firmly a thread is stuck. */
    public enum Verdict {
        /**
         * Nothing can signal the thread. An interrupt could free it, or something outside the program, or an act on a
         * starved pool: resizing it for the first time, shutting it down, or taking tasks from its queue.
         */
        STRANDED,
        /** Nothing in the program can wake the thread. */
        DEAD
    }

    /** The step of the proof that applied, in terms of the thread's {@linkplain #references() references}. */
    public enum Rule {
        /** No thread could wake this one. */
        NO_REFERENCE,
        /** All threads that could wake this one had already been proven stuck. */
        DEAD_REFERENCE,
        /** The threads that could wake this one are in a cycle or wait behind one, or no thread is running at all. */
        NO_OTHER_RULE
    }

    /** The way in which a thread waits. */
    public enum WaitKind {
        /** In {@link java.util.concurrent.locks.LockSupport#park}, as everything in {@code java.util.concurrent}. */
        PARK,
        /** In {@link Object#wait()}. */
        WAIT,
        /** To enter a monitor, or to enter it again after {@link Object#wait()}. */
        MONITOR,
        /** In {@link Thread#join()}. */
        JOIN,
        /** For another thread to finish initializing a class. */
        CLASS_INIT
    }

    private final Finding finding;

    StuckThread(Finding finding) {
        this.finding = finding;
    }

    /** {@return the thread's name} */
    public String threadName() {
        return finding.thread().name();
    }

    /** {@return the thread's {@linkplain Thread#getId() id}} */
    public long threadId() {
        return finding.thread().id();
    }

    /** {@return whether the thread is a daemon} */
    public boolean isDaemon() {
        return finding.daemon();
    }

    /** {@return how firmly the thread is stuck} */
    public Verdict verdict() {
        return finding.verdict() == jdk.internal.deadlock.report.Verdict.DEAD ? Verdict.DEAD : Verdict.STRANDED;
    }

    /** {@return the rule that proved it} */
    public Rule rule() {
        return switch (finding.rule()) {
            case NO_REFERENCE -> Rule.NO_REFERENCE;
            case DEAD_REFERENCE -> Rule.DEAD_REFERENCE;
            case NO_OTHER_RULE -> Rule.NO_OTHER_RULE;
            case NON_DEAD_REFERENCE -> throw new InternalError("Not a proof");
        };
    }

    /**
     * {@return the kind of diagnosis, such as {@code lock-held}} It is the {@code cause} of the report file. Unlike the
     * sentence it does not change, though there may come to be more kinds.
     */
    public String cause() {
        return finding.cause().label();
    }

    /**
     * {@return one sentence that says why the thread is stuck} It lacks its subject, as in {@code waits for a
     * CountDownLatch, count 1, that no live thread can reach}. The wording may change.
     */
    public String diagnosis() {
        return finding.diagnosis();
    }

    /** {@return the way in which the thread waits} */
    public WaitKind waitKind() {
        return switch (finding.waiting().kind()) {
            case "park" -> WaitKind.PARK;
            case "wait" -> WaitKind.WAIT;
            case "monitor" -> WaitKind.MONITOR;
            case "join" -> WaitKind.JOIN;
            case "class-init" -> WaitKind.CLASS_INIT;
            default -> throw new InternalError(finding.waiting().kind());
        };
    }

    /**
     * {@return the name of the class of the object that the thread is blocked on} This is the class that a thread dump
     * shows, such as {@code java.util.concurrent.CountDownLatch$Sync}. It is empty for a thread parked without a
     * blocker.
     */
    public Optional<String> blockerClassName() {
        return Optional.ofNullable(finding.waiting().blocker());
    }

    /**
     * {@return the name of the class that the program waits on} This is the class that the source code shows, such as
     * {@code java.util.concurrent.CountDownLatch}, or the class being initialized. It is empty if there is none.
     */
    public Optional<String> objectClassName() {
        return Optional.ofNullable(finding.waiting().object());
    }

    /** {@return how long the thread had been in this wait} */
    public Duration waitTime() {
        return Duration.ofMillis(finding.waiting().millis());
    }

    /** {@return whether an interrupt would end the wait} */
    public boolean isInterruptible() {
        return finding.waiting().interruptible();
    }

    /**
     * {@return the ids of the threads that could wake this one, were they not stuck} The list has the thread's own id
     * if it waits for itself. A long list may be cut short.
     */
    public List<Long> references() {
        List<Long> ids = new ArrayList<>();
        for (ThreadId thread : finding.references()) {
            ids.add(thread.id());
        }
        return List.copyOf(ids);
    }

    /** {@return the thread's stack, innermost frame first} */
    public List<StackTraceElement> stackTrace() {
        return finding.stack();
    }

    /** {@return the innermost frame of the application, or else of a library, if there is one} */
    public Optional<StackTraceElement> applicationFrame() {
        return Optional.ofNullable(finding.place());
    }

    /**
     * {@return descriptions of the locks that the thread holds} These are all its monitors, and those {@code
     * java.util.concurrent} locks that a stuck thread waits for.
     */
    public List<String> locksHeld() {
        return finding.locksHeld();
    }

    /**
     * {@return the bytes of heap that would be freed if the stuck threads ended} An object that several of them keep
     * counts for one.
     */
    public long retainedBytes() {
        return finding.retainedBytes();
    }

    /**
     * {@return the name of the thread that started this one} Starts are recorded only with {@code
     * -XX:+ReportPartialDeadlocks}.
     */
    public Optional<String> starterName() {
        return finding.start() == null ? Optional.empty() : Optional.of(finding.start().thread().name());
    }

    /**
     * {@return a few frames of the call that started this thread, innermost first} The list is empty if the start was
     * not recorded.
     */
    public List<StackTraceElement> startStackTrace() {
        return finding.start() == null ? List.of() : finding.start().stack();
    }

    /** {@return this thread's entry in the text report, on several lines} */
    @Override
    public String toString() {
        return TextReport.ofFinding(finding).stripTrailing();
    }
}
