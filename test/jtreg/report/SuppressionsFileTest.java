/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary A suppressions file reads the same however it was saved, and a bad line is named by number
 * @modules java.base/jdk.internal.deadlock.delivery:open
 * @run main SuppressionsFileTest
 */

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

public class SuppressionsFileTest {
    private static final String SAMPLE = """
            # Waits that are meant to last.

            thread: keep-*-alive   # a comment
              Thread : "spaced # out "
            thread: worker #1
            thread: caf\u00e9
            frame: com.example.Server.await*
            frame: com.example.Gate
            frame: at app//com.example.Main.hold(Main.java:12)
            """;

    public static void main(String[] args) throws Exception {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\ufeff")) {
                for (String newline : List.of("\n", "\r\n", "\r")) {
                    expectSample(read((mark + SAMPLE.replace("\n", newline)).getBytes(charset)));
                    expectRefusal((mark + (SAMPLE + "oops").replace("\n", newline)).getBytes(charset),
                            "line 10: expected", "oops");
                }
            }
        }
        Expect.equal(false, matches(read(new byte[0]), "", "a.B", "c"));
        expectRefusal("\nthread:\n".getBytes(), "line 2: the pattern is missing");
        expectRefusal("thread: \"open".getBytes(), "line 1", "closing quote");
        expectRefusal("class: a.B".getBytes(), "line 1: expected");
        expectRefusal("# \u00e9\nthread: \u00e9".getBytes(StandardCharsets.ISO_8859_1), "line 2: not UTF-8");
        expectRefusal(new byte[2 << 20], "larger than 1 MiB");
        wildcardsMatchModel();
        everySpellingMatches();
    }

    private static void everySpellingMatches() throws Exception {
        for (String frame : List.of("-> at a.b.Server$Loop.await(Server.java:3)", "->a.b.Server$Loop.await",
                "Stack:   -> at shop@1.0/a.b.Server$Loop.await(Server.java:3)", "started at app//a.b.Server$Loop.await",
                "a.b.Server$Loop#await()", "a.b.Server.Loop::await", "a/b/Server$Loop.await", "a/b/*", "a.b",
                "shop.core/a/b/Server$Loop", "Server$Loop", "Loop.await", "Server*", "await", "'a.b.Server$Loop'",
                "`Loop#await`")) {
            Object rules = read(("frame: " + frame).getBytes());
            Expect.equal(frame + true, frame + matches(rules, "t", "a.b.Server$Loop", "await"));
            Expect.equal(frame + false, frame + matches(rules, "t", "a.bc.MyServer$OuterLoop", "doawait"));
            Expect.equal(List.of(), method("doubts").invoke(rules));
        }
        Expect.equal(false, matches(read("frame: a/b/Server.await".getBytes()), "t", "c.Server", "await"));
        Expect.equal(false, matches(read("frame: a.b.Server".getBytes()), "t", "a.b.Server$Loop", "await"));
        for (String name : List.of("keeper", "'keeper'")) {
            Expect.equal(true, matches(read("thread: 'keeper'".getBytes()), name, "a.B", "c"));
        }
        for (String hopeless : List.of("Server.java:3", "Server.java", "void await", "a.b.", "a.B$$Lambda$1.run")) {
            Expect.contains(method("doubts").invoke(read(("\nframe: " + hopeless).getBytes())).toString(),
                    "line 2: frame: " + hopeless);
        }
    }

    private static void expectSample(Object rules) throws Exception {
        for (String name : List.of("keep-db-alive", "keep--alive", "spaced # out ", "worker #1", "caf\u00e9")) {
            Expect.equal(true, matches(rules, name, "a.B", "c"));
        }
        for (String name : List.of("keep-db-alive-2", "worker", "worker #12", "spaced", "")) {
            Expect.equal(false, matches(rules, name, "a.B", "c"));
        }
        Expect.equal(true, matches(rules, "t", "com.example.Server", "awaitShutdown"));
        Expect.equal(true, matches(rules, "t", "com.example.Gate", "pass"));
        Expect.equal(true, matches(rules, "t", "com.example.Main", "hold"));
        Expect.equal(false, matches(rules, "t", "com.example.Server", "handle"));
        Expect.equal(false, matches(rules, "t", "com.example.Gateway", "pass"));
        Expect.equal(false, matches(rules, "t", "com.example.Main", "holdOn"));
    }

    private static void wildcardsMatchModel() throws Exception {
        Method matches = Class.forName("jdk.internal.deadlock.delivery.Wildcards")
                .getDeclaredMethod("matches", String.class, String.class);
        matches.setAccessible(true);
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String pattern = word(random, "ab*");
            String text = word(random, "ab*");
            Expect.equal(text.matches(pattern.replace("*", ".*")), matches.invoke(null, pattern, text));
        }
    }

    private static String word(Random random, String letters) {
        return random.ints(random.nextInt(7), 0, letters.length())
                .mapToObj(i -> letters.substring(i, i + 1)).collect(Collectors.joining());
    }

    private static void expectRefusal(byte[] content, String... message) throws Exception {
        try {
            read(content);
            throw new AssertionError("accepted, instead of " + List.of(message));
        } catch (InvocationTargetException e) {
            Expect.equal(IllegalArgumentException.class, e.getCause().getClass());
            Expect.contains(e.getCause().getMessage(), message);
        }
    }

    private static Object read(byte[] content) throws Exception {
        return method("read", String.class).invoke(null, Files.write(Path.of("rules.txt"), content).toString());
    }

    private static Object matches(Object rules, String thread, String className, String methodName) throws Exception {
        StackTraceElement[] stack = {
            new StackTraceElement("x.Y", "z", null, -1), new StackTraceElement(className, methodName, null, -1)
        };
        return method("matches", String.class, StackTraceElement[].class).invoke(rules, thread, stack);
    }

    private static Method method(String name, Class<?>... parameters) throws Exception {
        Method method = Class.forName("jdk.internal.deadlock.delivery.Suppressions")
                .getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return method;
    }
}
