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

    private final JsonWriter json = new JsonWriter();

    private JsonReport() {
    }

    /** Returns the finding as one line, with its line feed. */
    public static String line(Finding finding) {
        JsonReport report = new JsonReport();
        report.finding(finding);
        return report.json.line();
    }

    /** Returns the line that takes a finding back, with its line feed. */
    public static String line(Resumption resumption) {
        JsonReport report = new JsonReport();
        report.resumption(resumption);
        return report.json.line();
    }

    /** Returns the line for what recovery has done, with its line feed. */
    public static String line(Rescue rescue) {
        JsonReport report = new JsonReport();
        report.rescue(rescue.finding(), rescue.outcome());
        return report.json.line();
    }

    private static String kind(boolean isProof) {
        return isProof ? "deadlock" : "long-wait";
    }

    private void openLine(String kind, long time, Jvm jvm) {
        json.open('{');
        json.key("schema").number(SCHEMA);
        json.key("kind").string(kind);
        json.key("time").string(Words.timestamp(time));
        json.key("pid").number(jvm.pid());
        if (jvm.host() != null) {
            json.key("host").string(jvm.host());
            json.key("jvmStart").string(Words.timestamp(jvm.started()));
        }
    }

    private void resumption(Resumption resumption) {
        openLine("resumed", resumption.time(), resumption.jvm());
        json.key("verdict").string("resumed");
        openThread("thread", resumption.thread());
        json.key("daemon").flag(resumption.daemon()).close('}');
        json.key("after").string(kind(resumption.wasProof()));
        json.key("ended").flag(resumption.hasEnded());
        json.key("millis").number(resumption.millis());
        json.close('}');
    }

    private void rescue(Finding finding, Rescue.Outcome outcome) {
        openLine("recovery", finding.check().time(), finding.check().jvm());
        json.key("verdict").string("recovery");
        openThread("thread", finding.thread());
        json.key("daemon").flag(finding.daemon()).close('}');
        json.key("outcome").string(outcome.label());
        json.close('}');
    }

    private void finding(Finding finding) {
        Check check = finding.check();
        openLine(kind(finding.isProof()), check.time(), check.jvm());
        json.key("verdict").string(finding.verdict().label());
        json.key("rule").string(finding.rule().label());
        json.key("tracer").string(check.tracer());
        json.key("trigger").string(check.trigger());
        json.key("total").flag(check.total());
        openThread("thread", finding.thread());
        json.key("daemon").flag(finding.daemon()).close('}');
        json.key("cause").string(finding.cause().label());
        json.key("diagnosis").string(finding.diagnosis());
        json.key("frame").string(finding.frame());
        leads(finding.leads());
        waiting(finding.waiting());
        references(finding.references());
        json.key("referencesCapped").flag(finding.referencesCapped());
        json.key("locksHeld").strings(finding.locksHeld());
        json.key("retainedBytes").number(finding.retainedBytes());
        if (finding.start() != null) {
            openThread("startedBy", finding.start().thread());
            json.key("stack").strings(finding.start().stack());
            json.close('}');
        }
        if (!finding.path().isEmpty()) {
            json.key("path").strings(finding.path());
        }
        json.key("stack").strings(finding.stack());
        json.close('}');
    }

    private void leads(Leads leads) {
        json.key("applicationFrame").string(leads.applicationFrame());
        json.key("evidence").open('[');
        for (Evidence evidence : leads.evidence()) {
            json.open('{').key("kind").string(evidence.kind()).key("text").string(evidence.text());
            if (!evidence.stack().isEmpty()) {
                json.key("stack").strings(evidence.stack());
            }
            json.close('}');
        }
        json.close(']');
        if (leads.culprit() != null) {
            openThread("culprit", leads.culprit().thread());
            json.key("doing").string(leads.culprit().doing()).key("frame").string(leads.culprit().frame()).close('}');
        }
    }

    private void waiting(Waiting waiting) {
        json.key("wait").open('{');
        json.key("kind").string(waiting.kind());
        json.key("blocker").string(waiting.blocker());
        json.key("millis").number(waiting.millis());
        json.key("object").string(waiting.object());
        json.key("interruptible").flag(waiting.interruptible());
        if (waiting.lock() != null) {
            json.key("lock").string(waiting.lock());
        }
        if (waiting.owner() != null) {
            openThread("owner", waiting.owner());
            json.close('}');
        }
        json.close('}');
    }

    private void references(List<ThreadId> threads) {
        json.key("references").open('[');
        for (ThreadId thread : threads) {
            json.number(thread.id());
        }
        json.close(']').key("referenceNames").open('[');
        for (ThreadId thread : threads) {
            json.string(thread.name());
        }
        json.close(']');
    }

    private void openThread(String key, ThreadId thread) {
        json.key(key).open('{').key("name").string(thread.name()).key("id").number(thread.id());
    }
}
