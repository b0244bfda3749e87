/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock.management;

import java.lang.management.PlatformManagedObject;
import javax.management.Notification;
import javax.management.NotificationEmitter;

/**
 * The outcome of the last deadlock check, for health checks and metrics. Reading it runs no check.
 *
 * <p>The bean is in the platform MBean server, as {@value #OBJECT_NAME}, whether or not checks run by themselves.
 * Suppressed waits, and a main thread that serves for ever, are not counted.
 *
 * <p>It is a {@link NotificationEmitter}. It sends a {@link Notification} of the type {@value #THREAD_STUCK} when a
 * thread is first proven stuck, and again if stranded becomes dead. The message is the diagnosis, and the user data is
 * the thread's line of the report file, a JSON object in a {@code String}. Listeners run on a daemon thread of their
 * own. If they fall ten thousand checks behind, further notifications are dropped, which leaves a gap in the sequence
 * numbers.
 */
public interface DeadlockMXBean extends PlatformManagedObject {
    /** The name of the bean. */
    String OBJECT_NAME = "jdk.deadlock:type=Deadlocks";

    /** The type of the bean's notifications. */
    String THREAD_STUCK = "jdk.deadlock.thread.stuck";

    /**
     * Returns how many checks have reached verdicts.
     *
     * @return the number of checks since the VM started
     */
    long getCheckCount();

    /**
     * Returns the time that the counts are for. A check is forced only when a wait is news, so in a healthy VM it may
     * be long ago.
     *
     * @return milliseconds since 1970, or -1 if no check has run
     */
    long getLastCheckTime();

    /**
     * Returns the number of threads that nothing in the program can wake.
     *
     * @return the number at the last check, or -1 if no check has run
     */
    int getDeadThreadCount();

    /**
     * Returns the number of threads that only an interrupt, an act on a starved pool, or something outside the program
     * can free.
     *
     * @return the number at the last check, or -1 if no check has run
     */
    int getStrandedThreadCount();

    /**
     * Returns the number of threads that have a hint, and have neither gone on nor been proven stuck. A hint is no
     * proof: each of them may only be slow.
     *
     * @return the number within the last second
     */
    default int getStalledThreadCount() {
        return 0;
    }

    /**
     * Returns how many hints have been given.
     *
     * @return the number since the VM started
     */
    default long getHintCount() {
        return 0;
    }

    /**
     * Returns how often recovery has made a thread leave its wait.
     *
     * @return the number since the VM started
     */
    default long getFreedThreadCount() {
        return 0;
    }

    /**
     * Returns whether checks run by themselves. If not, the counts are those of the last check on request.
     *
     * @return the value of the flag {@code ReportPartialDeadlocks}
     */
    default boolean isReporting() {
        return true;
    }
}
