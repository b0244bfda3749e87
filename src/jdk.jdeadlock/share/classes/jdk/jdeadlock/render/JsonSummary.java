/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.List;
import jdk.internal.deadlock.report.Group;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.JsonWriter;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;

/** Writes a summary as one JSON object, on one line. */
final class JsonSummary {
    private final JsonWriter json = new JsonWriter();

    private JsonSummary() {
    }

    static String of(Summary summary) {
        return new JsonSummary().summary(summary);
    }

    private String summary(Summary summary) {
        json.open('{').key("schema").number(JsonReport.SCHEMA).key("kind").string("summary");
        json.key("files").number(summary.files()).key("dead").number(summary.dead());
        json.key("stranded").number(summary.proofs().threads() - summary.dead());
        json.key("totalDeadlocks").number(summary.totalDeadlocks());
        section("proofs", summary.proofs());
        section("hints", summary.hints());
        return json.key("warnings").strings(summary.warnings()).close('}').line();
    }

    private void section(String key, Summary.Section section) {
        json.key(key).open('{').key("threads").number(section.threads()).key("jvms").number(section.jvms());
        json.key("causeCount").number(section.causes()).key("causes").open('[');
        section.shown().forEach(this::fault);
        json.close(']').close('}');
    }

    private void fault(Fault fault) {
        Fault.Spread spread = fault.spread();
        json.open('{').key("cause").string(fault.first().cause().label());
        json.key("diagnosis").string(fault.first().diagnosis()).key("frame").string(fault.first().place());
        json.key("threads").number(spread.threads()).key("occurrences").number(spread.occurrences());
        json.key("jvms").number(spread.jvms()).key("since").string(Words.timestamp(spread.since()));
        json.key("lastReported").string(Words.timestamp(spread.lastReported()));
        groups("culprits", fault.causes());
        groups("victims", fault.victims());
        json.close('}');
    }

    private void groups(String key, List<Group> groups) {
        json.key(key).open('[');
        for (Group group : groups) {
            json.open('{').key("threads").number(group.count());
            json.key("first").verbatim(JsonReport.line(group.first()).strip()).close('}');
        }
        json.close(']');
    }
}
