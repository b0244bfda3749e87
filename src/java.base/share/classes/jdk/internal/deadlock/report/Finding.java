/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;

/**
 * What one check found out about one thread. It refers to no object of the application.
 *
 * @param check the check that made the finding
 * @param thread the waiting thread
 * @param daemon whether it is a daemon
 * @param verdict what has been proven, if anything
 * @param rule the rule that gave the verdict
 * @param cause the kind of diagnosis
 * @param diagnosis a sentence that lacks its subject, the thread, and its full stop
 * @param waiting what the thread waits for
 * @param references the other threads that could wake it; itself if it waits for itself
 * @param referencesCapped whether there may be more of them
 * @param stack the thread's stack, innermost frame first
 * @param locksHeld the monitors that the thread holds, and the locks that others are known to wait for
 * @param retainedBytes the heap that only stuck threads keep; an object that several share counts for the first
 * @param start where the thread was started; null if that was not recorded
 * @param path for a suspect, the way from a root to its blocker; may be empty
 * @param leads what leads to the faulty line
 */
public record Finding(Check check, ThreadId thread, boolean daemon, Verdict verdict, Rule rule, Cause cause,
                      String diagnosis, Waiting waiting, List<ThreadId> references, boolean referencesCapped,
                      List<StackTraceElement> stack, List<String> locksHeld, long retainedBytes, Start start,
                      List<String> path, Leads leads) {

    /**
     * One run of the detector.
     *
     * @param time milliseconds since 1970
     * @param jvm the process
     * @param tracer {@code g1}, {@code safepoint}, {@link #HEAP_DUMP}, or {@link #SAMPLER} for stalls
     * @param trigger {@code cycle}, {@code request} or {@code exit}
     * @param total whether no application thread was running
     */
    public record Check(long time, Jvm jvm, String tracer, String trigger, boolean total) {
        /** Stalls are found by looking at the threads, with no trace. */
        public static final String SAMPLER = "sampler";
        /** A dump does not tell how long a wait has lasted, or what a thread retains. */
        public static final String HEAP_DUMP = "heap-dump";

        public long pid() {
            return jvm.pid();
        }

        public boolean isOfDump() {
            return tracer.equals(HEAP_DUMP);
        }
    }

    /** A thread's id, and the name that it had at the time. */
    public record ThreadId(long id, String name) {
    }

    /**
     * A wait.
     *
     * @param kind {@code park}, {@code wait}, {@code monitor}, {@code join} or {@code class-init}; for a stall also
     *        {@code sleep}, {@code io} or {@code spin}
     * @param blocker the class of the object that the VM sees, such as {@code CountDownLatch$Sync}; null if none
     * @param object the class that the programmer sees, such as {@code CountDownLatch}; null if none
     * @param lock the lock or monitor wanted, as it appears in its holder's {@code locksHeld}; null for other waits
     * @param owner the thread that holds the lock, is being joined or initializes the class; null if none or several
     * @param millis how long the wait has lasted
     * @param interruptible whether an interrupt ends it
     */
    public record Waiting(String kind, String blocker, String object, String lock, ThreadId owner, long millis,
                          boolean interruptible) {
    }

    /** A call to {@code Thread.start}: who made it, and a few frames. */
    public record Start(ThreadId thread, List<StackTraceElement> stack) {
        /** Returns the innermost frame outside the JDK, or null. */
        public StackTraceElement place() {
            return firstOutsideJdk(stack);
        }
    }

    /** Tells a proof from a hint. */
    public boolean isProof() {
        return verdict != Verdict.SUSPECT;
    }

    /** Tells the hint about a thread that is at work and does not move from a mere suspect. */
    public boolean isStall() {
        return check.tracer().equals(Check.SAMPLER);
    }

    /** Returns the innermost frame outside the JDK, or null. */
    public StackTraceElement frame() {
        return firstOutsideJdk(stack);
    }

    /** Returns the frame that reports mark: the application's, or else {@link #frame}. */
    public StackTraceElement place() {
        return leads.applicationFrame() != null ? leads.applicationFrame() : frame();
    }

    /** Returns the stack without the frames that a spin has only for a moment. */
    public List<StackTraceElement> steadyStack() {
        int marked = cause == Cause.SPINNING && place() != null ? stack.indexOf(place()) : 0;
        return marked <= 0 ? stack : stack.subList(marked, stack.size());
    }

    /** Returns the same finding with this path. */
    public Finding withPath(List<String> steps) {
        return new Finding(check, thread, daemon, verdict, rule, cause, diagnosis, waiting, references,
                referencesCapped, stack, locksHeld, retainedBytes, start, steps, leads);
    }

    private static StackTraceElement firstOutsideJdk(List<StackTraceElement> stack) {
        int index = Frames.firstOutsideJdk(stack);
        return index < 0 ? null : stack.get(index);
    }
}
