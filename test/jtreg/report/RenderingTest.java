/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary Findings as text, JSON and Graphviz: order, grouping, escapes, amounts
 * @modules java.base/jdk.internal.deadlock.report java.base/jdk.internal.deadlock.delivery:open
 * @run main RenderingTest
 */

import java.lang.reflect.AccessibleObject;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.DotReport;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Incident;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.report.Words;

public class RenderingTest {
    public static void main(String[] args) throws Exception {
        jsonLine();
        causesComeFirst();
        causesMatchModel();
        repeatedIncidentsAreOne();
        longChainStaysShort();
        hintsAreApart();
        aCheckMakesNoHintNew();
        namesStayText();
        timestamps();
    }

    private static Finding finding(Verdict verdict, long id, String name, String method, long... references) {
        return new Finding(new Finding.Check(1_797_588_000_123L, new Jvm(4242), "g1", "cycle", false),
                new ThreadId(id, name), false, verdict, Rule.NO_REFERENCE, Cause.UNREACHABLE, "waits",
                new Finding.Waiting("park", "a.B$Sync", "a.B", null, null, 5120, true),
                Arrays.stream(references).mapToObj(other -> new ThreadId(other, "t" + other)).toList(), false,
                List.of(new StackTraceElement(null, "java.base", null, "a.B", "await", "B.java", 7),
                        new StackTraceElement("App", method, "App.java", 12)),
                List.of(), 1536, null, List.of(), Leads.NONE);
    }

    private static Finding dead(long id, String method, long... references) {
        return finding(Verdict.DEAD, id, "t" + id, method, references);
    }

    private static void jsonLine() {
        Expect.equal("""
                {"schema": 1, "kind": "deadlock", "time": "2026-12-18T10:00:00.123Z", "pid": 4242, \
                "verdict": "dead", "rule": "NoReference", "tracer": "g1", "trigger": "cycle", "total": false, \
                "thread": {"name": "t23", "id": 23, "daemon": false}, "cause": "unreachable", "diagnosis": "waits", \
                "frame": "App.run(App.java:12)", "applicationFrame": null, "evidence": [], \
                "wait": {"kind": "park", "blocker": "a.B$Sync", "millis": 5120, \
                "object": "a.B", "interruptible": true}, "references": [1, 2], "referenceNames": ["t1", "t2"], \
                "referencesCapped": false, "locksHeld": [], "retainedBytes": 1536, \
                "stack": ["java.base/a.B.await(B.java:7)", "App.run(App.java:12)"]}
                """, JsonReport.line(dead(23, "run", 1, 2)));
    }

    private static void causesComeFirst() {
        List<Finding> findings = List.of(dead(1, "far", 2), dead(2, "near", 3), dead(3, "a", 4), dead(4, "b", 3));
        Expect.contains(TextReport.ofCheck(findings), "Partial deadlock: 4 threads are stuck",
                "\n\"t3\" waits.\n    at App.a(App.java:12)\n", "\"t3\" -> \"t4\" -> \"t3\"", "5.1 s", "1.5 KiB",
                "-> at App.a(", "\n\"t4\" waits", "Stuck as a result", "\n    \"t2\" waits", "\n    \"t1\" waits");
        Expect.contains(DotReport.of(findings), "n0 -> n1;", "n1 -> n0;", "n2 -> n0;", "n3 -> n2;");
    }

