/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.Locale;
import java.util.function.Consumer;
import jdk.jdeadlock.forecast.Forecast;

/** The forms in which a forecast can be written. */
public enum ForecastFormat {
    TEXT, JSON, HTML, DOT, SARIF;

    /** Returns the name used on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Writes the first {@code limit} risks or, as JSON or SARIF, all. */
    public void write(Forecast forecast, int limit, Consumer<String> out) {
        switch (this) {
            case TEXT -> out.accept(TextForecast.of(forecast, limit));
            case JSON -> JsonForecast.write(forecast, out);
            case HTML -> out.accept(HtmlForecast.of(forecast, limit));
            case SARIF -> out.accept(Sarif.of(forecast));
            case DOT -> out.accept(DotForecast.of(forecast, limit));
        }
    }
}
