/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.List;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.Words;

/**
 * The JSON Lines file. Each check is one write in append mode, so the lines of several VMs do not mix.
 * Lines that cannot be written are kept for the next check.
 */
final class ReportFile {
    private static final int LIMIT = 16 << 20;

    private final File file;
    private final StandardError err;
    private final Backlog backlog = new Backlog(LIMIT);
    private FileOutputStream out;
    private boolean warned;
    private long dropped;

    /** Creates the file now, so that a wrong path is noticed before the first hang. */
    ReportFile(String path, StandardError err) {
        this.file = new File(path);
        this.err = err;
        writePrivileged();
    }

    /** Returns the findings as JSON Lines in UTF-8. */
    static byte[] encode(List<Finding> findings) {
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

    /** Queues findings for the next {@link #flush}. */
    void add(List<Finding> findings) {
        if (!backlog.offer(encode(findings))) {
            dropped += findings.size();
        }
    }

    void flush() {
        if (!backlog.isEmpty()) {
            writePrivileged();
        }
        if (dropped > 0 && backlog.isEmpty()) {
            err.warn("the report file " + file + " was unwritable, and missed " + Words.count(dropped, "line"));
            dropped = 0;
        }
    }

    @SuppressWarnings("removal")
    private void writePrivileged() {
        AccessController.doPrivileged(new PrivilegedAction<Void>() {
            @Override
            public Void run() {
                try {
                    write();
                } catch (IOException | SecurityException e) {
                    if (!warned) {
                        err.warn("cannot write the report file " + file + ": " + FileErrors.reason(e)
                                + "; will try again after each check");
                        warned = true;
                    }
                }
                return null;
            }
        });
    }

    @SuppressWarnings("removal")
    private void write() throws IOException {
        // Opening the file anew follows log rotation. A security manager is application code, and is asked only once.
        boolean unguarded = System.getSecurityManager() == null;
        if (out == null || unguarded) {
            FileOutputStream old = out;
            out = new FileOutputStream(file, true);
            if (old != null) {
                old.close();
            }
        }
        long start = unguarded ? file.length() : -1;
        try {
            out.write(backlog.bytes());
        } catch (IOException e) {
            if (unguarded && file.isFile()) {
                keepWholeLines(start);
            }
            throw e;
        }
        backlog.remove(backlog.bytes().length);
    }

    /** After a write that failed half way, as on a full disk: removes the torn line, unless another VM wrote since. */
    private void keepWholeLines(long start) throws IOException {
        byte[] attempted = backlog.bytes();
        long growth = file.length() - start;
        if (growth <= 0 || growth > attempted.length) {
            return;
        }
        try (RandomAccessFile content = new RandomAccessFile(file, "rw")) {
            byte[] tail = new byte[(int) growth];
            content.seek(start);
            content.readFully(tail);
            if (Arrays.equals(tail, 0, tail.length, attempted, 0, tail.length)) {
                int whole = tail.length;
                while (whole > 0 && tail[whole - 1] != '\n') {
                    whole--;
                }
                content.setLength(start + whole);
                backlog.remove(whole);
            }
        }
    }
}
