/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.cycles;

import java.util.Map;
import java.util.WeakHashMap;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.vm.Peek;
import jdk.internal.deadlock.vm.Vm;

/** The threads that have ended with a hold of a read lock. A lock itself names only its first reader. */
public final class EndedReaders {
    /** By the key of the lock (ownership.hpp). Guarded by itself. */
    private static final Map<Object, ThreadId> ENDED = new WeakHashMap<>();

    private EndedReaders() {
    }

    /** Notes the read locks that the current thread leaves locked, before it drops its thread-local variables. */
    public static void threadEnding() {
        try {
            Object[] keys = Vm.abandonReadLocks();
            for (int i = 0; keys != null && i < keys.length; i++) {
                synchronized (ENDED) {
                    ENDED.put(keys[i], Peek.identify(Thread.currentThread()));
                }
            }
        } catch (OutOfMemoryError e) {
            // The thread must end all the same. A writer will then wait, as it does without the flag.
        }
    }

    /** Returns a thread that has ended with a hold of the lock that has this key, or null. */
    static ThreadId of(Object key) {
        synchronized (ENDED) {
            return ENDED.get(key);
        }
    }
}
