/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

import java.nio.charset.StandardCharsets;
import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.Rescue;
import jdk.internal.deadlock.report.Words;
import jdk.internal.deadlock.vm.Backlog;
import jdk.internal.deadlock.vm.StandardError;
import jdk.internal.deadlock.vm.Vm;

/**
 * The JSON Lines file. Each check is one write in append mode, so the lines of several VMs do not mix.
 * Lines that cannot be written are kept for the next try.
 */
public final class ReportFile {
    private static final int LIMIT = 16 << 20;

    private final String path;
    private final StandardError err;
    private final Backlog backlog = new Backlog(LIMIT);
    private boolean warned;
    private long dropped;

    /** Creates the file now, so that a wrong path is noticed before the first hang. */
    ReportFile(String path, StandardError err) {
        this.path = path;
        this.err = err;
        write();
    }

    /** Returns the findings as JSON Lines in UTF-8. */
    public static byte[] encode(List<Finding> findings) {
        byte[][] lines = new byte[findings.size()][];
        int length = 0;
        for (int i = 0; i < lines.length; i++) {
            lines[i] = JsonReport.line(findings.get(i)).getBytes(StandardCharsets.UTF_8);
            length = Math.addExact(length, lines[i].length);
        }
        byte[] all = new byte[length];
        int end = 0;
        for (byte[] line : lines) {
            System.arraycopy(line, 0, all, end, line.length);
            end += line.length;
        }
        return all;
    }

    /** Returns the same for what recovery has done. */
    public static byte[] encodeRescues(List<Rescue> rescues) {
        StringBuilder lines = new StringBuilder();
        for (Rescue rescue : rescues) {
            lines.append(JsonReport.line(rescue));
        }
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Queues so many lines for the next {@link #flush}. */
    void add(byte[] lines, int count) {
        if (!backlog.offer(lines)) {
            dropped += count;
        }
    }

    /** Returns whether all has been written. */
    boolean flush() {
        if (!backlog.isEmpty()) {
            write();
        }
        if (dropped > 0 && backlog.isEmpty()) {
            err.warn("the report file " + path + " was unwritable, and missed " + Words.count(dropped, "line"));
            dropped = 0;
        }
        return backlog.isEmpty();
    }

    private void write() {
        int[] taken = new int[1];
        String failure = Vm.appendToReportFile(backlog.bytes(), taken);
        backlog.remove(taken[0]);
        if (failure != null && !warned) {
            err.warn("cannot write the report file " + path + ": " + failure + "; will try again");
            warned = true;
        }
    }
}
