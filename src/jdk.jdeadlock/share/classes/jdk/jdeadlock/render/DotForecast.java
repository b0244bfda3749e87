/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.DotReport;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.forecast.Sketch;
import jdk.jdeadlock.render.Phrases.Claim;

/** Writes a forecast as one Graphviz graph, with a frame round each risk and its schedule, the first on top. */
final class DotForecast {
    private final DotReport dot = new DotReport();
    private final Glossary glossary;
    private final Phrases phrases;
    private final ForecastCaptions captions;

    private DotForecast(Forecast forecast, int limit) {
        glossary = forecast.glossary();
        phrases = new Phrases(glossary);
        captions = new ForecastCaptions(forecast, limit);
    }

    static String of(Forecast forecast, int limit) {
        return new DotForecast(forecast, limit).graph();
    }

    private String graph() {
        List<String> title = new ArrayList<>(List.of(captions.headline()));
        title.addAll(captions.totals());
        title.addAll(captions.warnings());
        captions.omitted().ifPresent(title::add);
        dot.stackClusters();
        dot.title(title);
        List<Risk> risks = captions.shown();
        for (int i = risks.size() - 1; i >= 0; i--) {
            cluster(risks.get(i), i);
        }
        return dot.finish();
    }

    private void cluster(Risk risk, int index) {
        Sketch sketch = Sketch.of(risk.first(), glossary);
        List<String> title = new ArrayList<>(List.of(TextForecast.title(risk, index, captions)));
        title.addAll(captions.others(risk));
        if (risk.first().witnessed()) {
            title.add("Schedule:");
            TextForecast.ofSchedule(risk.first(), sketch, glossary).lines().forEach(title::add);
        }
        dot.openCluster();
        dot.title(title);
        List<Integer> numbers = new ArrayList<>();
        boolean possible = !risk.first().witnessed() && !risk.isConfirmed();
        sketch.boxes().forEach(box -> numbers.add(dot.textBox(lines(box), possible || !box.shown())));
        sketch.arrows().forEach(arrow -> dot.arrow(numbers.get(arrow.from()), numbers.get(arrow.to())));
        dot.closeCluster();
    }

    private List<String> lines(Sketch.Box box) {
        List<String> lines = new ArrayList<>(List.of(phrases.heading(box)));
        for (Claim claim : phrases.claims(box)) {
            lines.add(claim.text());
            claim.event().flatMap(phrases::place).ifPresent(place -> lines.add("    " + place));
        }
        return lines;
    }
}
