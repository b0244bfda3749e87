/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary RapidBin and STD give the same events, oddities are put up with, and damage is refused by its offset
 * @library /test/lib
 * @build jdk.test.lib.Asserts
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @run main/othervm -Xmx32m ReadersTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Names;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.formats.TraceFiles;

public class ReadersTest {
    private static final Path FILE = Path.of("trace");

    public static void main(String[] args) throws Exception {
        events();
        spellings();
        damagedRapidBin();
        damagedStd();
        longAndGrowing();
    }

    private static void events() throws Exception {
        gives("T9|begin(0)|0 T9|w(V4)|1 T9|fork(T1023)|2 T1023|r(V4)|32767 T1023|branch(0)|0 T1023|end(0)|0"
                + " T9|join(T1023)|3", "0 WRITE 4 @1, 0 FORK 1 @2, 1 READ 4 @32767, 0 JOIN 1 @3");
        // Re-entry goes, with its request and its release.
        gives("T1|req(L1)|1 T1|acq(L1)|2 T1|req(L1)|3 T1|acq(L1)|3 T1|rel(L1)|4 T1|w(V1)|5 T1|rel(L1)|6",
                "0 REQUEST 1 @1, 0 ACQUIRE 1 @2, 0 WRITE 1 @5, 0 RELEASE 1 @6");
        // A request that is never granted stays, and one that is given up goes.
        gives("T1|acq(L1)|1 T2|req(L1)|2 T3|req(L1)|3 T3|w(V1)|4 T2|end(0)|0",
                "0 ACQUIRE 1 @1, 2 WRITE 1 @4, 1 REQUEST 1 @2");
        // This is how Object.wait looks.
        gives("T1|acq(L1)|1 T2|acq(L1)|2 T2|rel(L1)|3 T1|rel(L1)|4",
                "0 ACQUIRE 1 @1, 1 ACQUIRE 1 @2, 1 RELEASE 1 @3, 0 RELEASE 1 @4");
        assertEquals(gives("T1|rel(L1)|1 T1|w(V1)|2", "0 WRITE 1 @2").gaps(),
                List.of("Left out 1 release of a lock that was not held."));
        assertEquals(events(open(new Std().add("T1|acq(L17179869183)|1").rapidBin())), "0 ACQUIRE 17179869183 @1");
    }

    private static Trace gives(String events, String expected) throws Exception {
        Std std = new Std().add(events);
        assertEquals(events(open(std.text())), expected);
        Trace trace = open(std.rapidBin());
        assertEquals(events(trace), expected);
        assertEquals(events(trace), expected, "a second replay");
        return trace;
    }

    private static void spellings() throws Exception {
        for (String text : List.of("\ufeffT1|acq(L2)|3\r\nT1|fork(T5)|4\r\n", "T1|acq(L2)|3\rT1|fork(5)|4",
                "# by hand\n\n T1 | ACQ( L2 ) | 3\t\nT1|begin|0\nT1|fork(T5)|4\n\n")) {
            assertEquals(events(open(text)), "0 ACQUIRE 2 @3, 0 FORK 1 @4");
        }
        Trace trace = open("main|acq(caf\u00e9.lock[0])|Cafe.java:7\n");
        List<Object> seen = new ArrayList<>();
        trace.replay((op, unit, lock, count, site) -> seen.addAll(List.of(lock, trace.stack(site).get(0))));
        Names names = trace.names(Set.of(0), Set.of((Long) seen.get(0)));
        assertEquals(names.units().get(0).threadName(), "main");
        assertEquals(names.objects().get(seen.get(0)), "caf\u00e9.lock[0]");
        assertTrue(seen.get(1).toString().contains("Cafe.java:7"));

        String[] writes = events(open("T1|w(V1)|1\nT1|w(V01)|1\nT1|w(V1.0)|1\nT1|w(V4294967297)|1\nT1|w(V)|1\n"
                + "T1|w(V0)|1\nT1|w(V1.0)|1")).split(", ");
        assertEquals(Arrays.stream(writes).distinct().count(), 6L, "only the same name is the same variable");
    }

