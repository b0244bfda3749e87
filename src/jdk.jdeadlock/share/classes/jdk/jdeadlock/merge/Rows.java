/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.Verdict;

/** All that merging needs to know of each line, in 64 bytes. Rows are numbered in the order of reading. */
final class Rows {
    private static final int THREAD_ID = 0;
    private static final int TIME = 8;
    private static final int BEGAN = 16;
    private static final int SIGNATURE = 24;
    private static final int RETAINED = 32;
    private static final int PROCESS = 40;
    private static final int FILE = 44;
    private static final int LINE = 48;
    private static final int NAME_HASH = 52;
    private static final int VERDICT = 56;
    private static final int IDLE = 57;
    private static final int TOTAL = 58;
    private static final int ROW_SIZE = 64;

    private static final int ROWS_PER_CHUNK = 1024;
    private static final Verdict[] VERDICTS = Verdict.values();

    private final List<ByteBuffer> chunks = new ArrayList<>();
    private final List<Jvm> identified = new ArrayList<>();
    private final Map<Jvm, Integer> numbers = new HashMap<>();
    private int size;

    void add(Finding finding, int file, int line) {
        if (size % ROWS_PER_CHUNK == 0) {
            chunks.add(ByteBuffer.allocate(ROWS_PER_CHUNK * ROW_SIZE));
        }
        int at = start(size);
        chunk(size++)
                .putLong(at + THREAD_ID, finding.thread().id())
                .putLong(at + TIME, finding.check().time())
                .putLong(at + BEGAN, Math.max(0, finding.check().time() - finding.waiting().millis()))
                .putLong(at + SIGNATURE, Signature.of(finding))
                .putLong(at + RETAINED, finding.retainedBytes())
                .putInt(at + PROCESS, process(finding.check().jvm()))
                .putInt(at + FILE, file)
                .putInt(at + LINE, line)
                .putInt(at + NAME_HASH, finding.thread().name().hashCode())
                .put(at + VERDICT, (byte) finding.verdict().ordinal())
                .put(at + IDLE, (byte) (finding.cause() == Cause.IDLE_WORKER ? 1 : 0))
                .put(at + TOTAL, (byte) (finding.check().total() ? 1 : 0));
    }

    int size() {
        return size;
    }

    long threadId(int row) {
        return chunk(row).getLong(start(row) + THREAD_ID);
    }

    /** Returns when the line was written. */
    long time(int row) {
        return chunk(row).getLong(start(row) + TIME);
    }

    /** Returns when the wait began. */
    long began(int row) {
        return chunk(row).getLong(start(row) + BEGAN);
    }

    long signature(int row) {
        return chunk(row).getLong(start(row) + SIGNATURE);
    }

    long retainedBytes(int row) {
        return chunk(row).getLong(start(row) + RETAINED);
    }

    /** Returns the pid; or, if the line also has the host and the start time, a negative number for that very JVM. */
    int process(int row) {
        return chunk(row).getInt(start(row) + PROCESS);
    }

    /** Returns the same for a line that is no row. */
    int process(Jvm jvm) {
        return jvm.host() == null ? Math.toIntExact(jvm.pid()) : numbers.computeIfAbsent(jvm, key -> {
            identified.add(jvm);
            return -identified.size();
        });
    }

    Jvm jvm(int row) {
        return process(row) >= 0 ? new Jvm(process(row)) : identified.get(-process(row) - 1);
    }

    /** Returns a key for the lines that are taken to be from one JVM, as long as nothing speaks against it. */
    static long origin(int file, int process) {
        return process < 0 ? process : (long) file << Integer.SIZE | process;
    }

    long origin(int row) {
        return origin(file(row), process(row));
    }

    int file(int row) {
        return chunk(row).getInt(start(row) + FILE);
    }

    int line(int row) {
        return chunk(row).getInt(start(row) + LINE);
    }

    int nameHash(int row) {
        return chunk(row).getInt(start(row) + NAME_HASH);
    }

    Verdict verdict(int row) {
        return VERDICTS[chunk(row).get(start(row) + VERDICT)];
    }

    boolean isProof(int row) {
        return verdict(row) != Verdict.SUSPECT;
    }

    boolean isIdleWorker(int row) {
        return chunk(row).get(start(row) + IDLE) != 0;
    }

    /** Returns whether no application thread was running. */
    boolean isTotal(int row) {
        return chunk(row).get(start(row) + TOTAL) != 0;
    }

    /** Returns whether the row was made from this finding. */
    boolean matches(int row, Finding finding) {
        return finding.thread().id() == threadId(row) && finding.check().time() == time(row)
                && Signature.of(finding) == signature(row);
    }

    private ByteBuffer chunk(int row) {
        return chunks.get(row / ROWS_PER_CHUNK);
    }

    private static int start(int row) {
        return row % ROWS_PER_CHUNK * ROW_SIZE;
    }
}
