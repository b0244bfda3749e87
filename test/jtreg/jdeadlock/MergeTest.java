/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each thread counts once with its last verdict, JVMs with one pid stay apart, and so do hints and proofs
 * @library /lib
 * @build standstill.*
 * @run main MergeTest
 */

import java.nio.file.Path;
import java.util.stream.IntStream;
import standstill.Run;

public class MergeTest {
    public static void main(String[] args) throws Exception {
        lastVerdictCounts();
        reusedPidsStayApart();
        hintsStayApart();
        generatedFramesLookAlike();
        ringsAreDrawn();
        limitKeepsTheCounts();
        Run.report(Line.file("empty")).prints("No stuck threads in 1 file");
    }

    private static void lastVerdictCounts() throws Exception {
        Line hint = new Line("a", 2, "run").verdict("suspect").seconds(0, 1);
        Line stranded = new Line("a", 2, "run").verdict("stranded").seconds(0, 5);
        Line dead = new Line("a", 2, "run").seconds(0, 60);
        Path all = Line.file("all", hint, stranded, dead);
        Path old = Line.file("old", hint, stranded);
        Path fresh = Line.file("fresh", dead);
        for (Object[] files : new Object[][] {{all}, {old, fresh}, {fresh, old}, {all, all, old}}) {
            Run.report(files).prints("1 thread is stuck in 1 JVM", "1 dead and 0 stranded", "waiting for 1 min 0 s")
                    .printsTimes(0, "Hint");
        }
        Run.report(old).prints("0 dead and 1 stranded").printsTimes(0, "Hint");
    }

    private static void reusedPidsStayApart() throws Exception {
        Line[] first = {new Line("holder", 2, "hold"), new Line("waiter", 3, "await").waitsFor(2)};
        Line[] second = {new Line("other", 4, "await").waitsFor(2).seconds(100, 105),
            new Line("holder", 2, "leak").seconds(100, 105)};
        Object[][] layouts = {{Line.file("pod-1", (Object[]) first), Line.file("pod-2", (Object[]) second)},
            {Line.file("restarted", first[0], first[1], second[0], second[1])}};
        for (Object[] files : layouts) {
            Run.report(files).prints("4 threads are stuck in 2 JVMs, from 2 causes",
                    "=== Cause 1", "App.hold", "Stuck as a result", "\"waiter\"",
                    "=== Cause 2", "App.leak", "Stuck as a result", "\"other\"");
        }
        Run.report(Line.file("shared", new Line("a", 2, "run").pid(7), new Line("a", 2, "run").pid(8)
                .with("total", "true"))).prints("2 threads are stuck in 2 JVMs, from 1 cause",
                        "Total deadlock: no application thread is running in 1 JVM", "pid 7 (shared), pid 8 (shared)");
    }

    private static void hintsStayApart() throws Exception {
        Line hint = new Line("slow", 3, "run").verdict("suspect").waitsFor(2);
        Run.report(Line.file("mixed", hint, new Line("stuck", 2, "run"))).printsTimes(0, "Stuck as a result")
                .prints("1 thread is stuck", "\"stuck\"", "Hints, not proofs: 1 waiting thread", "\"slow\"");
        Run.report(Line.file("hints", hint)).prints("No stuck threads", "Hints, not proofs").printsTimes(0, "Cause");
    }

    private static void generatedFramesLookAlike() throws Exception {
        Run.report(Line.file("generated", new Line("a", 2, "Cart$$Enhancer$$1f.pay").with("retainedBytes", "1024"),
                new Line("a", 2, "Cart$$Enhancer$$e7.pay").with("retainedBytes", "2048").pid(2)))
                .prints("2 threads are stuck in 2 JVMs, from 1 cause", "3.0 KiB in all");
    }

    private static void ringsAreDrawn() throws Exception {
        Path file = Line.file("ring", new Line("a", 1, "eat").waitsFor(2), new Line("b", 2, "eat").waitsFor(3),
                new Line("c", 3, "eat").waitsFor(1), new Line("waiter", 4, "serve").waitsFor(2),
                new Line("owner", 5, "close").waitsFor(4));
        Run.report(file).prints("\"a\" -> \"b\" -> \"c\" -> \"a\"", "Stuck as a result", "\"waiter\"", "\"owner\"");
        Run.report("--format=dot", file).printsTimes(5, " -> ")
                .prints("n0 -> n1;", "n1 -> n2;", "n2 -> n0;", "n3 -> n1;", "n4 -> n3;");
        Run.report("--format=html", file).printsTimes(5, "<rect").printsTimes(3, "class=\"dead cause\"")
                .printsTimes(3, "class=\"arrow cycle\"").printsTimes(2, "class=\"arrow\"");
    }

    /** Cause {@code m4} has four threads, {@code m3} three, and so on. */
    private static void limitKeepsTheCounts() throws Exception {
        Path file = Line.file("many", IntStream.rangeClosed(1, 4).boxed().flatMap(size -> IntStream.range(0, size)
                .mapToObj(i -> new Line("t", 10 * size + i, "m" + size))).toArray());
        for (String format : new String[] {"text", "html", "dot"}) {
            Run.report("--limit", 2, "--format", format, file).prints("10 threads are stuck in 1 JVM, from 4 causes")
                    .prints("App.m4").prints("App.m3").prints("Not shown: 2 more causes with 3 threads")
                    .printsTimes(0, "App.m2");
        }
    }
}
