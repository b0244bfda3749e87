/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.security.AccessController;
import java.security.PrivilegedAction;
import jdk.internal.deadlock.report.Frames;

/** The two ways in which a main thread plainly says that the other threads are to serve for ever. */
final class ServeForever {
    /** The thread that creates the VM is the first to get an id, whatever it is called later. */
    private static final long MAIN_THREAD_ID = 1;

    private ServeForever() {
    }

    /** Returns whether this is the main thread joining itself, or in {@code new CountDownLatch(1).await()}. */
    static boolean isIdiom(Wait wait) {
        if (Peek.id(wait.thread()) != MAIN_THREAD_ID) {
            return false;
        }
        if (wait.kind() == Wait.JOIN) {
            return wait.blocker() == wait.thread();
        }
        StackTraceElement[] stack = wait.stack();
        int caller = 0;
        while (caller < stack.length && Frames.isJdk(stack[caller])) {
            caller++;
        }
        return caller > 0 && caller < stack.length && stack[caller].getMethodName().equals("main")
                && stack[caller - 1].getClassName().equals("java.util.concurrent.CountDownLatch")
                && awaitsFreshLatch(wait.thread(), stack[caller]);
    }

    @SuppressWarnings("removal")
    private static boolean awaitsFreshLatch(Thread thread, StackTraceElement frame) {
        return AccessController.doPrivileged(new PrivilegedAction<Boolean>() {
            @Override
            public Boolean run() {
                Class<?> mainClass = classOf(frame, thread);
                byte[] classFile = mainClass == null ? null : ClassFiles.read(mainClass);
                return classFile != null && FreshLatch.isAwaitedAt(frame, classFile);
            }
        });
    }

    /** The frames of a wait are only names. Those of an ordinary stack trace know their classes. */
    private static Class<?> classOf(StackTraceElement frame, Thread thread) {
        if (thread.getClass() == Thread.class) {
            for (StackTraceElement element : thread.getStackTrace()) {
                if (element.getClassName().equals(frame.getClassName())) {
                    return Peek.declaringClass(element);
                }
            }
        }
        return null;
    }

    /** Says which of the two an idiom is. */
    static String describe(Wait idiom) {
        return idiom.kind() == Wait.JOIN ? "joins itself" : "waits in new CountDownLatch(1).await()";
    }
}
