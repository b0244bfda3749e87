/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jdk.internal.deadlock.Detector;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Incident;
import jdk.internal.deadlock.report.Rescue;

/**
 * Finds threads that can never wake.
 *
 * <p>A waiting thread is stuck if nothing that may still run can end its wait: no live thread can reach the latch,
 * future or queue that it waits for, or the owner of its lock is stuck or has ended. For example, at the end of a test:
 *
 * <pre>{@code
 * List<StuckThread> stuck = Deadlocks.check();
 * if (!stuck.isEmpty()) {
 *     throw new AssertionError(stuck.get(0).toString());
 * }
 * }</pre>
 *
 * <p>Each result is a proof, not a guess from a timeout. It assumes that nobody wakes a thread found by enumeration,
 * as with {@link Thread#getAllStackTraces()}, by a debugger, or by reflection into the JDK's internals. The converse
 * does not hold: a thread that waits for an object in a static field is not proven stuck while other threads run, even
 * if none of them will ever signal it.
 */
public final class Deadlocks {
    private Deadlocks() {
    }

    /**
     * Tells whether this virtual machine can check. With the API jar on the class path, any JDK can be asked.
     *
     * @return false on a JDK other than Standstill, and under a collector that does not support the check. The other
     *         methods then throw {@link UnsupportedOperationException}
     */
    public static boolean isAvailable() {
        return Detector.isAvailable();
    }

    /**
     * Checks all threads now, and returns those that are stuck.
     *
     * <p>The check needs no command-line option. It stops the application while it traces the heap, for a time that
     * grows with the number of live objects. The calling thread counts as running, so a thread that waits for
     * something that the caller still uses is not stuck.
     *
     * <p>A thread is returned by every check for as long as it is stuck. Waits that are meant to last are left out:
     * those that match the file named by {@code -XX:PartialDeadlockSuppressions}, and idioms for serving for ever,
     * such as {@code Thread.currentThread().join()}.
     *
     * <p>With {@code -XX:+ReportPartialDeadlocks}, threads that this check is the first to prove are also reported in
     * the usual way; with {@code -XX:+ExitOnPartialDeadlock} that ends the virtual machine, and with
     * {@code -XX:+RecoverPartialDeadlocks} they are freed.
     *
     * @return an unmodifiable list with one entry for each stuck thread, causes before their victims
     * @throws UnsupportedOperationException if the garbage collector in use does not support the check
     * @throws SecurityException if a security manager denies {@code RuntimePermission("getStackTrace")}
     */
    public static List<StuckThread> check() {
        checkPermission();
        List<StuckThread> threads = new ArrayList<>();
        for (Incident incident : Incident.of(Detector.check())) {
            addAll(threads, incident.causes());
            addAll(threads, incident.victims());
        }
        return List.copyOf(threads);
    }

    /**
     * Tells why threads do not move, also where that cannot be proven. This is the text of {@code jcmd PID
     * Thread.deadlocks -explain}. It is meant for people, and its wording may change.
     *
     * <p>It watches the threads for a short time, to find those that poll, spin or read, and then runs {@link #check}.
     * What it says beyond the result of that check are hints, not proofs.
     *
     * @param limit how long it may watch a thread that polls slowly. It always watches for a fifth of a second
     * @return the stuck threads, the stalled ones with their evidence, the other waits, and the idle threads
     * @throws UnsupportedOperationException if the garbage collector in use does not support the check
     * @throws SecurityException if a security manager denies {@code RuntimePermission("getStackTrace")}
     */
    public static String explain(Duration limit) {
        checkPermission();
        long millis = limit.getSeconds() < Integer.MAX_VALUE ? limit.toMillis() : Long.MAX_VALUE;
        return Detector.explain(millis);
    }

    /**
     * Runs {@link #check}, and makes stuck threads leave their waits: by an interrupt if the wait allows it, else by a
     * {@link DeadlockException}. Causes go first. It checks again after them, up to a dozen times, and frees a victim
     * only if that is still stuck.
     *
     * <p>It does not touch a thread that has moved since its proof, an idle worker, or a wait that is meant to last. A
     * wait to enter a monitor, for a class to be initialized, or to get a condition's lock back cannot be left.
     *
     * @return an unmodifiable list of the threads that were made to leave. They may not have done so yet
     * @throws UnsupportedOperationException if the garbage collector in use does not support the check
     * @throws SecurityException if a security manager denies {@code RuntimePermission("getStackTrace")} or
     *         {@code RuntimePermission("modifyThread")}
     */
    public static List<StuckThread> recover() {
        checkPermission();
        return freed(Detector.recover(null));
    }

    /**
     * As {@link #recover()}, for one thread alone, be it a cause or a victim.
     *
     * @param threadId as in {@link StuckThread#threadId()}
     * @return whether the thread was stuck, and has been made to leave its wait
     * @throws UnsupportedOperationException if the garbage collector in use does not support the check
     * @throws SecurityException as for {@link #recover()}
     */
    public static boolean recover(long threadId) {
        checkPermission();
        return !freed(Detector.recover(Set.of(threadId))).isEmpty();
    }

    private static List<StuckThread> freed(List<Rescue> rescues) {
        List<StuckThread> threads = new ArrayList<>();
        for (Rescue rescue : rescues) {
            if (rescue.isFreed()) {
                threads.add(new StuckThread(rescue.finding()));
            }
        }
        return List.copyOf(threads);
    }

    @SuppressWarnings("removal")
    private static void checkPermission() {
        SecurityManager security = System.getSecurityManager();
        if (security != null) {
            security.checkPermission(new RuntimePermission("getStackTrace"));
        }
    }

    private static void addAll(List<StuckThread> threads, List<List<Finding>> groups) {
        for (List<Finding> group : groups) {
            for (Finding finding : group) {
                threads.add(new StuckThread(finding));
            }
        }
    }
}
