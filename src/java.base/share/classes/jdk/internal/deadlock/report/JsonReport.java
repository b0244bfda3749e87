/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Finding.Waiting;

/** Writes findings as JSON Lines. Fields may be added within a schema, but never removed or redefined. */
public final class JsonReport {
    /** The version of the format. */
    public static final int SCHEMA = 1;

    private final StringBuilder out = new StringBuilder(2048);

    private JsonReport() {
    }

    /** Returns the finding as one line, with its line feed. */
    public static String line(Finding finding) {
        JsonReport json = new JsonReport();
        json.finding(finding);
        return json.out.append('\n').toString();
    }

    private void finding(Finding finding) {
        Check check = finding.check();
        out.append('{');
        key("schema").append(SCHEMA);
        string("kind", finding.isProof() ? "deadlock" : "long-wait");
        string("time", Words.timestamp(check.time()));
        key("pid").append(check.pid());
        string("verdict", finding.verdict().label());
        string("rule", finding.rule().label());
        string("tracer", check.tracer());
        string("trigger", check.trigger());
        key("total").append(check.total());
        openThread("thread", finding.thread());
        key("daemon").append(finding.daemon()).append('}');
        string("cause", finding.cause().label());
        string("diagnosis", finding.diagnosis());
        string("frame", finding.applicationFrame());
        waiting(finding.waiting());
        references(finding.references());
        key("referencesCapped").append(finding.referencesCapped());
        strings("locksHeld", finding.locksHeld());
        key("retainedBytes").append(finding.retainedBytes());
        if (finding.start() != null) {
            openThread("startedBy", finding.start().thread());
            strings("stack", finding.start().stack());
            out.append('}');
        }
        if (!finding.path().isEmpty()) {
            strings("path", finding.path());
        }
        strings("stack", finding.stack());
        out.append('}');
    }

    private void waiting(Waiting waiting) {
        key("wait").append('{');
        string("kind", waiting.kind());
        string("blocker", waiting.blocker());
        key("millis").append(waiting.millis());
        string("object", waiting.object());
        key("interruptible").append(waiting.interruptible());
        if (waiting.lock() != null) {
            string("lock", waiting.lock());
        }
        if (waiting.owner() != null) {
            openThread("owner", waiting.owner());
            out.append('}');
        }
        out.append('}');
    }

    private void references(List<ThreadId> threads) {
        key("references").append('[');
        for (ThreadId thread : threads) {
            separate().append(thread.id());
        }
        out.append(']');
        key("referenceNames").append('[');
        for (ThreadId thread : threads) {
            Escapes.appendJson(separate(), thread.name());
        }
        out.append(']');
    }

    private void openThread(String key, ThreadId thread) {
        key(key).append('{');
        string("name", thread.name());
        key("id").append(thread.id());
    }

    private void strings(String key, List<?> values) {
        key(key).append('[');
        for (Object value : values) {
            Escapes.appendJson(separate(), value.toString());
        }
        out.append(']');
    }

    private void string(String key, Object value) {
        if (value == null) {
            key(key).append("null");
        } else {
            Escapes.appendJson(key(key), value.toString());
        }
    }

    private StringBuilder key(String key) {
        return separate().append('"').append(key).append("\": ");
    }

    private StringBuilder separate() {
        char last = out.charAt(out.length() - 1);
        return last == '{' || last == '[' ? out : out.append(", ");
    }
}
