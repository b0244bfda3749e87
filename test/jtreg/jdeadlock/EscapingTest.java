/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Whatever a report file says stays text, in every format, and the page loads nothing
 * @library /lib
 * @build standstill.*
 * @run main EscapingTest
 */

import java.nio.file.Path;
import standstill.Run;

public class EscapingTest {
    /** As JSON text. */
    private static final String ODD = "</pre></text><img src=x>\\\"]; evil [label=\\\"\\\\N &lt; {} \\u001b[2J\\n\\\\";

    public static void main(String[] args) throws Exception {
        Path file = Line.file("<i>\"odd\".jsonl", odd(2), odd(3).waitsFor(2), odd(4).verdict("suspect"),
                new Line("x".repeat(100_000), 5, "y".repeat(100_000))
                        .with("diagnosis", '"' + "z ".repeat(20_000) + '"'));

        Run.report(file).prints("\\u001b[2J\\n").printsTimes(0, "\u001b");

        Run.report("--format", "html", file).prints("default-src 'none'", "<svg")
                .prints("&lt;/pre&gt;&lt;/text&gt;&lt;img src=x&gt;&quot;]; evil [label=&quot;\\N &amp;lt; {} ")
                .prints("&lt;i&gt;&quot;odd&quot;.jsonl").isHarmlessPage();

        Run.report("--format", "dot", file).prints("\\\"]; evil [label=\\\"\\\\N &amp;lt;").isHarmlessGraph();
    }

    private static Line odd(int id) {
        String text = '"' + ODD + '"';
        return new Line(ODD, id, ODD).with("diagnosis", text).with("locksHeld", '[' + text + ']')
                .with("path", '[' + text + ']').with("referenceNames", '[' + text + ']')
                .with("startedBy", "{\"id\": 1, \"name\": " + text + ", \"stack\": [" + text + "]}");
    }
}
