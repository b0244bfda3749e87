/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A file of schema 1 stays readable, in any encoding. Never regenerate schema-1.jsonl: add a new sample
 * @library /lib
 * @build standstill.*
 * @run main SchemaTest
 */

import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import standstill.Run;

public class SchemaTest {
    private static final Path COPY = Path.of("copy.jsonl");

    public static void main(String[] args) throws Exception {
        String text = Files.readString(Line.SAMPLE);
        Run original = read(text, StandardCharsets.UTF_8);
        keepsItsFacts(original);

        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            read('\ufeff' + text.replace("\n", "\r\n"), Charset.forName(charset)).printsSameAs(original);
            read(text.strip(), Charset.forName(charset)).printsSameAs(original);
        }
        read(text.replace("\n", "\r \r\ufeff"), StandardCharsets.UTF_8).printsSameAs(original);
        read(text.replace("-18T", "-18 "), StandardCharsets.UTF_8).printsSameAs(original);
        read(text.replace("\"id\":", "\"new\": [{\"a\": -1.5e3}, null, \"\\u00e9\\/\"], \"id\":")
                .replace("\"pid\":", "\"host\": {}, \"pid\":"), StandardCharsets.UTF_8).printsSameAs(original);

        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(COPY))) {
            Files.copy(Line.SAMPLE, out);
        }
        Run.report(COPY).printsSameAs(original);
        keepsItsFacts(Run.inShell("cat copy.jsonl | \"$@\"", "report", "-").isClean().prints("(standard input)"));
        keepsItsFacts(Run.inShell("\"$@\" <(gzip -dc <copy.jsonl)", "report").isClean());

        Files.writeString(COPY, text + "{\"schema\": 1, \"kind\": \"yet-to-come\"}\n");
        Run.of("report", COPY).warns("left out 1 line whose \"kind\"").printsSameAs(original);
    }

    private static Run read(String text, Charset charset) throws Exception {
        return Run.report(Files.write(COPY, text.getBytes(charset)));
    }

    private static void keepsItsFacts(Run run) {
        run.prints("11 threads are stuck in 2 JVMs, from 4 causes", "10 dead and 1 stranded",
                "=== Cause 1: 7 threads", "\"checkout\" waits for a ReentrantLock, held by \"refund\".",
                "\"checkout\" -> \"refund\" -> \"checkout\"", "dead", "(rule NoOtherRule)", "#13, waiting for 120 ms",
                "Wants:      ReentrantLock@6dcd56f8", "Holds:      monitor of java.lang.Object@5ebdcb53",
                "Depends on: \"refund\"", "Retains:    32 bytes", "by \"main\" #1", "at Shop.main(Shop.java:23)",
                "at java.base/jdk.internal.misc.Unsafe.park(Native Method)", "-> at Shop.checkout(Shop.java:45)",
                "Stuck as a result:", "5 threads with this stack",
                "=== Cause 2: 2 threads", "\"loader-1\" waits for a CountDownLatch, count 1",
                "Hints, not proofs: 1 waiting thread", "Path:       static Shop.PRICE");
        run.prints("pid 4242", "waiting since 2026-12-18T09:59:55.003Z, last reported 2026-12-18T10:00:00.123Z",
                "\"w\u00f6rker-1 \u65e5\u672c\" waits for a java.util.concurrent.CountDownLatch, and no live thread",
                "stranded", "-> at ...\n");
    }
}
