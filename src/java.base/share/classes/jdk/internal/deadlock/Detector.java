/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.delivery.Delivery;
import jdk.internal.deadlock.delivery.Explanation;
import jdk.internal.deadlock.delivery.FlightRecording;
import jdk.internal.deadlock.delivery.Review;
import jdk.internal.deadlock.recovery.Recovery;
import jdk.internal.deadlock.recovery.Request;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rescue;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.stalls.Survey;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Vm;

/**
 * The checks' entry points, for the VM, the API and the MXBean.
 *
 * <pre>
 * RawWait[] -> LiveCheck -> Analysis (Rules, Diagnosis) -> Review (Suppressions, ServeForever, Ledger) -> Finding
 * Census -> Watcher -> Inquest -> Finding
 * Finding -> standard error | report file | JFR | listeners | the caller
 * Review -> Recovery -> Rescue
 * </pre>
 */
public final class Detector {
    /** Hears of new findings. */
    public interface Listener {
        /**
         * Receives the proofs and hints of one check that no earlier check delivered. This runs on the thread of the
         * check, which may be the VM's own: it must not block, nor call application code.
         */
        void found(List<Finding> findings);
    }

    /**
     * The outcome of the last check. Waits that are meant to last are not counted.
     *
     * @param checks how many checks have run
     * @param lastCheck when the last one ran, in milliseconds since 1970; empty if none has, and the counts say nothing
     * @param dead the number of dead threads
     * @param stranded the number of stranded threads
     */
    public record Status(long checks, OptionalLong lastCheck, int dead, int stranded) {
    }

    /**
     * Held throughout a requested check. Its waits make the stuck threads reachable, and would hide them from a second
     * request. Automatic checks never take it.
     */
    private static final Object REQUEST_LOCK = new Object();

    /** Each round of a requested recovery takes a pause. */
    private static final int MOST_ROUNDS = 12;

    /** Guards the fields below. It is never held during a call to {@link Vm#check} or to a listener. */
    private static final Object LOCK = new Object();
    private static final Delivery DELIVERY = new Delivery();
    /** That of {@code RecoverPartialDeadlocks}; null until it is needed. */
    private static Recovery recovery;
    /** The proofs that have been written, and that the {@link Lookout} has not heard of. */
    private static List<Finding> newProofs = List.of();

    private static volatile Listener[] listeners = {};
    private static volatile int stalledThreads;
    private static volatile long hints;
    private static volatile long freedThreads;
    private static volatile Status status = new Status(0, OptionalLong.empty(), 0, 0);

    private Detector() {
    }

    /** Returns whether checks run by themselves. */
    public static boolean isReporting() {
        return Vm.isReporting();
    }

    /** Returns whether a check can be made. */
    public static boolean isAvailable() {
        return Vm.canCheck();
    }

    /** Returns the outcome of the last check, without running one. */
    public static Status status() {
        return status;
    }

    /** Returns the number of threads that have a hint, and have neither gone on nor been proven stuck. */
    public static int stalledThreads() {
        return stalledThreads;
    }

    /** Returns how many hints have been given. */
    public static long hints() {
        return hints;
    }

    /** Returns how often recovery has freed a thread. */
    public static long freedThreads() {
        return freedThreads;
    }

    /** Adds a listener, for the life of the VM. */
    public static void addListener(Listener listener) {
        synchronized (LOCK) {
            Listener[] more = Arrays.copyOf(listeners, listeners.length + 1);
            more[more.length - 1] = listener;
            listeners = more;
        }
    }

    /** Runs an exact check, and returns a finding for each stuck thread whose wait is not meant to last. */
    public static List<Finding> check() {
        synchronized (REQUEST_LOCK) {
            return deliver(Vm.check(false), Vm.SAFEPOINT, Vm.REQUEST).all();
        }
    }

    /** Watches the threads for at most this long, runs an exact check, and tells of every thread that does not move. */
    public static String explain(long longestMillis) {
        return survey(longestMillis).text();
    }

    static Explanation survey(long longestMillis) {
        Survey survey = new Survey(longestMillis);
        synchronized (REQUEST_LOCK) {
            Review review = deliver(Vm.check(true), Vm.SAFEPOINT, Vm.REQUEST);
            survey.conclude(review.proven());
            synchronized (LOCK) {
                return DELIVERY.explain(review, survey);
            }
        }
    }

    /**
     * Frees the threads that are stuck now, each at most once, checking again after each round.
     *
     * @param threadIds the threads that may be freed, or null for all
     */
    @SuppressWarnings("removal")
    public static List<Rescue> recover(Set<Long> threadIds) {
        SecurityManager security = System.getSecurityManager();
        if (security != null) {
            security.checkPermission(new RuntimePermission("modifyThread"));
        }
        synchronized (REQUEST_LOCK) {
            Request request = new Request(threadIds);
            recoverOnce(request);
            for (int round = 1; round < MOST_ROUNDS && request.staysOpen(); round++) {
                recoverOnce(request);
            }
            Vm.checkAgain(Recovery.UNWIND_MILLIS);
            return request.rescues();
        }
    }

