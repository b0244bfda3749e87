/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.access.SharedSecrets;
import jdk.internal.deadlock.check.LiveCheck;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.Rescue;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.rules.ServeForever;
import jdk.internal.deadlock.stalls.Survey;
import jdk.internal.deadlock.vm.Application;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.StandardError;
import jdk.internal.deadlock.vm.Vm;
import jdk.internal.misc.Unsafe;

/**
 * Says each finding once, on standard error and in the report file. A finding is recorded as delivered only after it
 * is, so that running out of memory delays a report but does not lose it. For one thread at a time.
 */
public final class Delivery {
    private static final String HOW_TO_SUPPRESS = "If a wait is meant to last, put \"frame: CLASS.METHOD\" or"
            + " \"thread: NAME\" in a file, and name it with -XX:PartialDeadlockSuppressions=FILE.\n";

    private final StandardError err = new StandardError();
    private final Ledger ledger = new Ledger();
    private final HintText hintText = new HintText();
    private Suppressions suppressions = new Suppressions();
    private ReportFile file;
    private boolean totalAnnounced;
    private boolean hasAdvised;
    private volatile boolean hasProven;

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

    /** Starts with no files. */
    public Delivery() {
    }

    /**
     * Opens the files that the VM's flags name, and checks the packages that they name.
     *
     * @throws IllegalArgumentException with a message for the user, if the VM must not start
     */
    public void openFiles() {
        Application.packages();
        if (Vm.suppressionsFile() != null) {
            suppressions = readSuppressions(new String(Vm.suppressionsFile(), StandardCharsets.UTF_8));
        }
        if (Vm.isReporting()) {
            openReportFile();
        }
        err.flush();
    }

    /** Reporting may be turned on long after start-up. */
    private void openReportFile() {
        if (file == null && Vm.reportFile() != null) {
            file = new ReportFile(new String(Vm.reportFile(), StandardCharsets.UTF_8), err);
        }
    }

    private Suppressions readSuppressions(String path) {
        FileDescriptor descriptor = new FileDescriptor();
        try {
            SharedSecrets.getJavaIOFileDescriptorAccess().set(descriptor, Vm.openSuppressionsFile());
            Suppressions rules = Suppressions.read(path, new FileInputStream(descriptor));
            for (String doubt : rules.doubts()) {
                err.warn(doubt);
            }
            return rules;
        } catch (IOException e) {
            throw Suppressions.unreadable(path, e);
        }
    }

    /** Writes the news of a check, if reporting is on. */
    public Review deliver(LiveCheck check) {
        Review review = new Review(check, ledger, suppressions);
        if (Vm.isReporting()) {
            write(review);
        }
        hasProven |= !review.news().isEmpty() && Vm.isReporting();
        review.commit();
        return review;
    }

    /** After a check that has found no thread stuck. */
    public void deliverNothing() {
        totalAnnounced = false;
        flush();
    }

    /** May be asked by any thread. */
    public boolean hasProven() {
        return hasProven;
    }

    private void write(Review review) {
        boolean total = review.check().total() && review.dead() + review.stranded() > 0;
        String text = review.textOfNews();
        if (total && !totalAnnounced && review.news().isEmpty()) {
            text += TextReport.TOTAL + "; the stuck threads were reported earlier "
                    + TextReport.circumstances(review.check()) + '\n';
        }
        write(review.news(), text);
        totalAnnounced = total;
    }

    private void write(List<Finding> news, String text) {
        boolean wantsLines = Vm.reportFile() != null || Vm.reportsJson();
        write(wantsLines ? ReportFile.encode(news) : null, news.size(),
                news.isEmpty() || hasAdvised ? text : text + HOW_TO_SUPPRESS);
        hasAdvised |= !news.isEmpty();
    }

    private void write(byte[] lines, int count, String text) {
        openReportFile();
        if (file != null) {
            file.add(lines, count);
        }
        err.add(Vm.reportsJson() ? new String(lines, StandardCharsets.UTF_8) : text);
        flush();
    }

    /** Leaves out the hints about waits that are meant to last. */
    public List<Finding> unsuppressed(List<Finding> hints) {
        List<Finding> result = new ArrayList<>();
        for (Finding hint : hints) {
            if (!suppressions.matches(hint.thread().name(), hint.stack().toArray(new StackTraceElement[0]))) {
                result.add(hint);
            }
        }
        return result;
    }

    public void deliverHints(List<Finding> hints) {
        write(hints, hintText.of(hints));
    }

    public void deliverResumed(List<Resumption> resumed) {
        StringBuilder lines = new StringBuilder();
        for (Resumption resumption : resumed) {
            lines.append(JsonReport.line(resumption));
            ledger.forget(resumption.thread().id());
        }
        write(lines.toString().getBytes(StandardCharsets.UTF_8), resumed.size(), HintText.ofResumed(resumed));
    }

    public void deliverRescues(List<Rescue> rescues) {
        if (Vm.isReporting() && !rescues.isEmpty()) {
            write(ReportFile.encodeRescues(rescues), rescues.size(), Rescue.textOf(rescues));
        }
    }

    /** The survey has been concluded. */
    public Explanation explain(Review review, Survey survey) {
        return new Explanation(review, survey, unsuppressed(survey.stalls()), unsuppressed(survey.unproven()));
    }

    /** The file goes first, so that whoever reads a report finds it there, and standard error gets its warnings. */
    public void flush() {
        boolean isFileDone = file == null || file.flush();
        if (!(err.flush() && isFileDone)) {
            Vm.noteBacklog();
        }
    }
}
