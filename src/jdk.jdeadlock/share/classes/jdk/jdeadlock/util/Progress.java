/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Says how far a long piece of work has come, every few seconds. Short work says nothing. */
public final class Progress {
    private static final long NANOS_BETWEEN_LINES = 3_000_000_000L;

    private final Consumer<String> lines;
    private long shownAt = System.nanoTime();

    public Progress(Consumer<String> lines) {
        this.lines = lines;
    }

    /** Shows the line, unless the last one is recent. It reads the clock, so a tight loop calls it only at times. */
    public void show(Supplier<String> line) {
        if (System.nanoTime() - shownAt >= NANOS_BETWEEN_LINES) {
            lines.accept(line.get());
            shownAt = System.nanoTime();
        }
    }

    public void show(String activity, long done, long total) {
        show(() -> activity + ", " + 100 * done / Math.max(1, total) + '%');
    }
}
