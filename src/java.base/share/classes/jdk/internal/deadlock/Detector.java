/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.delivery.Delivery;
import jdk.internal.deadlock.delivery.Explanation;
import jdk.internal.deadlock.delivery.FlightRecording;
import jdk.internal.deadlock.delivery.ReportFile;
import jdk.internal.deadlock.delivery.Review;
import jdk.internal.deadlock.report.DotReport;
import jdk.internal.deadlock.report.Finding;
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

    /** How long {@code -explain} may watch a thread that polls slowly. */
    private static final long EXPLAIN_MILLIS = 3500;

    /** Guards the fields below. It is never held during a call to {@link Vm#check} or to a listener. */
    private static final Object LOCK = new Object();
    private static final Delivery DELIVERY = new Delivery();
    /** The proofs that have been written, and that the {@link Lookout} has not heard of. */
    private static List<Finding> newProofs = List.of();

    private static volatile Listener[] listeners = {};
    private static volatile int stalledThreads;
    private static volatile long hints;
    private static volatile Status status = new Status(0, OptionalLong.empty(), 0, 0);

    private Detector() {
    }

    /** Returns whether checks run by themselves. */
    public static boolean isReporting() {
        return Vm.isReporting();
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
    public static Explanation explain(long longestMillis) {
        Survey survey = new Survey(longestMillis);
        synchronized (REQUEST_LOCK) {
            Review review = deliver(Vm.check(true), Vm.SAFEPOINT, Vm.REQUEST);
            survey.conclude(review.proven());
            synchronized (LOCK) {
                return DELIVERY.explain(review, survey);
            }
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

    /** Called by the VM for {@code jcmd Thread.deadlocks}. Returns the output in UTF-8, standard or modified. */
    static byte[] command(String format, boolean explain, boolean modified) {
        if (!"text".equals(format) && !"json".equals(format) && !"dot".equals(format)) {
            throw new IllegalArgumentException("Unknown format \"" + format + "\": use text, json or dot");
        }
        List<Finding> findings;
        String text;
        if (explain) {
            Explanation explanation = explain(EXPLAIN_MILLIS);
            findings = explanation.all();
            text = format.equals("text") ? explanation.text() : null;
        } else {
            synchronized (REQUEST_LOCK) {
                Review review = deliver(Vm.check(false), Vm.SAFEPOINT, Vm.REQUEST);
                findings = review.all();
                text = !format.equals("text") ? null
                        : review.textOf(findings, ". Hangs that cannot be proven are shown with -explain");
            }
        }
        byte[] output = format.equals("json") ? ReportFile.encode(findings)
                : (text == null ? DotReport.of(findings) : text).getBytes(StandardCharsets.UTF_8);
        return modified ? toModifiedUtf8(new String(output, StandardCharsets.UTF_8)) : output;
    }

    /** Encodes each half of a surrogate pair by itself. Reports have no character 0, which would differ too. */
    private static byte[] toModifiedUtf8(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x800) {
                bytes.write(0xe0 | c >> 12);
                bytes.write(0x80 | (c >> 6 & 0x3f));
            } else if (c >= 0x80) {
                bytes.write(0xc0 | c >> 6);
            }
            bytes.write(c < 0x80 ? c : 0x80 | (c & 0x3f));
        }
        return bytes.toByteArray();
    }

    static Review deliver(RawWait[] waits, int tracer, int trigger) {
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
