/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Calls {@code jdk.deadlock.Deadlocks} by reflection, so that the extension compiles and loads on a stock JDK. */
final class Detector {
    private static final String API = "jdk.deadlock.Deadlocks";

    private interface Reflection<T> {
        T call() throws ReflectiveOperationException;
    }

    private Detector() {
    }

    /** Tries a check, and returns the reason if this JVM cannot make one. */
    static Optional<String> whyUnavailable() {
        try {
            check();
            return Optional.empty();
        } catch (UnsupportedOperationException | SecurityException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Pauses the JVM for an exact check, and returns the stuck threads, causes first. */
    static List<Stuck> check() {
        return reflect(() -> {
            List<Stuck> threads = new ArrayList<>();
            for (Object thread : (List<?>) Class.forName(API).getMethod("check").invoke(null)) {
                threads.add(copy(thread));
            }
            return threads;
        });
    }

    /** Watches the threads for at most this long, pauses the JVM, and tells of each thread that does not move. */
    static String explain(Duration limit) {
        return reflect(() -> (String) Class.forName(API).getMethod("explain", Duration.class).invoke(null, limit));
    }

    /** Checks again, and makes the thread leave its wait if it is still stuck. An older JDK cannot. */
    static boolean recover(long threadId) {
        try {
            return reflect(() -> (Boolean) Class.forName(API).getMethod("recover", long.class).invoke(null, threadId));
        } catch (UnsupportedOperationException | SecurityException e) {
            return false;
        }
    }

    private static <T> T reflect(Reflection<T> reflection) {
        try {
            return reflection.call();
        } catch (ClassNotFoundException e) {
            throw new UnsupportedOperationException(
                    "the JVM in " + System.getProperty("java.home") + " is not a Standstill JDK", e);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("The check for stuck threads failed: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new UnsupportedOperationException("this JDK's " + API + " does not match the extension: " + e, e);
        }
    }

    private static Stuck copy(Object thread) throws ReflectiveOperationException {
        return new Stuck((Long) get(thread, "threadId"), (String) get(thread, "threadName"),
                ((Enum<?>) get(thread, "verdict")).name().equals("DEAD"), (Boolean) get(thread, "isInterruptible"),
                ((Enum<?>) get(thread, "waitKind")).name().equals("PARK"), (String) get(thread, "diagnosis"),
                list(get(thread, "references"), Long.class), list(get(thread, "stackTrace"), StackTraceElement.class),
                ((Optional<?>) get(thread, "applicationFrame")).map(StackTraceElement.class::cast), thread.toString());
    }

    private static Object get(Object thread, String method) throws ReflectiveOperationException {
        return thread.getClass().getMethod(method).invoke(thread);
    }

    private static <T> List<T> list(Object list, Class<T> type) {
        return ((List<?>) list).stream().map(type::cast).toList();
    }
}
