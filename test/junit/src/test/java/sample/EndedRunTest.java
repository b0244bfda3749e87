/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.security.Permission;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import standstill.junit.DeadlockCheck;

/** Each class blocks JUnit's own thread for good, and so needs a JVM of its own. */
class EndedRunTest {
    @DeadlockCheck
    static class MonitorCycle {
        @Test
        void blocksStandardErrorAndAHook() {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                synchronized (System.err) {
                    System.err.println("The lock was free");
                }
            }));
            synchronized (System.err) {
                Bugs.lockInBothOrders("other-order");
            }
        }
    }

    @DeadlockCheck
    static class Hooked {
        @Test
        void hasAHook() {
            PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> err.println("The hook ran")));
            Bugs.lockInBothOrders("second-order");
        }
    }

    @DeadlockCheck
    static class Swallower {
        @Test
        void waitsAgain() {
            while (true) {
                Bugs.swallowInterrupt();
            }
        }
    }

    @DeadlockCheck
    static class Unprovable {
        private static final Semaphore REACHABLE = new Semaphore(0);

        @Test
        void waitsForAStaticNext() {
            Bugs.swallowInterrupt();
            REACHABLE.acquireUninterruptibly();
        }
    }

    @DeadlockCheck(DeadlockCheck.Mode.SAME_THREAD)
    static class Trap {
        @Test
        @SuppressWarnings("removal")
        void forbidsExit() {
            System.setSecurityManager(new SecurityManager() {
                @Override
                public void checkPermission(Permission permission) {
                    if (permission.getName().startsWith("exitVM")) {
                        throw new SecurityException("Trapped");
                    }
                }
            });
            Bugs.lockInBothOrders("other-order");
        }
    }
}
