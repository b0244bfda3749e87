/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Waits for conditions. The caller sleeps between polls, so the detector counts it as running. */
public final class Await {
    private static final double PATIENCE_NANOS =
            60e9 * Double.parseDouble(System.getProperty("test.timeout.factor", "1"));
    private static final int NATIVE_NAME_LENGTH = 15;

    private Await() {
    }

    /** Returns once the condition holds, or fails with the description after a minute times jtreg's factor. */
    public static void until(String description, BooleanSupplier condition) {
        long start = System.nanoTime();
        for (long pause = 1; !condition.getAsBoolean(); pause = Math.min(pause + 1, 20)) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new AssertionError("gave up waiting for " + description);
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                throw new AssertionError("interrupted while waiting for " + description, e);
            }
        }
    }

    /**
     * Returns once the threads of these names, which must be WAITING or BLOCKED already, are asleep in the operating
     * system. Their state changes before that, and a check that comes in between finds them running.
     */
    public static void asleep(String... names) {
        for (File task : new File("/proc/self/task").listFiles()) {
            until(task + " to sleep", () -> {
                String status = status(task);
                return status.contains(") S ") || Stream.of(names).noneMatch(name ->
                        status.contains("(" + name.substring(0, Math.min(name.length(), NATIVE_NAME_LENGTH)) + ") "));
            });
        }
    }

    private static String status(File task) {
        try {
            return Files.readString(task.toPath().resolve("stat"), StandardCharsets.ISO_8859_1);
        } catch (IOException ended) {
            return "";
        }
    }
}
