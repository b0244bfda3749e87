/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.vm.Peek;

/** A set of waits that lasts from one look to the next. It holds no thread, which would change the verdicts. */
final class KnownWaits {
    /** The epoch of each wait, by thread id. */
    private Map<Long, Long> epochs = new HashMap<>();

    void add(Candidate wait) {
        epochs.put(Peek.id(wait.thread), wait.epoch);
    }

    boolean contains(Candidate wait) {
        Long epoch = epochs.get(Peek.id(wait.thread));
        return epoch != null && epoch == wait.epoch;
    }

    /** Forgets all other waits. */
    void retain(List<Candidate> waits) {
        if (!epochs.isEmpty()) {
            KnownWaits kept = new KnownWaits();
            for (Candidate wait : waits) {
                if (contains(wait)) {
                    kept.add(wait);
                }
            }
            epochs = kept.epochs;
        }
    }
}