    private static void recoverOnce(Request request) {
        Review review = announceCheck(Vm.check(false), Vm.SAFEPOINT, Vm.REQUEST);
        synchronized (LOCK) {
            deliverRescues(request.round(review.live(), review.reported()));
        }
    }

    /** Called by the VM at start-up if a file or packages are named. Returns null, or the reason not to start. */
    @SuppressWarnings("removal")
    static String initialize() {
        return AccessController.doPrivileged(new PrivilegedAction<String>() {
            @Override
            public String run() {
                try {
                    synchronized (LOCK) {
                        DELIVERY.openFiles();
                    }
                    return null;
                } catch (IllegalArgumentException e) {
                    return e.getMessage();
                }
            }
        });
    }

    /** Called by the VM after each automatic check, and at exit. */
    static void report(RawWait[] waits, int tracer, int trigger) {
        if (waits.length > 0) {
            deliver(waits, tracer, trigger);
            return;
        }
        synchronized (LOCK) {
            count(0, 0);
            DELIVERY.deliverNothing();
            planRecovery();
        }
    }

    /** Called by the VM about once a second. */
    static void look() {
        Lookout.look();
    }

    static List<Finding> takeNewProofs() {
        synchronized (LOCK) {
            List<Finding> proofs = newProofs;
            newProofs = List.of();
            return proofs;
        }
    }

    static List<Finding> unsuppressed(List<Finding> found) {
        synchronized (LOCK) {
            return DELIVERY.unsuppressed(found);
        }
    }

    static void deliverHints(List<Finding> news, int stalled) {
        stalledThreads = stalled;
        if (!news.isEmpty()) {
            synchronized (LOCK) {
                hints += news.size();
                DELIVERY.deliverHints(news);
            }
            announce(news);
        }
    }

    static void deliverResumed(List<Resumption> resumed) {
        synchronized (LOCK) {
            DELIVERY.deliverResumed(resumed);
        }
    }

    /** Called by the VM after {@link Vm#noteBacklog}. */
    static void flush() {
        synchronized (LOCK) {
            DELIVERY.flush();
        }
    }

    /** Called by the VM for {@code jcmd Thread.deadlocks}. */
    static byte[] command(String format, boolean explain, boolean recover, boolean modified) {
        return Command.run(format, explain, recover, modified);
    }

    /** Runs an exact check for the command. */
    static Command.Answer brief() {
        synchronized (REQUEST_LOCK) {
            Review review = deliver(Vm.check(false), Vm.SAFEPOINT, Vm.REQUEST);
            return new Command.Answer(review.all(),
                    review.textOf(review.all(), ". Hangs that cannot be proven are shown with -explain"));
        }
    }

    static Review deliver(RawWait[] waits, int tracer, int trigger) {
        Review review = announceCheck(waits, tracer, trigger);
        if (trigger != Vm.EXIT && Vm.isRecovering()) {
            synchronized (LOCK) {
                recovery = recovery == null ? new Recovery() : recovery;
                deliverRescues(recovery.round(review.live(), review.reported()));
                planRecovery();
            }
        }
        return review;
    }

    private static void deliverRescues(List<Rescue> rescues) {
        for (Rescue rescue : rescues) {
            freedThreads += rescue.isFreed() ? 1 : 0;
        }
        DELIVERY.deliverRescues(rescues);
    }

    private static void planRecovery() {
        long millis = recovery == null || !Vm.isRecovering() ? -1 : recovery.nextRoundMillis();
        if (millis >= 0) {
            Vm.checkAgain(millis);
        }
    }

    private static Review announceCheck(RawWait[] waits, int tracer, int trigger) {
        LiveCheck check = new LiveCheck(waits, tracer, trigger);
        Review review;
        synchronized (LOCK) {
            review = DELIVERY.deliver(check);
            count(review.dead(), review.stranded());
            if (!review.news().isEmpty() && Vm.isReporting()) {
                List<Finding> proofs = new ArrayList<>(newProofs);
                proofs.addAll(review.news());
                newProofs = proofs;
            }
        }
        try {
            announce(review.news());
        } finally {
            // Not only after news: the check at exit may have overtaken the one that had them.
            if (DELIVERY.hasProven() && Vm.isReporting()) {
                Vm.exitIfRequested();
            }
        }
        return review;
    }

    private static void announce(List<Finding> findings) {
        List<Finding> news = List.copyOf(findings);
        if (!news.isEmpty()) {
            FlightRecording.add(news);
            for (Listener listener : listeners) {
                listener.found(news);
            }
        }
    }

    private static void count(int dead, int stranded) {
        status = new Status(status.checks() + 1, OptionalLong.of(System.currentTimeMillis()), dead, stranded);
    }
}
