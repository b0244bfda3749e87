/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertNull;
import static jdk.test.lib.Asserts.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Op;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.formats.TraceFiles;
import standstill.Call;
import standstill.Jvm;

/** The events of a trace, checked to be in an order in which they could have happened. */
final class Recording {
    record Event(Op op, int unit, long operand, int count, int site) {
    }

    /** Loading a class and making an exception lock too. */
    private static final String BY_THE_WAY = ".*ClassLoader.*|java.lang.Throwable";

    final Trace trace;
    final List<Event> events = new ArrayList<>();

    Recording(Path file) throws BadInputException {
        trace = TraceFiles.open(file);
        trace.replay((op, unit, operand, count, site) -> events.add(new Event(op, unit, operand, count, site)));
        checkOrder();
    }

    /** Records a static method in a JVM of its own. */
    static Recording of(Class<?> owner, String method, String... options) throws Exception {
        Path file = Files.createTempFile(Path.of("").toAbsolutePath(), method, ".trace");
        String[] all = Stream.concat(Stream.of(options), Stream.of("-XX:DeadlockTraceFile=" + file))
                .toArray(String[]::new);
        try (Jvm jvm = Jvm.plain(Call.of(owner, method, all))) {
            jvm.expectExit(0);
        }
        Recording recording = new Recording(file);
        assertEquals(recording.trace.gaps(), List.of());
        return recording;
    }

    /** Returns the innermost frame outside the JDK. Null if there is none, or the event was by the way. */
    StackTraceElement frame(Event event) {
        return trace.stack(event.site).stream().takeWhile(frame -> !frame.getClassName().matches(BY_THE_WAY))
                .filter(frame -> frame.getModuleName() == null).findFirst().orElse(null);
    }

    /** Returns the events of one kind that this method of the program made. */
    List<Event> in(String method, Op op) {
        Map<Integer, Boolean> matches = new HashMap<>();
        return events.stream().filter(event -> event.op == op && matches.computeIfAbsent(event.site,
                site -> isIn(method, event))).toList();
    }

    boolean isIn(String method, Event event) {
        return frame(event) != null && frame(event).getMethodName().equals(method);
    }

    private void checkOrder() {
        Map<Long, Integer> writers = new HashMap<>();
        Map<Long, Set<Integer>> readers = new HashMap<>();
        Map<Long, Integer> permits = new HashMap<>();
        Set<Long> begun = new HashSet<>();
        Set<Long> joined = new HashSet<>();
        for (Event event : events) {
            long object = event.operand;
            begun.add((long) event.unit);
            assertTrue(!joined.contains((long) event.unit), "an event after the end of its thread");
            switch (event.op) {
                case ACQUIRE, TRY_ACQUIRE -> {
                    assertNull(writers.put(object, event.unit), "two writers");
                    assertTrue(Set.of(event.unit).containsAll(readers.getOrDefault(object, Set.of())), "a reader too");
                }
                case ACQUIRE_SHARED, TRY_ACQUIRE_SHARED -> {
                    assertEquals(writers.getOrDefault(object, event.unit), event.unit, "a writer too");
                    assertTrue(readers.computeIfAbsent(object, key -> new HashSet<>()).add(event.unit), "re-entry");
                }
                case RELEASE -> assertEquals(writers.remove(object), event.unit, "not the writer");
                case RELEASE_SHARED -> assertTrue(readers.get(object).remove(event.unit), "not a reader");
                case FORK -> assertTrue(!begun.contains(object), "an event before the start of its thread");
                case JOIN, TRY_JOIN -> joined.add(object);
                case NEW_PERMITS, GIVE_PERMITS -> permits.merge(object, event.count, Integer::sum);
                case TAKE_PERMITS, TRY_TAKE_PERMITS ->
                        assertTrue(permits.merge(object, -event.count, Integer::sum) >= 0, "too few permits");
                default -> { }
            }
        }
    }
}