    private static void damagedRapidBin() throws Exception {
        byte[] good = new Std().inversion(1, 1).rapidBin();
        refuses(Arrays.copyOf(good, 9), "offset 9: not a trace, or one that is cut off in its header");
        refuses(Arrays.copyOf(good, 34), "offset 34: the RapidBin trace is cut off after 2 of its 8 events");
        refuses(Arrays.copyOf(good, 37), "offset 34: the RapidBin trace is cut off");
        refuses(Arrays.copyOf(good, good.length + 3), "offset 82: the RapidBin trace ends in the middle of an event");
        refuses(with(good, 10, 1L << 40), "offset 82: the RapidBin trace is cut off");
        refuses(with(good, 10, Long.MAX_VALUE), "offset 10: ");
        refuses(with(good, 10, -1), "offset 10: ");
        refuses(with(good, 26, 15 << 10), "offset 26: unknown RapidBin operation 15");

        Trace longer = open(with(good, 10, 3));
        assertEquals(events(longer).split(", ").length, 8);
        assertEquals(longer.gaps(), List.of("The header counts 3 events, but the file has 8; all were read."));
    }

    private static byte[] with(byte[] bytes, int offset, long value) {
        return ByteBuffer.wrap(bytes.clone()).putLong(offset, value).array();
    }

    private static void damagedStd() throws Exception {
        refusesLine("T1|acq(L1)", "expected an event such as T2|acq(L34)|120: T1|acq(L1)");
        refusesLine("T1|lock(L1)|1", "unknown operation");
        refusesLine("T1|acq(L1|1", "expected an operand in parentheses");
        refusesLine("T1|acq()|1", "the operand is missing");
        refusesLine("|acq(L1)|1", "the thread is missing");
        refusesLine("T1|acq(L1)|", "the location is missing");
        refusesLine("T".repeat(100_000), "the line is longer than 4096 bytes");
        refuses("\n# nothing\n".getBytes(StandardCharsets.UTF_8), "offset 0: not a trace: the file has no events");
        refuses("T1|acq(L1)|1".getBytes(StandardCharsets.UTF_16), "offset 0: this is UTF-16 text");
    }

    private static void refusesLine(String line, String message) throws Exception {
        refuses(("T1|w(V1)|1\r\n\r\n" + line + "\r\n").getBytes(StandardCharsets.UTF_8),
                "line 3, offset 14: " + message);
    }

    private static void refuses(byte[] content, String message) throws Exception {
        try {
            throw new AssertionError("expected " + message + ", but read " + events(open(content)));
        } catch (BadInputException e) {
            assertTrue(e.getMessage().startsWith(FILE + ", " + message), e.getMessage());
        }
    }

    /** Events lie across the ends of the buffer, and the file changes between replays. */
    private static void longAndGrowing() throws Exception {
        Std std = new Std();
        for (int i = 0; i < 3000; i++) {
            std.inversion(i, i);
        }
        String expected = events(open(std.rapidBin()));
        Trace trace = open(std.text());
        Files.writeString(FILE, "T1|acq(", StandardOpenOption.APPEND);
        assertEquals(events(trace), expected);
        Files.writeString(FILE, "T1|acq(");
        try {
            throw new AssertionError("read " + events(trace));
        } catch (BadInputException e) {
            assertEquals(e.getMessage(), FILE + ", offset 7: the file became shorter while it was being read");
        }
    }

    private static Trace open(String text) throws Exception {
        return open(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Trace open(byte[] content) throws Exception {
        return TraceFiles.open(Files.write(FILE, content));
    }

    private static String events(Trace trace) throws BadInputException {
        List<String> events = new ArrayList<>();
        trace.replay((op, unit, operand, count, site) -> events.add(unit + " " + op + " " + operand + " @" + site));
        return String.join(", ", events);
    }
}
