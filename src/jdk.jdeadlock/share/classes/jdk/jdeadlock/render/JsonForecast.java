/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.Locale;
import java.util.function.Consumer;
import jdk.internal.deadlock.report.Frames;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.JsonWriter;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Operand;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.trace.Names;

/** Writes a forecast as JSON Lines: one for each prediction, and one for each part of the search that was given up. */
final class JsonForecast {
    private final JsonWriter json = new JsonWriter();
    private final Glossary glossary;

    private JsonForecast(String kind, Glossary glossary) {
        this.glossary = glossary;
        json.open('{').key("schema").number(JsonReport.SCHEMA).key("kind").string(kind);
    }

    static void write(Forecast forecast, Consumer<String> out) {
        for (int i = 0; i < forecast.risks().size(); i++) {
            Risk risk = forecast.risks().get(i);
            for (Prediction prediction : risk.predictions()) {
                out.accept(new JsonForecast("prediction", forecast.glossary()).prediction(prediction, risk, i + 1));
            }
        }
        for (Unexplored part : forecast.unexplored()) {
            out.accept(new JsonForecast("unexplored", forecast.glossary()).unexplored(part));
        }
    }

    private String prediction(Prediction prediction, Risk risk, int number) {
        json.key("confidence").string(risk.isConfirmed() ? ForecastCaptions.CONFIRMED
                : ForecastCaptions.confidence(prediction)).key("risk").number(number);
        if (risk.trial() != null) {
            json.key("tries").number(risk.trial().tries());
        }
        if (risk.isConfirmed()) {
            json.key("replay").string(risk.trial().replay()).key("report").open('[');
            risk.trial().proofs().forEach(proof -> json.verbatim(JsonReport.line(proof).strip()));
            json.close(']');
        }
        json.key("memoryAccesses").flag(glossary.isForeign()).key("parties").open('[');
        prediction.parties().forEach(this::party);
        json.close(']').key("omittedSteps").number(prediction.omittedSteps()).key("schedule").open('[');
        for (Event step : prediction.schedule()) {
            openEvent(step);
            json.close('}');
        }
        return json.close(']').close('}').line();
    }

    private String unexplored(Unexplored part) {
        json.key("reason").string(part.reason()).key("uses").open('[');
        for (Event use : glossary.usesOf(part)) {
            json.open('{').key("threadName").string(glossary.unit(use.unit()).threadName());
            json.key("frame").string(glossary.location(use).orElse(null)).close('}');
        }
        json.close(']').key("objects");
        return json.strings(part.objects().stream().map(glossary::objectName).toList()).close('}').line();
    }

    private void party(Party party) {
        Names.Unit unit = glossary.unit(party.unit());
        json.open('{').key("unit").number(party.unit()).key("task").flag(unit.task());
        json.key("thread").open('{').key("name").string(unit.threadName()).key("id").number(unit.threadId()).close('}');
        json.key("holds").open('[');
        party.holds().forEach(this::eventWithStack);
        json.close(']').key("wants");
        eventWithStack(party.wants());
        json.close('}');
    }

    private void eventWithStack(Event event) {
        openEvent(event);
        json.key("stack").strings(glossary.stack(event).stream().map(Frames::text).toList()).close('}');
    }

    private void openEvent(Event event) {
        json.open('{').key("unit").number(event.unit()).key("threadName");
        json.string(glossary.unit(event.unit()).threadName()).key("index").number(event.index());
        json.key("op").string(glossary.isEndOfHolder(event) ? "end"
                : event.op().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        Operand operand = Operand.of(event.op());
        if (operand == Operand.UNIT) {
            json.key("otherUnit").number(event.operand());
        } else if (operand != Operand.VARIABLE) {
            json.key("object").string(glossary.objectName(event.operand()));
        }
        if (operand == Operand.SEMAPHORE) {
            json.key("permits").number(event.count());
        }
        json.key("frame").string(glossary.location(event).orElse(null));
    }
}
