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
import java.util.Set;
import java.util.regex.Pattern;
import standstill.Run;

public class EscapingTest {
    /** As JSON text. */
    private static final String ODD = "</pre></text><img src=x>\\\"]; evil [label=\\\"\\\\N &lt; {} \\u001b[2J\\n\\\\";
    private static final Set<String> ELEMENTS = Set.of("html", "head", "meta", "title", "style", "body", "h1", "h2",
            "p", "a", "br", "wbr", "b", "span", "code", "table", "tr", "th", "td", "section", "figure", "details",
            "summary", "pre", "mark", "footer", "svg", "g", "rect", "text", "path", "polygon", "circle");

    public static void main(String[] args) throws Exception {
        Path file = Line.file("<i>\"odd\".jsonl", odd(2), odd(3).waitsFor(2), odd(4).verdict("suspect"),
                new Line("x".repeat(100_000), 5, "y".repeat(100_000))
                        .with("diagnosis", '"' + "z ".repeat(20_000) + '"'));

        Run.report(file).prints("\\u001b[2J\\n").printsTimes(0, "\u001b");

        Run html = Run.report("--format", "html", file).prints("default-src 'none'", "<svg")
                .prints("&lt;/pre&gt;&lt;/text&gt;&lt;img src=x&gt;&quot;]; evil [label=&quot;\\N &amp;lt; {} ")
                .prints("&lt;i&gt;&quot;odd&quot;.jsonl");
        Pattern.compile("</?(\\w+)([^>]*)>").matcher(html.out()).results().forEach(tag -> html.check(
                ELEMENTS.contains(tag.group(1)) && !tag.group(2).matches(".*(src=|href=\"[^#]|evil).*"),
                "no tag like " + tag.group()));
        html.printsTimes(0, "url(").printsTimes(0, "@import");

        Run dot = Run.report("--format", "dot", file).prints("\\\"]; evil [label=\\\"\\\\N &amp;lt;");
        Pattern string = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
        dot.check(!string.matcher(dot.out()).replaceAll("").matches("(?s).*(evil|img|\").*"), "it all inside strings");
        dot.check(string.matcher(dot.out()).results().allMatch(found -> found.group().length() < 16_000),
                "no string longer than Graphviz reads");
    }

    private static Line odd(int id) {
        String text = '"' + ODD + '"';
        return new Line(ODD, id, ODD).with("diagnosis", text).with("locksHeld", '[' + text + ']')
                .with("path", '[' + text + ']').with("referenceNames", '[' + text + ']')
                .with("startedBy", "{\"id\": 1, \"name\": " + text + ", \"stack\": [" + text + "]}");
    }
}
