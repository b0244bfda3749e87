/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

import java.util.Set;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Words;

/**
 * What a thread waits for, in the programmer's terms.
 *
 * <p>The VM sees an inner part: a {@code CountDownLatch$Sync}, or one of a queue's conditions. These do not point to
 * the object that they serve, so its class comes from the stack: the innermost frame that is more than plumbing.
 */
final class Blocker {
    private static final String CONCURRENT = "java.util.concurrent.";
    private static final String LOCKS = CONCURRENT + "locks.";
    private static final String READ_WRITE_LOCK = LOCKS + "ReentrantReadWriteLock";
    private static final Set<String> PARKING_SINCE_21 = Set.of("java.lang.VirtualThread", "java.lang.System",
            "jdk.internal.misc.VirtualThreads", "jdk.internal.misc.ThreadFlock");

    private final Wait wait;
    private final String type;

    Blocker(Wait wait) {
        this.wait = wait;
        this.type = typeOf(wait);
    }

    /** Returns the name of the class that the programmer knows; null for a park without a blocker. */
    String type() {
        return type;
    }

    /** Returns the object with an article and, where it helps, its state: {@code a CountDownLatch, count 1,}. */
    String phrase() {
        if (wait.kind() != Wait.PARK) {
            return phraseFor(wait.blocker());
        }
        String object = Words.withArticle(type);
        if (type.equals(CONCURRENT + "CountDownLatch") && state() != null) {
            return object + ", count " + state() + ",";
        }
        if (type.equals(CONCURRENT + "Semaphore") && state() != null) {
            return object + ", " + Words.count(state(), "permit") + " free,";
        }
        if (type.equals(CONCURRENT + "Phaser") && isIn(CONCURRENT + "Phaser$QNode", "block")) {
            return object + arrivals();
        }
        if (isIn(type, "take") || isIn(type, "takeFirst") || isIn(type, "takeLast")) {
            return type.endsWith("Queue") || type.endsWith("Deque") ? "an element from " + object : object;
        }
        if (isIn(type, "put") || isIn(type, "putFirst") || isIn(type, "putLast") || isIn(type, "transfer")) {
            boolean handOff = type.endsWith("SynchronousQueue") || type.endsWith("TransferQueue");
            return !type.startsWith(CONCURRENT) ? object : (handOff ? "a taker at " : "room in ") + object;
        }
        return object;
    }

    private Long state() {
        return wait.blocker() == null ? null : wait.blocker().state();
    }

    private String arrivals() {
        if (state() == null) {
            return "";
        }
        long state = state();
        long parties = state >>> 16 & 0xffff;
        return parties == 0 ? "" : ", " + (parties - (state & 0xffff)) + " of " + parties + " arrived,";
    }

    /** Returns whether the stack has a frame of this method. */
    boolean isIn(String className, String method) {
        for (StackTraceElement frame : wait.stack()) {
            if (frame.getMethodName().equals(method) && frame.getClassName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the thread is taking back the lock that it gave up to wait for a condition. */
    boolean isReacquiring() {
        for (StackTraceElement frame : wait.stack()) {
            if (!Frames.isJdk(frame)) {
                break;
            }
            if (frame.getClassName().endsWith("$ConditionObject")) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the thread asks for the read half of a read-write lock. */
    boolean wantsReadLock() {
        for (StackTraceElement frame : wait.stack()) {
            if (frame.getClassName().startsWith(READ_WRITE_LOCK + "$") && frame.getClassName().endsWith("Lock")) {
                return frame.getClassName().endsWith("$ReadLock");
            }
        }
        return false;
    }

    private static String phraseFor(Subject object) {
        return object == null ? "an object"
                : object.mirrored() != null ? "class " + object.mirrored() : Words.withArticle(object.typeName());
    }

    private static String typeOf(Wait wait) {
        Subject blocker = wait.blocker();
        if (wait.kind() == Wait.CLASS_INIT && blocker != null) {
            return blocker.mirrored();
        }
        if (wait.kind() != Wait.PARK) {
            return blocker == null ? null : blocker.typeName();
        }
        if (wait.lock() != null) {
            return LOCKS + wait.lock().simpleType();
        }
        for (StackTraceElement frame : wait.stack()) {
            String name = outermost(frame.getClassName());
            if (!isPlumbing(name, frame.getMethodName())) {
                if (name.startsWith(CONCURRENT) && !runsTasks(frame.getMethodName())) {
                    return name;
                }
                break;
            }
        }
        if (blocker == null) {
            return null;
        }
        String name = blocker.typeName();
        if (name.startsWith(LOCKS) && name.endsWith("$ConditionObject")) {
            return LOCKS + "Condition";
        }
        int nested = name.lastIndexOf('$');
        return nested > 0 && name.endsWith("Sync") ? name.substring(0, nested) : name;
    }

    private static boolean isPlumbing(String className, String method) {
        return className.equals("jdk.internal.misc.Unsafe") || className.equals(LOCKS + "LockSupport")
                || className.startsWith(LOCKS + "AbstractQueued") || PARKING_SINCE_21.contains(className)
                || (className.equals(CONCURRENT + "ForkJoinPool") && method.endsWith("Block"));
    }

    /** A method reference such as {@code condition::await} leaves no frame between the wait and its executor. */
    private static boolean runsTasks(String method) {
        return method.equals("run") || method.equals("runWorker") || method.equals("call") || method.equals("exec");
    }

    private static String outermost(String className) {
        int nested = className.indexOf('$');
        return nested > 0 ? className.substring(0, nested) : className;
    }
}
