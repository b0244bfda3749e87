/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.internal.deadlock.report.Verdict;

/**
 * Works out which rows one JVM wrote. A pid alone does not tell, because in containers every JVM may have pid 1.
 * For lines without a host and a start time, a JVM is therefore a pid within a file, with two corrections:
 *
 * <ul>
 * <li>A dead thread never waits again. If its id turns up with another wait, the pid has been reused.
 * <li>If two files have the same line, or one has a later and worse verdict on the same wait, one JVM wrote both.
 * </ul>
 */
final class Jvms {
    /** How far two lines may disagree on when one wait began. */
    private static final long SLACK_MILLIS = 1000;

    private final Rows rows;
    /** A union-find forest over the rows, with a tree for each JVM. */
    private final int[] parent;

    Jvms(Rows rows) {
        this.rows = rows;
        parent = new int[rows.size()];
        int[] lastWords = splitFiles();
        joinCopies(lastWords);
        joinSequels(lastWords);
    }

    /** Returns a row that stands for all rows of the JVM. */
    int of(int row) {
        while (parent[row] != row) {
            parent[row] = parent[parent[row]];
            row = parent[row];
        }
        return row;
    }

    /** Gives each row a JVM within its file. Returns the row that counts for each thread. */
    private int[] splitFiles() {
        Numbering pids = new Numbering(rows.size());
        int[] jvmOfPid = new int[rows.size()];
        Threads threads = new Threads(rows);
        for (int start = 0, end; start < rows.size(); start = end) {
            end = endOfCheck(start);
            long key = Hash.of(0, rows.origin(start));
            boolean isNew = pids.add(key);
            int pid = pids.find(key);
            if (isNew || (rows.process(start) >= 0 && revivesDeadThread(start, end, jvmOfPid[pid], threads))) {
                jvmOfPid[pid] = start;
            }
            Arrays.fill(parent, start, end, jvmOfPid[pid]);
            for (int row = start; row < end; row++) {
                threads.add(jvmOfPid[pid], row);
            }
        }
        return threads.rows();
    }

    /** The lines of one check are written together. */
    private int endOfCheck(int start) {
        int end = start + 1;
        while (end < rows.size() && rows.time(end) == rows.time(start) && rows.origin(end) == rows.origin(start)) {
            end++;
        }
        return end;
    }

    private boolean revivesDeadThread(int start, int end, int jvm, Threads threads) {
        return IntStream.range(start, end).anyMatch(row -> {
            int thread = threads.find(jvm, rows.threadId(row));
            return thread != Numbering.ABSENT && rows.verdict(threads.row(thread)) == Verdict.DEAD
                    && !beganTogether(threads.row(thread), row);
        });
    }

    private void joinCopies(int[] candidates) {
        Numbering lines = new Numbering(candidates.length);
        int[] original = new int[candidates.length];
        for (int row : candidates) {
            long key = Hash.of(Hash.of(waitKey(row, rows.began(row)), rows.time(row)), rows.signature(row));
            if (lines.add(key)) {
                original[lines.find(key)] = row;
            } else {
                join(original[lines.find(key)], row);
            }
        }
    }

    /** Files each wait that could still get worse under the second in which it began, and looks for its sequel. */
    private void joinSequels(int[] candidates) {
        Numbering waits = new Numbering(candidates.length);
        int[] mildest = new int[candidates.length];
        for (int row : candidates) {
            long key = waitKey(row, rows.began(row) / SLACK_MILLIS);
            if (waits.add(key) || isSequel(row, mildest[waits.find(key)])) {
                mildest[waits.find(key)] = row;
            }
        }
        for (int row : candidates) {
            for (int offset = -1; offset <= 1; offset++) {
                int wait = waits.find(waitKey(row, rows.began(row) / SLACK_MILLIS + offset));
                if (wait != Numbering.ABSENT && isSequel(mildest[wait], row)) {
                    join(mildest[wait], row);
                }
            }
        }
    }

    private long waitKey(int row, long began) {
        return Hash.of(Hash.of(Hash.of(rows.process(row), rows.threadId(row)), rows.nameHash(row)), began);
    }

    private boolean isSequel(int earlier, int later) {
        return rows.verdict(earlier).compareTo(rows.verdict(later)) < 0 && rows.time(earlier) <= rows.time(later)
                && beganTogether(earlier, later);
    }

    private boolean beganTogether(int one, int other) {
        return Math.abs(rows.began(one) - rows.began(other)) <= SLACK_MILLIS;
    }

    private void join(int one, int other) {
        if (rows.file(one) != rows.file(other)) {
            parent[of(other)] = of(one);
        }
    }
}
