/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** Prints and exits in a JVM whose stuck threads may hold any lock. */
final class Jvm {
    /** The same as that of {@code -XX:+ExitOnPartialDeadlock}. */
    private static final int STATUS = 3;
    private static final long HOOK_MILLIS = 5000;

    private Jvm() {
    }

    /** Goes past {@code System.err}, which a stuck thread may have locked and a test runner may hold back. */
    static void print(String text) {
        new PrintStream(new FileOutputStream(FileDescriptor.err), true).println(text);
    }

    /** Shutdown hooks stop containers and write coverage, so they get their turn, but not for long. */
    static void exit(String report) {
        try {
            Threads.startDaemon("junit-deadlock-halt", () -> {
                Threads.pause(HOOK_MILLIS);
                halt();
            });
            print(report);
            Runtime.getRuntime().exit(STATUS);
        } finally {
            halt();
        }
    }

    /** A test of code that calls {@code System.exit} may have installed a security manager to trap it. */
    @SuppressWarnings("removal")
    private static void halt() {
        if (System.getSecurityManager() != null) {
            System.setSecurityManager(null);
        }
        Runtime.getRuntime().halt(STATUS);
    }
}
