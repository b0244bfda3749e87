/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.HashMap;
import java.util.Map;
import jdk.internal.deadlock.report.Resumption;

/** The threads that have gone on. That takes a hint back. A proof stands: its thread needed an interrupt. */
final class Resumptions {
    private final Map<Long, Long> latest = new HashMap<>();
    private long afterProofs;

    void add(Resumption resumption, long origin) {
        if (resumption.wasProof()) {
            afterProofs++;
        } else {
            latest.merge(key(origin, resumption.thread().id(), resumption.thread().name().hashCode()),
                    resumption.time(), Math::max);
        }
    }

    /** Returns whether the row is a hint about a thread that went on afterwards. */
    boolean takeBack(Rows rows, int row) {
        if (latest.isEmpty() || rows.isProof(row)) {
            return false;
        }
        Long time = latest.get(key(rows.origin(row), rows.threadId(row), rows.nameHash(row)));
        return time != null && time >= rows.time(row);
    }

    long afterProofs() {
        return afterProofs;
    }

    private static long key(long origin, long threadId, int nameHash) {
        return Hash.of(Hash.of(Hash.of(0, origin), threadId), nameHash);
    }
}
