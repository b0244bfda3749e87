/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.forecast.Sketch;
import jdk.jdeadlock.render.Phrases.Claim;

/** Writes a forecast as one page. */
final class HtmlForecast {
    private final Page page = new Page();
    private final Glossary glossary;
    private final Phrases phrases;
    private final ForecastCaptions captions;

    private HtmlForecast(Forecast forecast, int limit) {
        glossary = forecast.glossary();
        phrases = new Phrases(glossary);
        captions = new ForecastCaptions(forecast, limit);
    }

    static String of(Forecast forecast, int limit) {
        HtmlForecast html = new HtmlForecast(forecast, limit);
        html.page(forecast);
        return html.page.toString();
    }

    private void page(Forecast forecast) {
        page.open(captions.headline());
        captions.totals().forEach(line -> page.add("<p>{}</p>\n", line));
        captions.warnings().forEach(line -> page.add("<p class=\"warning\">{}</p>\n", line));
        List<Risk> risks = captions.shown();
        if (forecast.risks().size() > 1) {
            index(risks);
        }
        for (int i = 0; i < risks.size(); i++) {
            risk(risks.get(i), i);
        }
        if (!risks.isEmpty()) {
            page.add("<footer>\n<p>");
            if (risks.get(0).isConfirmed()) {
                page.badge(ForecastCaptions.CONFIRMED).add(" {}</p>\n<p>", ForecastCaptions.CONFIRMED_MEANS);
            }
            page.badge(ForecastCaptions.WITNESSED).add(" {}</p>\n<p>", ForecastCaptions.WITNESSED_MEANS);
            page.badge(ForecastCaptions.POSSIBLE).add(" {}</p>\n</footer>\n", ForecastCaptions.POSSIBLE_MEANS);
        }
        page.close();
    }

    private void index(List<Risk> risks) {
        page.add("<table>\n<tr><th></th><th>Who would be stuck, and where</th></tr>\n");
        for (int i = 0; i < risks.size(); i++) {
            Risk risk = risks.get(i);
            page.add("<tr><td><a href=\"#risk-{}\">{}</a><br>", i + 1, ForecastCaptions.name(i));
            page.badge(ForecastCaptions.confidence(risk)).add("</td><td>{}", captions.extent(risk));
            captions.places(risk).forEach(page::place);
            page.add("</td></tr>\n");
        }
        page.add("</table>\n");
        captions.omitted().ifPresent(page::note);
    }

    private void risk(Risk risk, int index) {
        String confidence = ForecastCaptions.confidence(risk);
        Sketch sketch = Sketch.of(risk.first(), glossary);
        page.add("<section id=\"risk-{}\">\n<h2>{}: {} ", index + 1, ForecastCaptions.name(index),
                captions.extent(risk));
        page.badge(confidence).add("</h2>\n<figure>\n");
        SvgDiagram.draw(sketch.boxes().stream().map(box -> card(box, confidence)).toList(), sketch.arrows(), page);
        page.add("</figure>\n");
        captions.others(risk).forEach(page::note);
        ForecastCaptions.failure(risk).ifPresent(failure -> page.note("It was " + failure + '.'));
        if (risk.isConfirmed()) {
            page.details("The run that hung", TextForecast.ofConfirmation(risk.trial()), index == 0);
        } else if (risk.first().witnessed()) {
            page.details("Schedule", TextForecast.ofSchedule(risk.first(), sketch, glossary), index == 0);
        }
        String stacks = TextForecast.ofStacks(sketch, glossary);
        if (!stacks.isEmpty()) {
            page.details("Stacks", stacks, index == 0);
        }
        page.add("</section>\n");
    }

    private Card card(Sketch.Box box, String confidence) {
        Card card = new Card(box.shown() ? confidence : "object", new ArrayList<>());
        card.add("heading", phrases.heading(box));
        for (Claim claim : phrases.claims(box)) {
            card.add("plain", claim.text());
            claim.event().flatMap(phrases::place).ifPresent(place -> card.add("place", "  " + place));
        }
        return card;
    }
}
