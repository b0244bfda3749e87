/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.Group;
import jdk.internal.deadlock.report.JsonWriter;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.merge.Fault;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.util.Version;

/** Builds a log in SARIF 2.1.0, for code scanning. Proofs are errors; whatever is no proof is less. */
final class Sarif {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/os/schemas/sarif-schema-2.1.0.json";

    /** One thread's part in a result. */
    record Stack(String caption, List<StackTraceElement> frames) {
    }

    private final JsonWriter json = new JsonWriter();
    private final Map<String, String> rules = new LinkedHashMap<>();

    private Sarif() {
        json.open('{').key("$schema").string(SCHEMA).key("version").string("2.1.0");
        json.key("runs").open('[').open('{').key("results").open('[');
    }

    static String of(Summary summary) {
        Sarif log = new Sarif();
        Stream.concat(summary.proofs().shown().stream(), summary.hints().shown().stream()).forEach(log::add);
        return log.finish(Stream.concat(summary.warnings().stream(), Stream.of(summary.proofs(), summary.hints())
                .flatMap(section -> Captions.omitted(section).stream())).toList());
    }

    static String of(Forecast forecast) {
        Sarif log = new Sarif();
        forecast.risks().forEach(risk -> log.add(risk, forecast.glossary()));
        return log.finish(Stream.concat(forecast.gaps().stream(),
                forecast.unexplored().stream().map(part -> "Unexplored: " + part.reason())).toList());
    }

    private void add(Fault fault) {
        Finding first = fault.first();
        String rule = (first.isProof() ? "deadlock/" : "hint/") + first.cause().label();
        rules.put(rule, first.isProof() ? "A thread is proven never to wake"
                : "A thread at work has long not moved; this is no proof");
        StackTraceElement place = first.place() != null || first.start() == null ? first.place()
                : first.start().place();
        add(rule, first.isProof() ? "error" : "warning", (first.isProof() ? "" : "A hint, not a proof: ")
                + Captions.sentence(first) + ' ' + Captions.extent(fault) + '.', place,
                Stream.concat(fault.causes().stream(), fault.victims().stream()).map(Group::first)
                        .map(finding -> new Stack(Captions.sentence(finding), finding.stack())).toList());
    }

    private void add(Risk risk, Glossary glossary) {
        String confidence = ForecastCaptions.confidence(risk);
        String meaning = risk.isConfirmed() ? ForecastCaptions.CONFIRMED_MEANS
                : risk.first().witnessed() ? ForecastCaptions.WITNESSED_MEANS : ForecastCaptions.POSSIBLE_MEANS;
        String headline = (risk.isConfirmed() ? "A deadlock: " : "A prediction, not a proof: ") + meaning;
        rules.put("prediction/" + confidence, headline);
        Phrases phrases = new Phrases(glossary);
        List<Stack> stacks = risk.first().parties().stream().map(party -> new Stack(
                glossary.unitName(party.unit()) + ' ' + phrases.wish(party.wants()) + '.',
                glossary.stack(party.wants()))).toList();
        List<StackTraceElement> frames = stacks.get(0).frames();
        add("prediction/" + confidence, risk.isConfirmed() ? "error" : risk.trial() == null ? "warning" : "note",
                headline + stacks.stream().map(stack -> ' ' + stack.caption()).collect(Collectors.joining())
                        + ForecastCaptions.failure(risk).map(failure -> " It was " + failure + '.').orElse(""),
                frames.isEmpty() ? null : frames.get(Math.max(Frames.firstOutsideJdk(frames), 0)), stacks);
    }

    private void add(String rule, String level, String text, StackTraceElement place, List<Stack> stacks) {
        json.open('{').key("ruleId").string(rule).key("level").string(level);
        message("message", text);
        json.key("locations").open('[');
        if (place != null) {
            location(place);
        }
        json.close(']').key("stacks").open('[');
        stacks.stream().distinct().forEach(this::stack);
        json.close(']').close('}');
    }

    private void stack(Stack stack) {
        json.open('{');
        message("message", stack.caption());
        json.key("frames").open('[');
        for (StackTraceElement frame : stack.frames()) {
            json.open('{').key("location");
            location(frame);
            json.close('}');
        }
        json.close(']').close('}');
    }

    /** A frame gives its file's path from a source root. A scanner finds the root by that. */
    private void location(StackTraceElement frame) {
        json.open('{');
        if (frame.getFileName() != null && frame.getLineNumber() > 0) {
            String folder = frame.getClassName().substring(0, frame.getClassName().lastIndexOf('.') + 1);
            json.key("physicalLocation").open('{').key("artifactLocation").open('{').key("uri")
                    .string(encoded(folder).replace('.', '/') + encoded(frame.getFileName())).close('}');
            json.key("region").open('{').key("startLine").number(frame.getLineNumber()).close('}').close('}');
        }
        json.key("logicalLocations").open('[').open('{').key("fullyQualifiedName").string(Frames.text(frame));
        json.close('}').close(']').close('}');
    }

    private static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** In a message, braces would be placeholders, and square brackets links. */
    private void message(String key, String text) {
        String literal = text.replaceAll("[{}]", "$0$0").replaceAll("[\\[\\]\\\\]", "\\\\$0");
        json.key(key).open('{').key("text").string(literal).close('}');
    }

    private String finish(List<String> warnings) {
        json.close(']').key("invocations").open('[').open('{').key("executionSuccessful").flag(true);
        json.key("toolExecutionNotifications").open('[');
        for (String warning : warnings) {
            json.open('{').key("level").string("warning");
            message("message", warning);
            json.close('}');
        }
        json.close(']').close('}').close(']');
        json.key("tool").open('{').key("driver").open('{').key("name").string("jdeadlock");
        json.key("version").string(Version.get()).key("rules").open('[');
        rules.forEach((id, description) -> {
            json.open('{').key("id").string(id);
            message("shortDescription", description);
            json.close('}');
        });
        return json.close(']').close('}').close('}').close('}').close(']').close('}').line();
    }
}
