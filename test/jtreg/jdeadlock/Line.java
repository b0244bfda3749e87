/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;

/** A line of a report file, with only the fields that every writer must give. */
final class Line {
    static final Path SAMPLE = Path.of(System.getProperty("test.src"), "schema-1.jsonl");

    private static final Instant START = Instant.parse("2026-12-18T10:00:00Z");

    private final String name;
    private final long id;
    private final String method;
    private long pid = 1;
    private String verdict = "dead";
    private long began;
    private long written = 5;
    private long[] references = {};
    private String more = "";

    /** The name and the method are JSON text. */
    Line(String name, long id, String method) {
        this.name = name;
        this.id = id;
        this.method = method;
    }

    static Path file(String name, Object... lines) throws IOException {
        return Files.write(Path.of(name), Arrays.stream(lines).map(Object::toString).toList());
    }

    Line pid(long pid) {
        this.pid = pid;
        return this;
    }

    Line verdict(String verdict) {
        this.verdict = verdict;
        return this;
    }

    /** Sets when the wait began and when the line was written. */
    Line seconds(long began, long written) {
        this.began = began;
        this.written = written;
        return this;
    }

    Line waitsFor(long... references) {
        this.references = references;
        return this;
    }

    Line from(String host, long started) {
        return with("host", '"' + host + '"').with("jvmStart", "\"" + START.plusSeconds(started) + '"');
    }

    Line with(String field, String json) {
        more += ", \"" + field + "\": " + json;
        return this;
    }

    @Override
    public String toString() {
        boolean hint = verdict.equals("suspect");
        String rule = hint ? "NonDeadReference" : references.length == 0 ? "NoReference" : "NoOtherRule";
        return "{\"schema\": 1, \"kind\": \"" + (hint ? "long-wait" : "deadlock") + "\", \"time\": \""
                + START.plusSeconds(written) + "\", \"pid\": " + pid + ", \"verdict\": \"" + verdict
                + "\", \"rule\": \"" + rule + "\", \"tracer\": \"g1\", \"trigger\": \"cycle\", "
                + "\"thread\": {\"name\": \"" + name + "\", \"id\": " + id + ", \"daemon\": false}, "
                + "\"wait\": {\"kind\": \"park\", \"blocker\": "
                + "\"java.util.concurrent.CountDownLatch$Sync\", \"millis\": " + (written - began) * 1000
                + "}, \"references\": " + Arrays.toString(references) + ", \"stack\": [\"App." + method
                + "(App.java:7)\"]" + more + "}";
    }
}
