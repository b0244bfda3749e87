/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Writes a RapidBin trace of which the analysis can drop little. Threads take turns at random, nest two of a few locks
 * in order, and share variables. The last events invert two of those locks, so the witness needs the whole trace.
 */
public final class BusyTrace {
    private static final int THREADS = 16;
    private static final int LOCKS = 64;
    private static final int VARIABLES = 10_000;
    private static final int ACQUIRE = 0;
    private static final int RELEASE = 1;
    private static final int READ = 2;
    private static final int WRITE = 3;
    private static final int SECTION = 6;

    private final DataOutputStream out;
    private final SplittableRandom random = new SplittableRandom(1);
    private final boolean[] reserved = new boolean[LOCKS];
    private final int[] outer = new int[THREADS];
    private final int[] inner = new int[THREADS];
    private final int[] progress = new int[THREADS];

    private BusyTrace(DataOutputStream out) {
        this.out = out;
    }

    /** Returns the number of events, which is the least number of whole sections that has {@code atLeast}. */
    public static long write(Path file, long atLeast) throws IOException {
        long sections = (atLeast + SECTION - 1) / SECTION;
        try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
            out.writeShort(THREADS);
            out.writeInt(LOCKS);
            out.writeInt(VARIABLES);
            out.writeLong(sections * SECTION);
            new BusyTrace(out).writeSections(sections);
        }
        return sections * SECTION;
    }

    private void writeSections(long sections) throws IOException {
        for (long begun = 2; begun < sections || Arrays.stream(progress).anyMatch(done -> done > 0); ) {
            int thread = random.nextInt(THREADS);
            if (progress[thread] > 0) {
                advance(thread, random.nextInt(VARIABLES));
            } else if (begun < sections && reserve(thread)) {
                begun++;
                advance(thread, 0);
            }
        }
        for (int thread = 0; thread < 2; thread++) {
            outer[thread] = thread;
            inner[thread] = 1 - thread;
            for (int i = 0; i < SECTION; i++) {
                advance(thread, thread);
            }
        }
    }

    private boolean reserve(int thread) {
        outer[thread] = random.nextInt(LOCKS - 1);
        inner[thread] = random.nextInt(outer[thread] + 1, LOCKS);
        if (reserved[outer[thread]] || reserved[inner[thread]]) {
            return false;
        }
        reserved[outer[thread]] = true;
        reserved[inner[thread]] = true;
        return true;
    }

    private void advance(int thread, int variable) throws IOException {
        switch (progress[thread]) {
            case 0 -> event(thread, ACQUIRE, outer[thread]);
            case 1 -> event(thread, READ, variable);
            case 2 -> event(thread, ACQUIRE, inner[thread]);
            case 3 -> event(thread, WRITE, variable);
            case 4 -> release(thread, inner[thread]);
            default -> release(thread, outer[thread]);
        }
        progress[thread] = (progress[thread] + 1) % SECTION;
    }

    private void release(int thread, int lock) throws IOException {
        reserved[lock] = false;
        event(thread, RELEASE, lock);
    }

    private void event(int thread, long operation, long operand) throws IOException {
        out.writeLong(thread | operation << 10 | operand << 14 | (long) progress[thread] << 48);
    }
}
