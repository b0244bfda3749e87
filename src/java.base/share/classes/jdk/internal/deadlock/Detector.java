/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import jdk.internal.access.SharedSecrets;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.DotReport;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.misc.Unsafe;

/**
 * The Java half of the deadlock detector. The VM finds out who could wake whom; this side decides what to say.
 *
 * <pre>
 * Wait[] -> Analysis (Rules, Diagnosis) -> Review (Suppressions, ServeForever, Ledger) -> Finding
 *        -> standard error | report file | JFR | listeners | the caller
 * </pre>
 *
 * <p>All of it runs inside an application that is hung and may be broken. So it calls no application code, not even
 * {@code toString} or {@code Thread.getId}, and the VM shows no agent the classes that it loads. It takes no lock that
 * a stuck thread could hold, which rules out {@code System.err}, logging and locales. It starts no thread. It uses no
 * lambda, stream, regular expression or formatter, whose classes a stuck thread could be initializing. And it records
 * a finding as delivered only after it is, so that running out of memory delays a report but does not lose it.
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

    private static final String HOW_TO_SUPPRESS = "If a wait is meant to last, put \"frame: CLASS.METHOD\" or"
            + " \"thread: NAME\" in a file, and name it with -XX:PartialDeadlockSuppressions=FILE.\n";

    /**
     * Held throughout a requested check. Its waits make the stuck threads reachable, and would hide them from a second
     * request. Automatic checks never take it.
     */
    private static final Object REQUEST_LOCK = new Object();

    /** Guards the fields below. It is never held during a call to {@link Vm#check} or to a listener. */
    private static final Object LOCK = new Object();
    private static final StandardError ERR = new StandardError();
    private static final Ledger LEDGER = new Ledger();
    private static Suppressions suppressions = new Suppressions();
    private static ReportFile file;
    private static boolean totalAnnounced;
    private static volatile boolean hasProven;
    private static volatile Listener[] listeners = {};
    private static volatile Status status = new Status(0, OptionalLong.empty(), 0, 0);

    static {
        // A class whose initializer runs out of memory stays unusable, so do not leave these until the first hang.
        Class<?>[] needed = {
            Verdict.class, Rule.class, Cause.class, Ledger.Standing.class, ServeForever.class, Peek.class,
            StandardCharsets.class
        };
        for (Class<?> c : needed) {
            Unsafe.getUnsafe().ensureClassInitialized(c);
        }
    }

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
                    openFiles(Vm.suppressionsFile(), Vm.reportFile());
                    return null;
                } catch (IllegalArgumentException e) {
                    return e.getMessage();
                }
            }
        });
    }

    private static void openFiles(byte[] suppressionsPath, byte[] reportPath) {
        synchronized (LOCK) {
            if (suppressionsPath != null) {
                suppressions = readSuppressions(new String(suppressionsPath, StandardCharsets.UTF_8));
            }
            if (reportPath != null && Vm.isReporting()) {
                file = new ReportFile(new String(reportPath, StandardCharsets.UTF_8), ERR);
            }
            ERR.flush();
        }
    }

    private static Suppressions readSuppressions(String path) {
        FileDescriptor descriptor = new FileDescriptor();
        try {
            SharedSecrets.getJavaIOFileDescriptorAccess().set(descriptor, Vm.openSuppressionsFile());
            Suppressions rules = Suppressions.read(path, new FileInputStream(descriptor));
            for (String doubt : rules.doubts()) {
                ERR.warn(doubt);
            }
            return rules;
        } catch (IOException e) {
            throw Suppressions.unreadable(path, e);
        }
    }

    /** Called by the VM after each automatic check, and at exit. */
    static void report(Wait[] waits, int tracer, int trigger) {
        if (waits.length > 0) {
            deliver(waits, tracer, trigger);
            return;
        }
        synchronized (LOCK) {
            count(0, 0);
            totalAnnounced = false;
            flush();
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

    private static Review deliver(Wait[] waits, int tracer, int trigger) {
        Review review;
        List<Finding> news;
        synchronized (LOCK) {
            review = new Review(waits, tracer, trigger, Vm.processId(), LEDGER, suppressions);
            news = List.copyOf(review.news());
            if (Vm.isReporting()) {
                write(review);
            }
            hasProven |= review.hasNewProof();
            review.commit();
            count(review.dead(), review.stranded());
        }
        try {
            if (!news.isEmpty()) {
                FlightRecording.add(news);
                for (Listener listener : listeners) {
                    listener.found(news);
                }
            }
        } finally {
            // Not only after news: the check at exit may have overtaken the one that had them.
            if (hasProven && Vm.isReporting()) {
                Vm.exitIfRequested();
            }
        }
        return review;
    }

    private static void write(Review review) {
        boolean total = review.check().total() && review.dead() + review.stranded() > 0;
        String text = review.textOfNews();
        if (total && !totalAnnounced && !review.hasNewProof()) {
            text += TextReport.TOTAL + "; the stuck threads were reported earlier "
                    + TextReport.circumstances(review.check()) + '\n';
        }
        if (review.hasNewProof() && !hasProven) {
            text += HOW_TO_SUPPRESS;
        }
        if (file != null) {
            file.add(review.news());
        }
        ERR.add(text);
        totalAnnounced = total;
        flush();
    }

    /** Standard error goes first, because a file system can hang. It then gets the file's warnings. */
    private static void flush() {
        boolean isTaking = ERR.flush();
        if (file != null) {
            file.flush();
        }
        if (isTaking) {
            ERR.flush();
        }
    }

    private static void count(int dead, int stranded) {
        status = new Status(status.checks() + 1, OptionalLong.of(System.currentTimeMillis()), dead, stranded);
    }
}