    /** A thread is a cause if and only if everyone whom it waits for, however indirectly, waits for it. */
    private static void causesMatchModel() {
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed);
            int size = 1 + random.nextInt(10);
            List<Finding> findings = new ArrayList<>();
            boolean[][] reaches = new boolean[size][size];
            for (int t = 0; t < size; t++) {
                long[] references = random.longs(random.nextInt(3), 0, size).toArray();
                findings.add(dead(t, "m" + t, references));
                for (long u : references) {
                    reaches[t][(int) u] = true;
                }
            }
            for (int i = 0; i < size * size * size; i++) {
                int via = i / size / size;
                reaches[i / size % size][i % size] |= reaches[i / size % size][via] && reaches[via][i % size];
            }
            List<Incident> incidents = Incident.of(findings);
            List<Integer> expected = IntStream.range(0, size).boxed()
                    .filter(t -> IntStream.range(0, size).allMatch(u -> !reaches[t][u] || reaches[u][t])).toList();
            Expect.equal(expected, incidents.stream().flatMap(incident -> incident.causes().stream())
                    .map(group -> (int) group.get(0).thread().id()).sorted().toList());
            Expect.equal(size - expected.size(), incidents.stream().mapToInt(i -> i.victims().size()).sum());
        }
    }

    private static void repeatedIncidentsAreOne() {
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < 10_000; i += 2) {
            findings.add(dead(i, "victim", i + 1));
            findings.add(dead(i + 1, "leak"));
        }
        String text = TextReport.ofCheck(findings);
        Expect.contains(text, "App.leak", "5,000 threads with this stack", "7.3 MiB in all", "Stuck as a result",
                "App.victim", "5,000 threads with this stack");
        Expect.occurs(2, "Stack:", text);
        Expect.occurs(2, "label=", DotReport.of(findings));
    }

    private static void longChainStaysShort() {
        int size = 100_000;
        List<Finding> chain = IntStream.range(0, size)
                .mapToObj(t -> t == size - 1 ? dead(t, "end") : dead(t, "link", t + 1)).toList();
        String text = TextReport.ofCheck(chain);
        Expect.contains(text, "App.end", "Stuck as a result", "99,999 threads");
        Expect.occurs(2, "Stack:", text);
        List<Finding> ring = IntStream.range(0, size).mapToObj(t -> dead(t, "link", (t + 1) % size)).toList();
        Expect.contains(TextReport.ofCheck(ring), "\"t7\" -> 99,992 more -> \"t0\"");
    }

    private static void hintsAreApart() {
        Finding hint = finding(Verdict.SUSPECT, 1, "slow", "run");
        Expect.contains(TextReport.ofCheck(List.of(hint, dead(2, "run"))),
                "1 thread is stuck", "\"t2\"", "Hints, not proofs", "\"slow\"", "not a proof");
        Expect.lacks(TextReport.ofCheck(List.of(hint)), "deadlock");
        Expect.contains(JsonReport.line(hint), "\"kind\": \"long-wait\"", "\"verdict\": \"suspect\"");
        Expect.contains(DotReport.of(List.of(hint)), "not a proof", "dashed");
    }

    private static Finding hint(long id, Cause cause) {
        Finding like = finding(Verdict.SUSPECT, id, "t" + id, "run");
        return new Finding(like.check(), like.thread(), false, like.verdict(), like.rule(), cause, "waits",
                like.waiting(), List.of(), false, like.stack(), List.of(), 0, null, List.of(), Leads.NONE);
    }

    private static void aCheckMakesNoHintNew() throws Exception {
        Class<?> type = Class.forName("jdk.internal.deadlock.delivery.HintText");
        var constructor = type.getDeclaredConstructor();
        var method = type.getDeclaredMethod("of", List.class);
        AccessibleObject.setAccessible(new AccessibleObject[] {constructor, method}, true);
        Object text = constructor.newInstance();
        Expect.contains((String) method.invoke(text, List.of(hint(1, Cause.UNCHECKED))), "Stack:");
        String next = (String) method.invoke(text, List.of(hint(2, Cause.REACHABLE)));
        Expect.contains(next, "\"t2\" is stalled as \"t1\" was");
        Expect.lacks(next, "Stack:");
    }

    private static void namesStayText() {
        Finding odd = finding(Verdict.DEAD, 1, "a\"\\N\n\033[2J\u009b\u202e\ud800 \ud83d\ude00\u00e9&lt;", "run");
        Expect.contains(TextReport.ofFinding(odd),
                "\"a\"\\N\\n\\u001b[2J\\u009b\\u202e\\ud800 \ud83d\ude00\u00e9&lt;\" waits");
        Expect.contains(JsonReport.line(odd),
                "\"name\": \"a\\\"\\\\N\\n\\u001b[2J\\u009b\\u202e\\ud800 \ud83d\ude00\u00e9&lt;\", ");
        Expect.contains(DotReport.of(List.of(odd)), "a\\\"\\\\N\\\\n\\\\u001b[2J", "&amp;lt;");
        Finding wordy = finding(Verdict.DEAD, 1, "x" + "\ud83d\ude00".repeat(1000), "run");
        Expect.contains(TextReport.ofFinding(wordy), "\ud83d\ude00...\" waits");
    }

    private static void timestamps() {
        DateTimeFormatter iso = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX").withZone(ZoneOffset.UTC);
        new Random(1).longs(20_000, 0, 5_000_000_000_000L)
                .forEach(time -> Expect.equal(iso.format(Instant.ofEpochMilli(time)), Words.timestamp(time)));
    }
}
