/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.File;
import java.io.IOException;
import java.security.AccessController;
import java.security.PrivilegedAction;

/** The id of this process. {@link ProcessHandle} is the second choice, because it sets up lambdas and an executor. */
final class ProcessId {
    private static long pid;

    private ProcessId() {
    }

    @SuppressWarnings("removal")
    static long get() {
        if (pid == 0) {
            pid = AccessController.doPrivileged(new PrivilegedAction<Long>() {
                @Override
                public Long run() {
                    try {
                        return Long.parseLong(new File("/proc/self").getCanonicalFile().getName());
                    } catch (IOException | NumberFormatException noProc) {
                        return ProcessHandle.current().pid();
                    }
                }
            });
        }
        return pid;
    }
}
