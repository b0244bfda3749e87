/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

/**
 * What the VM has found out about one waiting thread. The VM calls the constructor (waitFactory.cpp). The components
 * mean what those of {@link jdk.internal.deadlock.rules.Wait} do.
 *
 * <p>This holds the thread and its blocker, which makes them reachable and would change the next verdict. It must not
 * outlive the call that receives it.
 *
 * @param owner the first of the owners of a wait that has any, if it is still there; else null
 * @param epoch identifies this wait among the thread's waits
 * @param idiom one more than the ordinal of a {@code ServeForever}, or 0
 * @param classes the class of each frame
 */
public record RawWait(Thread thread, Object blocker, Thread owner, long epoch, int verdict, int kind, int flags,
                      int idiom, long millis, long retainedBytes, int poolSize, int[] references,
                      StackTraceElement[] stack, Class<?>[] classes, Object[] monitors, RawStart start,
                      String[] path) {
}
