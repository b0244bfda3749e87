/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.nio.charset.StandardCharsets;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Words;

/** The process's standard error, without {@code System.err} and its lock. What it will not take now is kept. */
public final class StandardError {
    private static final int LIMIT = 1 << 20;

    private final Backlog backlog = new Backlog(LIMIT);
    private long dropped;

    /** Each has a backlog of its own, and is for one thread at a time. */
    public StandardError() {
    }

    /** Queues text for the next {@link #flush}. */
    public void add(String text) {
        if (!backlog.offer(text.getBytes(StandardCharsets.UTF_8))) {
            dropped++;
        }
    }

    public void warn(String message) {
        add("Deadlock detector warning: " + Escapes.forTerminal(message) + '\n');
    }

    /** Returns whether all has been written. */
    public boolean flush() {
        write();
        if (dropped > 0 && backlog.isEmpty()) {
            warn("standard error was blocked, and missed " + Words.count(dropped, "report"));
            dropped = 0;
            write();
        }
        return backlog.isEmpty();
    }

    private void write() {
        if (!backlog.isEmpty()) {
            backlog.remove(Vm.writeToStandardError(backlog.bytes()));
        }
    }
}
