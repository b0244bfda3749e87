/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.delivery.Delivery;
import jdk.internal.deadlock.delivery.FlightRecording;
import jdk.internal.deadlock.delivery.ReportFile;
import jdk.internal.deadlock.delivery.Review;
import jdk.internal.deadlock.report.DotReport;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.vm.RawWait;
import jdk.internal.deadlock.vm.Vm;

/**
 * The checks' entry points, for the VM, the API and the MXBean.
 *
 * <pre>
 * RawWait[] -> LiveCheck -> Analysis (Rules, Diagnosis) -> Review (Suppressions, ServeForever, Ledger) -> Finding
 *           -> standard error | report file | JFR | listeners | the caller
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

    /** Guards the fields below. It is never held during a call to {@link Vm#check} or to a listener. */
    private static final Object LOCK = new Object();
    private static final Delivery DELIVERY = new Delivery();
    private static volatile Listener[] listeners = {};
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

    /** Called by the VM at start-up if a file is named. Returns null, or the reason not to start. */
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
        synchronized (REQUEST_LOCK) {
            Review review = deliver(Vm.check(explain), Vm.SAFEPOINT, Vm.REQUEST);
            byte[] output = format.equals("json") ? ReportFile.encode(review.all())
                    : (format.equals("dot") ? DotReport.of(review.all()) : review.textOfAll())
                            .getBytes(StandardCharsets.UTF_8);
            return modified ? toModifiedUtf8(new String(output, StandardCharsets.UTF_8)) : output;
        }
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

    private static Review deliver(RawWait[] waits, int tracer, int trigger) {
        LiveCheck check = new LiveCheck(waits, tracer, trigger);
        Review review;
        synchronized (LOCK) {
            review = DELIVERY.deliver(check);
            count(review.dead(), review.stranded());
        }
        try {
            List<Finding> news = List.copyOf(review.news());
            if (!news.isEmpty()) {
                FlightRecording.add(news);
                for (Listener listener : listeners) {
                    listener.found(news);
                }
            }
        } finally {
            // Not only after news: the check at exit may have overtaken the one that had them.
            if (DELIVERY.hasProven() && Vm.isReporting()) {
                Vm.exitIfRequested();
            }
        }
        return review;
    }

    private static void count(int dead, int stranded) {
        status = new Status(status.checks() + 1, OptionalLong.of(System.currentTimeMillis()), dead, stranded);
    }
}
