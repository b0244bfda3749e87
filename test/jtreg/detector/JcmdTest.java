/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary jcmd Thread.deadlocks with and without the flag, and the verdicts in thread dumps
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Patient
 * @run driver/timeout=300 JcmdTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;
import static jdk.test.lib.Asserts.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import standstill.Jvm;
import standstill.Report;

public class JcmdTest {
    private static final String COMMAND = "Thread.deadlocks";

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.plain("Patient")) {
            jvm.awaitOutput("ready");
            assertEquals(jvm.checks(), 0L);
            expectJson(jvm);
            expectText(jvm);
            expectExplanation(jvm);
            String dot = jvm.jcmd(COMMAND, "-format=dot");
            assertTrue(dot.startsWith("digraph") && dot.contains("lost") && !dot.contains("hopeful"), dot);
            String refusal = jvm.jcmd(COMMAND, "-format=xml");
            assertTrue(refusal.contains("use text, json or dot"), refusal);
            assertEquals(jvm.output(), "ready");
        }
        for (String collector : List.of("-XX:+UseG1GC", "-XX:+UseParallelGC")) {
            try (Jvm jvm = Jvm.detecting(collector, "Patient")) {
                jvm.awaitOutput("ready");
                jvm.awaitReport("lost", "dead");
                jvm.awaitReport("forsaken", "stranded");
                jvm.awaitChecks(1);
                int lines = jvm.reports().size();
                expectJson(jvm);
                assertEquals(jvm.reports().size(), lines, "a request must not repeat a line of the file");
                expectThreadDump(jvm);
            }
        }
    }

    private static void expectJson(Jvm jvm) {
        List<Report> reports = Report.parse(jvm.jcmd(COMMAND, "-format=json").lines().toList());
        assertEquals(reports.stream().map(r -> r.thread() + " " + r.verdict()).sorted().toList(),
                List.of("forsaken stranded", "lost dead"));
        reports.forEach(r -> r.expect("schema=1", "trigger=request", "tracer=safepoint", "pid=" + jvm.process().pid()));
    }

    private static void expectText(Jvm jvm) {
        String text = jvm.jcmd(COMMAND);
        assertTrue(text.contains("\"lost\"") && text.contains("\"forsaken\"") && text.contains("Threads.hang"), text);
        assertFalse(text.contains("hopeful") || text.contains("entering"), text);
    }

    private static void expectExplanation(Jvm jvm) {
        String text = jvm.jcmd(COMMAND, "-explain");
        assertTrue(Pattern.compile("\"hopeful\".*static Patient\\.PENDING.*\\.reply.*\\.sync", Pattern.DOTALL)
                .matcher(text).find(), text);
        assertTrue(Pattern.compile("\"entering\".*\"main\"").matcher(text).find(), text);
    }

    private static void expectThreadDump(Jvm jvm) {
        List<String> marked = new ArrayList<>();
        for (String thread : jvm.jcmd("Thread.print").split("\n\n")) {
            Matcher matcher = Pattern.compile("^\"(.*?)\".*\n\t- proven (\\w+):", Pattern.DOTALL).matcher(thread);
            if (matcher.find()) {
                marked.add(matcher.group(1) + " " + matcher.group(2));
            }
        }
        assertEquals(marked, List.of("lost dead", "forsaken stranded"));
    }
}
