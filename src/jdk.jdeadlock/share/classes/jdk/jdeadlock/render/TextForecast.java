/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.TextReport;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.forecast.Sketch;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.render.Phrases.Claim;

/** Writes a forecast for a terminal: the totals, an index, and for each risk its lines, schedule and stacks. */
final class TextForecast {
    private static final String STEP = "    ";
    private static final int MOST_STEPS = 20;

    private final StringBuilder out = new StringBuilder();
    private final Glossary glossary;
    private final Phrases phrases;

    private TextForecast(Glossary glossary) {
        this.glossary = glossary;
        phrases = new Phrases(glossary);
    }

    static String of(Forecast forecast, int limit) {
        TextForecast text = new TextForecast(forecast.glossary());
        text.forecast(forecast, new ForecastCaptions(forecast, limit));
        return text.out.toString().stripTrailing() + '\n';
    }

    /** Returns the steps that lead to a witnessed deadlock. */
    static String ofSchedule(Prediction prediction, Sketch sketch, Glossary glossary) {
        TextForecast text = new TextForecast(glossary);
        text.schedule(prediction, sketch);
        return text.out.toString();
    }

    /** Returns the report of the run that hung, and how to repeat it. */
    static String ofConfirmation(Risk.Trial trial) {
        return "Confirmed " + (trial.tries() == 0 ? "without steering" : "in try " + trial.tries())
                + ". To replay it:\n" + STEP + Escapes.forTerminal(trial.replay()) + "\n\n"
                + TextReport.ofCheck(trial.proofs());
    }

    static String ofStacks(Sketch sketch, Glossary glossary) {
        TextForecast text = new TextForecast(glossary);
        text.stacks(sketch);
        return text.out.toString();
    }

    private void forecast(Forecast forecast, ForecastCaptions captions) {
        line(captions.headline());
        captions.totals().forEach(this::line);
        captions.warnings().forEach(this::line);
        line("");
        List<Risk> risks = captions.shown();
        if (forecast.risks().size() > 1) {
            for (int i = 0; i < risks.size(); i++) {
                line(title(risks.get(i), i, captions));
                captions.places(risks.get(i)).forEach(place -> line(STEP + place));
            }
            captions.omitted().ifPresent(this::line);
            line("");
        }
        for (int i = 0; i < risks.size(); i++) {
            line("=== " + title(risks.get(i), i, captions) + " ===");
            risk(risks.get(i), captions);
        }
    }

    static String title(Risk risk, int index, ForecastCaptions captions) {
        return ForecastCaptions.name(index) + ": " + ForecastCaptions.confidence(risk) + ", "
                + captions.extent(risk) + ForecastCaptions.failure(risk).map(failure -> "; " + failure).orElse("");
    }

    private void risk(Risk risk, ForecastCaptions captions) {
        Sketch sketch = Sketch.of(risk.first(), glossary);
        for (Sketch.Box box : sketch.boxes()) {
            line(phrases.heading(box));
            for (Claim claim : phrases.claims(box)) {
                line(STEP + claim.text());
                claim.event().flatMap(phrases::place).ifPresent(place -> line(STEP + STEP + place));
            }
        }
        captions.others(risk).forEach(this::line);
        line("");
        if (risk.isConfirmed()) {
            out.append(ofConfirmation(risk.trial()));
            return;
        } else if (risk.first().witnessed()) {
            line("Schedule: " + ForecastCaptions.WITNESSED_MEANS);
            schedule(risk.first(), sketch);
        } else {
            line("No schedule: " + ForecastCaptions.POSSIBLE_MEANS);
        }
        line("");
        stacks(sketch);
    }

    private void schedule(Prediction prediction, Sketch sketch) {
        Set<Event> stuck = prediction.parties().stream().map(Prediction.Party::wants).collect(Collectors.toSet());
        List<Event> steps = prediction.highlights().stream().filter(step -> !stuck.contains(step)).toList();
        int first = Math.max(steps.size() - MOST_STEPS, 0);
        long number = prediction.omittedSteps() + first;
        if (number > 0) {
            step("...", Words.count(number, "earlier step"));
        }
        for (Event step : steps.subList(first, steps.size())) {
            step(Words.number(++number) + '.', phrases.sentence(step));
        }
        for (Sketch.Box box : sketch.boxes()) {
            step("stuck:", phrases.heading(box) + (box.shown() ? ' ' + phrases.wish(box.party().wants()) : ""));
        }
    }

    private void step(String label, String text) {
        line(" ".repeat(Math.max(10 - label.length(), 0)) + label + ' ' + text);
    }

    /** A stack of one frame would only repeat the location. */
    private void stacks(Sketch sketch) {
        for (Sketch.Box box : sketch.boxes()) {
            for (Claim claim : phrases.claims(box)) {
                claim.event().map(glossary::stack).filter(stack -> stack.size() > 1).ifPresent(stack -> {
                    line(phrases.heading(box) + ' ' + claim.text());
                    out.append(TextReport.ofStack(stack).indent(STEP.length())).append('\n');
                });
            }
        }
    }

    private void line(String text) {
        out.append(Escapes.forTerminal(text)).append('\n');
    }
}
